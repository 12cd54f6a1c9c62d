package dev.volley.transport.internal.jdk;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.spi.ConnectionOptions;
import dev.volley.transport.internal.Threads;
import dev.volley.transport.internal.Tls;
import java.io.IOException;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * An {@link HttpClient} and its selector thread, which start with the first use.
 *
 * <p>Before JDK 21 a client cannot be closed, and keeps its selector thread and its connections until it is
 * collected. But that thread closes the connections and ends when it is interrupted, so it is looked up by name.
 */
final class RunningClient {
    private final String name;
    private final ConnectionOptions options;
    private final Executor executor;
    private final ProxySelector routes;
    private final boolean owned;
    private volatile @Nullable HttpClient client;
    private @Nullable Thread selector;
    private boolean stopped;

    RunningClient(
            String name,
            ConnectionOptions options,
            Executor executor,
            ProxySelector routes,
            @Nullable HttpClient given) {
        this.name = name;
        this.options = options;
        this.executor = executor;
        this.routes = routes;
        this.owned = given == null;
        this.client = given;
    }

    HttpClient client() throws IOException {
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
        HttpClient.Builder builder = HttpClient.newBuilder()
                .executor(executor)
                .proxy(routes)
                .sslContext(tls)
                .sslParameters(tls.getDefaultSSLParameters());
        options.connectTimeout().ifPresent(builder::connectTimeout);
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

    /** The client's number ends its description, in brackets. Its thread starts in the group of the builder's. */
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
        try {
            if (thread != null) {
                // Also where there is a close(), since that waits without a limit for every operation to end.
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
