/** An HTTP stack on java.net.http, with HTTP/2 over TLS. */
module dev.volley.stack.jdk {
    requires static org.jspecify;
    requires transitive dev.volley.api;
    requires dev.volley.transport;
    requires transitive java.net.http;

    exports dev.volley.stack.jdk;

    provides dev.volley.spi.HttpStackProvider with
            dev.volley.stack.jdk.internal.JdkStackProvider;
}
