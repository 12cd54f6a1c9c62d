package dev.volley.stack.httpclient5;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import java.time.Duration;

/**
 * HTTP/1.1 on Apache HttpClient 5. Thread-safe.
 *
 * <p>It drives HttpClient's blocking connections directly. The execution chain above them is policy, which a stack
 * must not have. The connection manager can only check a pooled connection by blocking for a millisecond, and it
 * and the TLS strategy start SLF4J, which prints a warning in an application that has no binding for it.
 */
public final class HttpClientStack implements HttpStack {
    private static final Duration MAX_IDLE = Duration.ofSeconds(30);

    private final Pool pool;
    private final Connector connector;

    /** Makes a stack, which the caller closes. */
    public HttpClientStack(ConnectionOptions options) {
        this(options, MAX_IDLE, new Resolver());
    }

    HttpClientStack(ConnectionOptions options, Duration maxIdle, Resolver resolver) {
        this.pool = new Pool(options.maxConnections(), maxIdle);
        this.connector = new Connector(options, resolver);
    }

    @Override
    public Exchange newExchange(NetworkRequest request) {
        return new HttpClientExchange(request, pool, connector);
    }

    @Override
    public void close() {
        connector.close();
        pool.close();
    }
}
