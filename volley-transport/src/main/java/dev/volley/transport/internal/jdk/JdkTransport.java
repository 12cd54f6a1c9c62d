package dev.volley.transport.internal.jdk;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.NetworkRequest;
import dev.volley.transport.internal.Generations;
import dev.volley.transport.internal.Threads;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;

/** Runs exchanges on {@link HttpClient}s, which start with their first use. Thread-safe. */
public final class JdkTransport implements AutoCloseable {
    private final ConnectionOptions options;
    private final boolean http2;
    private final ThreadPoolExecutor workers;
    private final Failover failover;
    private final Generations<RunningClient> clients;
    private final Set<Exchange> open = ConcurrentHashMap.newKeySet();

    private JdkTransport(String name, ConnectionOptions options, boolean http2, @Nullable HttpClient given) {
        this.options = options;
        this.http2 = http2;
        // Unbounded, because a thread blocks while it reads a request's body; the queue limits the exchanges.
        workers = new ThreadPoolExecutor(
                0,
                Integer.MAX_VALUE,
                5,
                SECONDS,
                new SynchronousQueue<>(),
                task -> Threads.daemon(name + "-worker", task));
        failover = new Failover(options, workers, given == null);
        Executor line = new BatchingExecutor(workers);
        ClientProxySelector routes = new ClientProxySelector(options, failover);
        clients = new Generations<>(
                options, () -> new RunningClient(name, options, line, routes, given), RunningClient::stop);
    }

    /** Returns a transport that makes and closes its own clients. The name is the prefix of its threads' names. */
    public static JdkTransport create(String name, ConnectionOptions options, boolean http2) {
        return new JdkTransport(name, options, http2, null);
    }

    /** Returns a transport on a client that decides by itself how it connects, and stays its owner's to close. */
    public static JdkTransport over(HttpClient client) {
        boolean http2 = client.version() != HttpClient.Version.HTTP_1_1;
        return new JdkTransport("volley-jdk", new ConnectionOptions() {}, http2, client);
    }

    /**
     * Returns whether the client takes this URL's host. {@link URI} finds none in a name with an underscore, and the
     * client fails to put a name with a final dot into a TLS handshake.
     */
    public static boolean acceptsHost(URI uri) {
        String host = uri.getHost();
        return host != null && !(host.endsWith(".") && "https".equals(uri.getScheme()));
    }

    /** Prepares an exchange, without any I/O. */
    public Exchange newExchange(NetworkRequest request) {
        return new JdkExchange(this, request, options.proxyFor(request.url()).orElse(null));
    }

    /** Links this transport to the stack's other client, so that both retire an origin's connections together. */
    public void pairWith(Generations<?> other) {
        clients.pairWith(other);
    }

    /** Notes that connecting for the URL has failed, so that the next exchange looks for another address first. */
    public void doubtFirstAddress(Url url, @Nullable HttpProxy proxy) {
        failover.doubt(Failover.Hop.of(url, proxy));
    }

    /** Returns whether the first address is in doubt or is being avoided, which only this transport can do. */
    public boolean avoidsFirstAddress(Url url, @Nullable HttpProxy proxy) {
        return failover.concerns(url, proxy);
    }

    public boolean offersHttp2() {
        return http2;
    }

    Failover failover() {
        return failover;
    }

    Executor workers() {
        return workers;
    }

    ConnectionOptions options() {
        return options;
    }

    /** Counts the exchange as open until {@link #ended}, and returns the client for it. */
    Generations<RunningClient>.Lease begin(Exchange exchange, String origin) throws IOException {
        open.add(exchange);
        return clients.lease(origin);
    }

    void ended(Exchange exchange) {
        open.remove(exchange);
    }

    /** Aborts what is still open, closes the connections and ends the threads. */
    @Override
    public void close() {
        open.forEach(Exchange::abort);
        clients.close();
        // An exchange may have begun between those two steps.
        open.forEach(Exchange::abort);
        failover.close();
        workers.shutdownNow();
        try {
            workers.awaitTermination(1, SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
