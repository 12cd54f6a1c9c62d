package dev.volley;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Runs HTTP requests in order of priority, with caching, retries and limits on concurrency. Thread-safe. An application
 * usually keeps one queue.
 *
 * <p>Every accepted request ends exactly once, with a result, a {@link VolleyError} or a cancellation. The queue reads
 * a request on the calling thread when it is added, so a later change has no effect until it is added again. Adding a
 * request that has not ended yet throws {@link IllegalStateException}.
 *
 * <p>Only the engine implements this interface, and later releases may add methods to it.
 */
public interface RequestQueue extends AutoCloseable {
    /**
     * Starts a request whose outcome goes to its listeners, through the queue's delivery.
     *
     * @return the request
     * @throws QueueFullError if too many requests are waiting; no listener is called
     * @throws QueueClosedError if the queue is closed; no listener is called
     */
    <T> Request<T> add(Request<T> request);

    /**
     * Starts a request whose outcome completes the future, and not the request's listeners. Callbacks run on a
     * worker that holds no network slot. Cancelling the future cancels the request, and the other way round. A
     * full or closed queue returns a future that has already failed.
     */
    <T> CompletableFuture<Response<T>> submit(Request<T> request);

    /**
     * Runs a request and waits for its response. The work is done on the calling thread where possible. The request's
     * listeners are not called.
     *
     * @throws VolleyError if it fails
     * @throws CancellationException if it is cancelled, or the thread is interrupted. The interrupt status stays set.
     */
    <T> Response<T> send(Request<T> request);

    /** Cancels the requests whose tag equals this one. */
    void cancelAll(Object tag);

    /** Cancels the requests that the filter accepts. */
    void cancelAll(Predicate<Request<?>> filter);

    /** Adds a listener that is told, through the delivery, of each request that has ended in any way. */
    void addFinishedListener(Consumer<Request<?>> listener);

    /** Removes a listener, if it was added. */
    void removeFinishedListener(Consumer<Request<?>> listener);

    /** Adds a listener that is told, through the delivery, of each step of each request. */
    void addEventListener(BiConsumer<Request<?>, Marker> listener);

    /** Removes a listener, if it was added. */
    void removeEventListener(BiConsumer<Request<?>, Marker> listener);

    /** Resumes after {@link #stop}. A new queue is already started. */
    void start();

    /**
     * Pauses the queue. Exchanges that are in flight finish. Other requests are accepted and wait, and their deadlines
     * keep running.
     */
    void stop();

    /** Returns the controls of the cache. */
    HttpCache cache();

    /** Returns a live view of the load. */
    QueueStats stats();

    /**
     * Returns how the queue connects.
     *
     * @throws UnsupportedOperationException from a wrapper of a queue that does not pass this call on
     */
    default ConnectionSettings connectionSettings() {
        throw new UnsupportedOperationException(getClass().getName() + " does not tell how it connects");
    }

    /** Returns every provider that was found, with whether it is in use and why. */
    List<ProviderReport> providers();

    /**
     * Refuses new requests, gives the accepted ones {@code volley.close.grace} to finish, and ends the rest with
     * a {@link QueueClosedError}. It then flushes the cache and closes the plugins that the queue created, but
     * none that the application passed in. It may be called twice, and from a listener.
     */
    @Override
    void close();
}
