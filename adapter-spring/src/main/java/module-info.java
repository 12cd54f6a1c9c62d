/** Runs Spring's {@code RestClient}, {@code RestTemplate} and HTTP interfaces on a request queue. */
module dev.volley.adapter.spring {
    requires static org.jspecify;
    requires spring.core;
    requires transitive dev.volley.api;
    requires transitive spring.web;

    exports dev.volley.adapter.spring;
}
