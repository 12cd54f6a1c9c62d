package dev.volley.engine.queue;

import dev.volley.Request;
import dev.volley.Response;
import dev.volley.VolleyError;
import dev.volley.internal.access.EngineAccess;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The recipient of {@code add}: the request's listeners, through the delivery.
 *
 * @param <T> the type of the result
 */
final class ListenerRecipient<T> extends Recipient<T> {
    private final Executor lane;
    private final Listeners listeners;
    private volatile @Nullable CompletableFuture<Void> intermediate;
    private volatile boolean posted;

    /** The lane parses in order of arrival, unless that makes a response wait, so listeners are called in order. */
    ListenerRecipient(Request<T> request, Executor lane, Listeners listeners) {
        super(request);
        this.lane = lane;
        this.listeners = listeners;
    }

    /**
     * Parses and delivers an intermediate response. Later work waits for that, as the application's executor need
     * not keep order.
     *
     * @param parser returns the delivery, or null if there is none
     */
    void deliverIntermediate(Supplier<@Nullable Runnable> parser) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        intermediate = done;
        lane.execute(() -> {
            Runnable delivery = parser.get();
            if (delivery == null) {
                done.complete(null);
                return;
            }
            listeners.post(() -> {
                try {
                    delivery.run();
                } finally {
                    done.complete(null);
                }
            });
        });
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The lane reports what its tasks throw.
    void work(Runnable task, Executor nearby) {
        CompletableFuture<Void> first = intermediate;
        if (first == null) {
            lane.execute(task);
        } else {
            first.thenRunAsync(task, lane);
        }
    }

    @Override
    void post(Runnable delivery) {
        posted = true;
        listeners.post(delivery);
    }

    @Override
    boolean isAwaited(boolean awaitListeners) {
        CompletableFuture<Void> first = intermediate;
        return awaitListeners || !(posted || (first != null && !first.isDone()));
    }

    @Override
    void onResponse(Response<T> response) {
        EngineAccess.deliver(request, response);
    }

    @Override
    void onError(VolleyError error) {
        EngineAccess.deliverError(request, error);
    }

    @Override
    void onCancel() {}
}
