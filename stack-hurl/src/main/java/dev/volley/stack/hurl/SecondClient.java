package dev.volley.stack.hurl;

import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The java.net.http client for what HttpURLConnection cannot send, with its threads and open exchanges. */
final class SecondClient extends ProxySelector {
    private final ConnectionOptions options;
    private final Set<Exchange> exchanges = ConcurrentHashMap.newKeySet();
    private final ExecutorService workers = new ThreadPoolExecutor(
            0, Integer.MAX_VALUE, 5, TimeUnit.SECONDS, new SynchronousQueue<>(), SecondClient::daemon);
    private final HttpClient http;
    private final Optional<Thread> selector;
    private volatile boolean closed;

    SecondClient(ConnectionOptions options) throws IOException {
        this.options = options;
        HttpClient.Builder builder = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(this)
                .executor(workers);
        options.sslContext().ifPresent(builder::sslContext);
        try {
            http = builder.build();
        } catch (UncheckedIOException e) {
            throw new IOException("java.net.http cannot start", e);
        }
        // The client ends its description with its number, as in "...(3)", and names its thread after that.
        String name = http.toString().replaceFirst(".*\\((\\d+)\\)", "HttpClient-$1-SelectorManager");
        Thread[] group = new Thread[2 * Thread.activeCount() + 64];
        selector = Arrays.stream(group, 0, Thread.enumerate(group))
                .filter(thread -> thread.getName().equals(name))
                .findAny();
        selector.ifPresent(thread -> thread.setName("volley-hurl-selector"));
    }

    private static Thread daemon(Runnable task) {
        Thread worker = new Thread(null, task, "volley-hurl-worker", 0, false);
        worker.setDaemon(true);
        return worker;
    }

    /** Returns the client for an exchange, which is aborted if this closes before it {@link #leave}s. */
    HttpClient enter(Exchange exchange) throws IOException {
        exchanges.add(exchange);
        if (closed) {
            throw new IOException("The stack is closed");
        }
        return http;
    }

    void leave(Exchange exchange) {
        exchanges.remove(exchange);
    }

    @Override
    public List<Proxy> select(URI uri) {
        return List.of(options.proxyFor(Url.parse(uri.getScheme() + "://" + uri.getRawAuthority()))
                .map(via -> new Proxy(Proxy.Type.HTTP, new InetSocketAddress(via.host(), via.port())))
                .orElse(Proxy.NO_PROXY));
    }

    @Override
    public void connectFailed(URI uri, SocketAddress address, IOException failure) {}

    /** JDK 17 has no close(), but on every JDK the selector closes the pool and ends when it is interrupted. */
    void close() {
        closed = true;
        exchanges.forEach(Exchange::abort);
        try {
            if (selector.isPresent()) {
                selector.get().interrupt();
                selector.get().join(2000);
            } else if (http instanceof AutoCloseable since21) {
                since21.close();
            }
            workers.shutdownNow();
            workers.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            workers.shutdownNow();
            Thread.currentThread().interrupt();
        } catch (Exception e) {
            throw new IllegalStateException("java.net.http cannot be closed", e);
        }
    }
}
