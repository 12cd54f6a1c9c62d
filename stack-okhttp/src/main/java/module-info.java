/** The stack {@code okhttp}: HTTP/1.1, and HTTP/2 over TLS, on OkHttp. */
module dev.volley.stack.okhttp {
    requires static org.jspecify;
    requires dev.volley.api;
    requires okhttp3;

    provides dev.volley.spi.HttpStackProvider with
            dev.volley.stack.okhttp.OkHttpStackProvider;
}
