package dev.volley.stack.jdk;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import dev.volley.transport.internal.jdk.JdkTransport;
import java.net.http.HttpClient;
import java.util.Set;

/**
 * An {@link HttpStack} on {@link HttpClient}. Thread-safe.
 *
 * <p>It offers HTTP/2 in the TLS handshake for an idempotent request without a body. All others go on HTTP/1.1,
 * because the JDK's client cannot be relied on to send them again when an HTTP/2 server turns them away. It never asks
 * an http server for an upgrade. The client and its threads start with the first exchange. {@link #close} aborts what
 * is still open, closes the connections and ends the threads, on JDK 17 too.
 */
public final class JdkStack implements HttpStack {
    private final JdkTransport transport;
    private final Set<Feature> features;

    /** Makes a stack. It opens nothing until the first exchange. */
    public JdkStack(ConnectionOptions options) {
        this(
                JdkTransport.create("volley-jdk", options, options.allowsHttp2()),
                Set.of(Feature.RENEWAL, Feature.CONNECT_TIMEOUT, Feature.HTTP2_SWITCH));
    }

    private JdkStack(JdkTransport transport, Set<Feature> features) {
        this.transport = transport;
        this.features = features;
    }

    /**
     * Returns a stack on your own client, for the queue builder's {@code stack} method.
     *
     * <p>You are then responsible for how it connects: TLS, proxies, the connect timeout, and replacing connections
     * that are dead or old. No connection setting reaches it. What its {@code Authenticator} and {@code CookieHandler}
     * add is hidden from the queue's cache, so do not share that cache between users. Closing the stack aborts its
     * exchanges, and leaves the client open.
     *
     * @throws IllegalArgumentException if the client follows redirects, which would carry credentials past the queue
     */
    public static HttpStack wrap(HttpClient client) {
        if (client.followRedirects() != HttpClient.Redirect.NEVER) {
            throw new IllegalArgumentException(
                    "The queue follows redirects itself; build the client with Redirect.NEVER");
        }
        return new JdkStack(JdkTransport.over(client), Set.of());
    }

    @Override
    public Exchange newExchange(NetworkRequest request) {
        return transport.newExchange(request);
    }

    @Override
    public Set<Feature> features() {
        return features;
    }

    @Override
    public boolean offersHttp2() {
        return transport.offersHttp2();
    }

    @Override
    public void close() {
        transport.close();
    }
}
