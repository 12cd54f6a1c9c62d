package dev.volley.transport.internal.jdk;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;

/**
 * Moves an origin to HTTP/1.1 once it has closed an HTTP/2 connection under a request, on the JDKs that can lose another
 * request at that moment. Thread-safe.
 *
 * <p>A closing connection fails the streams that it has. Before JDK 17.0.17 it also accepts new ones, and those are
 * neither sent nor failed. The client does not show which requests they are. So when one request fails with its
 * connection, this class fails every request that still waits for that origin on HTTP/2, and each is sent again.
 */
final class Http2Fallback {
    private static final boolean NEEDED = losesStreams(Runtime.version());

    /** The client's words for failures that leave the connection open. */
    private static final Pattern ONLY_THE_STREAM = Pattern.compile("RST_STREAM|too many concurrent streams");

    private final Map<CompletableFuture<?>, String> waiting = new ConcurrentHashMap<>();
    private final Set<String> moved = ConcurrentHashMap.newKeySet();

    /** The source of JDK 17.0.17 and of JDK 20 has the correction. JDK 18 and 19 are assumed to lack it. */
    private static boolean losesStreams(Runtime.Version jdk) {
        return jdk.feature() == 17 ? jdk.update() < 17 : jdk.feature() < 20;
    }

    boolean hasMoved(String origin) {
        return moved.contains(origin);
    }

    /**
     * Sends the request and waits for its head, or throws when the origin is moved. Only an interrupt ends the client's
     * {@code send}, and on the caller's thread the queue would take that for a cancellation. So a worker makes the call.
     */
    @SuppressWarnings("CollectionUndefinedEquality") // An outcome is its own key.
    void send(HttpClient client, HttpRequest request, ResponseBody body, String origin, Executor workers)
            throws IOException, InterruptedException {
        if (!NEEDED) {
            body.await(client, request);
            return;
        }
        CompletableFuture<Object> outcome = new CompletableFuture<>();
        // This spares a successful response the detour over the worker.
        var unused = body.getBody().thenAccept(outcome::complete);
        body.onBrokenStream(fault -> streamFailed(origin, fault));
        FutureTask<?> sending = new FutureTask<>(() -> {
            try {
                body.await(client, request);
                return outcome.complete(body);
            } catch (IOException | InterruptedException | RuntimeException | Error e) {
                return outcome.completeExceptionally(e);
            }
        });
        workers.execute(sending);
        waiting.put(outcome, origin);
        try {
            if (hasMoved(origin)) {
                release(outcome);
            }
            outcome.get();
        } catch (InterruptedException e) {
            abandon(body, sending);
            throw e;
        } catch (ExecutionException e) {
            abandon(body, sending);
            throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
        } finally {
            waiting.remove(outcome);
        }
    }

    /** The body comes first, so that it does not take the cancellation for a broken stream. */
    private static void abandon(ResponseBody body, Future<?> sending) {
        body.cancel();
        sending.cancel(true);
    }

    /** Notes that the client has failed an HTTP/2 stream to this origin. */
    void streamFailed(String origin, Throwable failure) {
        if (NEEDED
                && !ONLY_THE_STREAM
                        .matcher(String.valueOf(failure.getMessage()))
                        .find()
                && moved.add(origin)) {
            waiting.forEach((outcome, awaited) -> {
                if (awaited.equals(origin)) {
                    release(outcome);
                }
            });
        }
    }

    private static void release(CompletableFuture<?> outcome) {
        outcome.completeExceptionally(new IOException("The server has closed an HTTP/2 connection"));
    }
}
