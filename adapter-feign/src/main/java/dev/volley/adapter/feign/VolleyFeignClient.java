package dev.volley.adapter.feign;

import static java.util.Objects.requireNonNull;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.VolleyError;
import feign.AsyncClient;
import feign.Client;
import feign.Request.Options;
import feign.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;

/**
 * A Feign {@link Client} and {@link AsyncClient} whose requests run on a {@link RequestQueue}, with its cache, limits
 * and stack. Thread-safe. The queue stays the application's to close.
 *
 * <p>It behaves as Feign's default client does. Every status is a response, a failure is an {@link IOException}, and
 * bodies that are labelled gzip or deflate are coded and decoded. Retries are left to Feign's {@code Retryer}, so the
 * queue makes none unless the customizer sets a retry policy.
 */
public final class VolleyFeignClient implements Client, AsyncClient<Object> {
    private final RequestQueue queue;
    private final BiConsumer<feign.Request, Request<?>> customizer;

    /** Makes a client. */
    public VolleyFeignClient(RequestQueue queue) {
        this(queue, (source, request) -> {});
    }

    /**
     * Makes a client with a customizer, which may set a priority, a tag, cache options or a retry policy on each of the
     * queue's requests. It runs on the thread that executes, and also gets Feign's request.
     */
    public VolleyFeignClient(RequestQueue queue, BiConsumer<feign.Request, Request<?>> customizer) {
        this.queue = requireNonNull(queue, "queue");
        this.customizer = requireNonNull(customizer, "customizer");
    }

    /** Runs the request on this thread. An interrupt aborts it with an {@link InterruptedIOException}, and stays set. */
    @Override
    public Response execute(feign.Request request, Options options) throws IOException {
        Request<InputStream> converted = convert(request, options);
        try {
            return Responses.toFeign(queue.send(converted), request);
        } catch (VolleyError e) {
            throw e.toIOException();
        } catch (CancellationException e) {
            if (!Thread.currentThread().isInterrupted()) {
                // Feign would retry an IOException, and so undo the cancellation.
                throw e;
            }
            InterruptedIOException interrupted = new InterruptedIOException(e.getMessage());
            interrupted.initCause(e);
            throw interrupted;
        }
    }

    /** Starts the request, and ignores the context. Cancelling the future aborts the exchange. */
    @Override
    public CompletableFuture<Response> execute(feign.Request request, Options options, Optional<Object> context) {
        Request<InputStream> converted;
        try {
            converted = convert(request, options);
        } catch (IOException | RuntimeException e) {
            return CompletableFuture.failedFuture(e);
        }
        CompletableFuture<Response> result = new CompletableFuture<>();
        var unused = queue.submit(converted).whenComplete((response, thrown) -> {
            try {
                if (thrown != null) {
                    result.completeExceptionally(thrown instanceof VolleyError error ? error.toIOException() : thrown);
                } else if (!result.complete(Responses.toFeign(response, request))) {
                    converted.cancel();
                }
            } catch (RuntimeException e) {
                result.completeExceptionally(e);
            }
        });
        var unusedToo = result.whenComplete((response, thrown) -> {
            if (thrown != null) {
                converted.cancel();
            }
        });
        return result;
    }

    private Request<InputStream> convert(feign.Request request, Options options) throws IOException {
        Request<InputStream> converted = Requests.toVolley(request, options);
        customizer.accept(request, converted);
        return converted;
    }
}
