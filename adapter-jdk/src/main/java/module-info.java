/** A {@code java.net.http.HttpClient} that runs on a request queue. */
module dev.volley.adapter.jdk {
    requires static org.jspecify;
    requires transitive dev.volley.api;
    requires transitive java.net.http;

    exports dev.volley.adapter.jdk;
}
