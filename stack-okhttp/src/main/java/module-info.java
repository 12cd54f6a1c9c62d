/** The stack {@code okhttp}: HTTP/1.1, and HTTP/2 over TLS, on OkHttp. */
module dev.volley.stack.okhttp {
    requires static org.jspecify;
    requires transitive dev.volley.api;
    requires dev.volley.transport;
    requires transitive okhttp3;

    exports dev.volley.stack.okhttp;

    provides dev.volley.spi.HttpStackProvider with
            dev.volley.stack.okhttp.internal.OkHttpStackProvider;
}
