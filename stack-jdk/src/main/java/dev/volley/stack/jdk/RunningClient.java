package dev.volley.stack.jdk;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.spi.ConnectionOptions;
import java.net.http.HttpClient;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;

/**
 * An {@link HttpClient} and its threads.
 *
 * <p>Before JDK 21 a client cannot be closed, and keeps its selector thread and its connections until it is
 * collected. But that thread closes the connections and ends when it is interrupted, so it is looked up by name.
 */
final class RunningClient {
    private final ThreadPoolExecutor pool;
    private final HttpClient client;
    private final @Nullable Thread selector;

    RunningClient(ConnectionOptions options) {
        // Unbounded, because a thread blocks while it reads a request's body; the queue limits the exchanges.
        pool = new ThreadPoolExecutor(0, Integer.MAX_VALUE, 5, SECONDS, new SynchronousQueue<>(), task -> {
            Thread thread = new Thread(null, task, "volley-jdk-worker", 0, false);
            thread.setDaemon(true);
            return thread;
        });
        HttpClient.Builder builder =
                HttpClient.newBuilder().executor(new SharedLine(pool)).proxy(new Routes(options));
        client = options.sslContext().map(builder::sslContext).orElse(builder).build();
        selector = adoptSelector(client);
    }

    HttpClient client() {
        return client;
    }

    /** The client's number ends its description, in brackets. Its thread starts in the group of the builder's. */
    private static @Nullable Thread adoptSelector(HttpClient client) {
        String description = client.toString();
        String number = description.substring(description.lastIndexOf('(') + 1, description.length() - 1);
        Thread[] threads = new Thread[2 * Thread.activeCount() + 64];
        for (int i = Thread.enumerate(threads) - 1; i >= 0; i--) {
            if (threads[i].getName().equals("HttpClient-" + number + "-SelectorManager")) {
                threads[i].setName("volley-jdk-selector");
                return threads[i];
            }
        }
        return null;
    }

    void stop() {
        try {
            stopSelector();
            pool.shutdownNow();
            pool.awaitTermination(1, SECONDS);
        } catch (InterruptedException e) {
            pool.shutdownNow();
            Thread.currentThread().interrupt();
        }
    }

    private void stopSelector() throws InterruptedException {
        if (selector != null) {
            // Also where there is a close(), since that waits without a limit for every operation to end.
            selector.interrupt();
            selector.join(SECONDS.toMillis(2));
        } else if (client instanceof AutoCloseable closeable) {
            try {
                closeable.close();
            } catch (Exception e) {
                throw new IllegalStateException("The HttpClient cannot be closed", e);
            }
        }
    }
}
