/** A Feign client that runs on a request queue. */
module dev.volley.adapter.feign {
    requires static org.jspecify;
    requires transitive dev.volley.api;
    requires transitive feign.core;

    exports dev.volley.adapter.feign;
}
