/** An HTTP stack on HttpURLConnection. */
module dev.volley.stack.hurl {
    requires static org.jspecify;
    requires transitive dev.volley.api;
    requires dev.volley.transport;
    requires java.net.http;

    exports dev.volley.stack.hurl;

    provides dev.volley.spi.HttpStackProvider with
            dev.volley.stack.hurl.internal.HurlStackProvider;
}
