package dev.volley.engine.queue;

import dev.volley.Request;
import dev.volley.Response;
import dev.volley.VolleyError;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The recipient of {@code submit}: a future, completed on a worker and never through the delivery, so that a
 * listener can wait for it.
 *
 * @param <T> the type of the result
 */
final class FutureRecipient<T> extends Recipient<T> {
    private final Cancellable<Response<T>> future = new Cancellable<>();

    FutureRecipient(Request<T> request) {
        super(request);
    }

    CompletableFuture<Response<T>> future() {
        return future;
    }

    /** Makes cancelling the future cancel the job. Call it before the job starts. */
    void onFutureCancelled(Runnable canceller) {
        future.canceller = canceller;
    }

    @Override
    boolean hasCallbacks() {
        return future.getNumberOfDependents() > 0;
    }

    @Override
    boolean isAwaited(boolean awaitListeners) {
        return !future.isDone();
    }

    @Override
    void onResponse(Response<T> response) {
        future.canceller = null;
        future.complete(response);
    }

    @Override
    void onError(VolleyError error) {
        future.canceller = null;
        future.completeExceptionally(error);
    }

    @Override
    void onCancel() {
        future.canceller = null;
        future.cancel(false);
    }

    private static final class Cancellable<V> extends CompletableFuture<V> {
        /** Cleared at the end, so that a future that the application keeps does not keep the job. */
        volatile @Nullable Runnable canceller;

        @Override
        public boolean cancel(boolean mayInterruptIfRunning) {
            Runnable job = canceller;
            if (job != null) {
                job.run();
            }
            return super.cancel(mayInterruptIfRunning);
        }
    }
}
