/** The stack {@code httpclient5}: HTTP/1.1 on the blocking connections of Apache HttpClient 5. */
module dev.volley.stack.httpclient5 {
    requires static org.jspecify;
    requires transitive dev.volley.api;
    requires dev.volley.transport;
    requires transitive org.apache.httpcomponents.client5.httpclient5;
    requires transitive org.apache.httpcomponents.core5.httpcore5;

    exports dev.volley.stack.httpclient5;

    provides dev.volley.spi.HttpStackProvider with
            dev.volley.stack.httpclient5.internal.HttpClientStackProvider;
}
