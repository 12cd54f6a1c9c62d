package dev.volley.transport.internal.jdk;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.NetworkRequest;
import dev.volley.transport.internal.Threads;
import dev.volley.transport.internal.Tls;
import java.io.IOException;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/**
 * An {@link HttpClient} and its selector thread, which start with the first use.
 *
 * <p>Before JDK 21 a client cannot be closed, and keeps its selector thread and its connections until it is
 * collected. But that thread closes the connections and ends when it is interrupted, so it is looked up by name.
 *
 * <p>A client has one connect timeout. A request with a different connect timeout runs on a sibling client, which is
 * stopped together with this one.
 */
final class RunningClient {
    /** Each costs a thread and a pool, and an application has few different timeouts. */
    private static final int MAX_SIBLINGS = 16;

    /** A connect timeout of this length stands for none. A far longer one would overflow in java.net.http. */
    private static final Duration ENDLESS = Duration.ofDays(36_500);

    private final String name;
    private final ConnectionOptions options;
    private final Executor executor;
    private final ProxySelector routes;
    private final boolean owned;
    private final Optional<Duration> connectTimeout;
    private final Map<Duration, RunningClient> siblings = new ConcurrentHashMap<>();
    private final Http2Fallback fallback = new Http2Fallback();
    private volatile @Nullable HttpClient client;
    private @Nullable Thread selector;
    private boolean stopped;

    RunningClient(
            String name,
            ConnectionOptions options,
            Executor executor,
            ProxySelector routes,
            @Nullable HttpClient given) {
        this(name, options, executor, routes, given, options.connectTimeout());
    }

    private RunningClient(
            String name,
            ConnectionOptions options,
            Executor executor,
            ProxySelector routes,
            @Nullable HttpClient given,
            Optional<Duration> connectTimeout) {
        this.connectTimeout = connectTimeout;
        this.name = name;
        this.options = options;
        this.executor = executor;
        this.routes = routes;
        this.owned = given == null;
        this.client = given;
    }

    Http2Fallback fallback() {
        return fallback;
    }

    /** Returns the client for the request's connect timeout. */
    HttpClient client(NetworkRequest request) throws IOException {
        Optional<Duration> wanted = request.connectTimeout(options);
        if (!owned || wanted.isEmpty() || wanted.equals(connectTimeout)) {
            return client();
        }
        RunningClient known = siblings.get(wanted.get());
        return (known != null ? known : addSibling(wanted.get())).client();
    }

    /** Past the limit, it returns the client whose timeout is the next longer one. */
    private synchronized RunningClient addSibling(Duration timeout) {
        if (stopped) {
            return this;
        } else if (siblings.size() < MAX_SIBLINGS) {
            return siblings.computeIfAbsent(
                    timeout, own -> new RunningClient(name, options, executor, routes, null, Optional.of(own)));
        }
        return siblings.entrySet().stream()
                .filter(sibling -> sibling.getKey().compareTo(timeout) >= 0)
                .min(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .orElse(this);
    }

    private HttpClient client() throws IOException {
        HttpClient known = client;
        return known != null ? known : start();
    }

    private synchronized HttpClient start() throws IOException {
        HttpClient known = client;
        if (stopped) {
            throw new IOException("The stack is closed");
        } else if (known != null) {
            return known;
        }
        SSLContext tls = Tls.context(options);
        SSLParameters parameters = tls.getDefaultSSLParameters();
        // The client would set this itself, unless a system property that was meant for another library turns it off.
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        HttpClient.Builder builder = HttpClient.newBuilder()
                .executor(executor)
                .proxy(routes)
                .sslContext(tls)
                .sslParameters(parameters);
        connectTimeout.filter(limit -> limit.compareTo(ENDLESS) < 0).ifPresent(builder::connectTimeout);
        // The selector thread inherits from the thread that builds the client, and would keep a caller's class loader.
        Executor own = task -> Threads.daemon(name + "-start", task).start();
        try {
            known = CompletableFuture.supplyAsync(() -> adoptSelector(builder.build()), own)
                    .join();
        } catch (CompletionException e) {
            throw new IOException("java.net.http cannot start", e.getCause());
        }
        client = known;
        return known;
    }

    /**
     * Finds the client's selector thread. Its name holds the client's number, which {@code toString} shows in brackets
     * at the end. The thread is in the group of the thread that built the client.
     */
    private HttpClient adoptSelector(HttpClient started) {
        String description = started.toString();
        String number = description.substring(description.lastIndexOf('(') + 1, description.length() - 1);
        Thread[] threads = new Thread[2 * Thread.activeCount() + 64];
        for (int i = Thread.enumerate(threads) - 1; i >= 0; i--) {
            if (threads[i].getName().equals("HttpClient-" + number + "-SelectorManager")) {
                threads[i].setName(name + "-selector");
                selector = threads[i];
            }
        }
        return started;
    }

    void stop() {
        Thread thread;
        synchronized (this) {
            stopped = true;
            thread = selector;
        }
        siblings.values().forEach(RunningClient::stop);
        try {
            if (thread != null) {
                // Interrupt even on JDKs that have close(), because that waits without a limit for every operation to
                // end.
                thread.interrupt();
                thread.join(SECONDS.toMillis(2));
            } else if (owned && client instanceof AutoCloseable closeable) {
                closeable.close();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (Exception e) {
            throw new IllegalStateException("The HttpClient cannot be closed", e);
        }
    }
}
