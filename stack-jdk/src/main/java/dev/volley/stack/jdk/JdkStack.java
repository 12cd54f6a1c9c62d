package dev.volley.stack.jdk;

import static java.util.Objects.requireNonNull;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.net.http.HttpClient;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An {@link HttpStack} on {@link HttpClient}. Thread-safe.
 *
 * <p>It offers HTTP/2 in the TLS handshake, and speaks HTTP/1.1 to http URLs without asking for an upgrade. The
 * client and its threads start with the first exchange. {@link #close} aborts what is still open, closes the
 * connections and ends the threads, on JDK 17 too.
 */
public final class JdkStack implements HttpStack {
    private final ConnectionOptions options;
    private final Set<Exchange> open = ConcurrentHashMap.newKeySet();
    private volatile @Nullable RunningClient running;
    private volatile boolean closed;

    /** Makes a stack. It opens nothing until the first exchange. */
    public JdkStack(ConnectionOptions options) {
        this.options = requireNonNull(options, "options");
    }

    @Override
    public Exchange newExchange(NetworkRequest request) {
        return new JdkExchange(this, request, options.proxyFor(request.url()).orElse(null));
    }

    /** Counts the exchange as open until {@link #ended}, and returns the client for it. */
    HttpClient begin(Exchange exchange) throws IOException {
        open.add(exchange);
        RunningClient known = running;
        return (known == null || closed ? start() : known).client();
    }

    void ended(Exchange exchange) {
        open.remove(exchange);
    }

    private synchronized RunningClient start() throws IOException {
        if (closed) {
            throw new IOException("The stack is closed");
        }
        RunningClient known = running;
        if (known == null) {
            known = new RunningClient(options);
            running = known;
        }
        return known;
    }

    @Override
    public void close() {
        RunningClient known;
        synchronized (this) {
            closed = true;
            known = running;
            running = null;
        }
        open.forEach(Exchange::abort);
        if (known != null) {
            known.stop();
        }
    }
}
