package dev.volley.engine.call;

import dev.volley.Request;
import dev.volley.Response;
import dev.volley.VolleyError;
import dev.volley.internal.access.Run;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The recipient of {@code submit}: a future. It is completed on a worker or on the exchange's own thread, and never
 * through the delivery, so that a listener can wait for it.
 *
 * @param <T> the type of the result
 */
final class FutureRecipient<T> implements Recipient<T> {
    private final Cancellable<Response<T>> future = new Cancellable<>();
    private final Request<T> request;
    private final Runner workers;

    FutureRecipient(Request<T> request, Runner workers) {
        this.request = request;
        this.workers = workers;
    }

    CompletableFuture<Response<T>> future() {
        return future;
    }

    @Override
    public Request<T> request() {
        return request;
    }

    @Override
    public Runner runner() {
        return workers;
    }

    @Override
    public void attach(Run run) {
        future.run = run;
    }

    @Override
    public boolean hasCallbacks() {
        return future.getNumberOfDependents() > 0;
    }

    @Override
    public boolean isAwaited(boolean awaitListeners) {
        return !future.isDone();
    }

    @Override
    public void onResponse(Response<T> response) {
        future.run = null;
        future.complete(response);
    }

    @Override
    public void onError(VolleyError error) {
        future.run = null;
        future.completeExceptionally(error);
    }

    @Override
    public void onCancel() {
        future.run = null;
        future.cancel(false);
    }

    private static final class Cancellable<V> extends CompletableFuture<V> {
        /** Cleared at the end, so that a future that the application keeps does not keep the call. */
        volatile @Nullable Run run;

        @Override
        public boolean cancel(boolean mayInterruptIfRunning) {
            Run current = run;
            if (current != null) {
                current.cancel();
            }
            return super.cancel(mayInterruptIfRunning);
        }
    }
}
