package dev.volley.stack.httpclient5;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;

/**
 * HTTP/1.1 on Apache HttpClient 5. Thread-safe.
 *
 * <p>It drives HttpCore's blocking connections directly, with a pool of its own. The execution chain above them is policy, which a stack
 * must not have. The connection manager can only check a pooled connection by blocking for a millisecond, and it
 * and the TLS strategy start SLF4J, which prints a warning in an application that has no binding for it.
 */
public final class HttpClientStack implements HttpStack {
    private static final Duration MAX_IDLE = Duration.ofSeconds(30);

    private final Pool pool;
    private final Connector connector;

    /** Makes a stack, which the caller closes. */
    public HttpClientStack(ConnectionOptions options) {
        this(options, MAX_IDLE);
    }

    HttpClientStack(ConnectionOptions options, Duration maxIdle) {
        this.pool = new Pool(options.maxConnections(), maxIdle);
        this.connector = new Connector(options);
    }

    /**
     * Returns a stack on your own client, for the queue builder's {@code stack} method.
     *
     * <p>For each request it turns off the client's redirects, cookies, decompression and protocol upgrade. The
     * client's interceptors and authentication, such as NTLM or Kerberos, stay. What they add is hidden from the
     * queue's cache, so do not share that cache between users.
     *
     * <p>You are then responsible for how it connects: TLS, proxies, the connect timeout, a pool that is as large as
     * {@code volley.network.per-host}, and replacing connections that are dead or old. No connection setting reaches
     * it. Build it with {@code disableAutomaticRetries()}, or its retries of idempotent requests come on top of the
     * queue's. If it has a client certificate, also use {@code disableConnectionState()}, or every request opens a new
     * connection. A timeout or a cancellation interrupts the thread while it is inside the client. Closing the stack
     * leaves the client open.
     */
    public static HttpStack wrap(CloseableHttpClient client) {
        Objects.requireNonNull(client, "client");
        return request -> new WrappedExchange(client, request);
    }

    @Override
    public Exchange newExchange(NetworkRequest request) {
        return new HttpClientExchange(request, pool, connector);
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.values());
    }

    @Override
    public void close() {
        connector.close();
        pool.close();
    }
}
