package dev.volley.engine.call;

import dev.volley.Request;
import dev.volley.Response;
import dev.volley.VolleyError;
import dev.volley.engine.support.Once;
import dev.volley.internal.access.EngineAccess;
import org.jspecify.annotations.Nullable;

/**
 * The recipient of {@code add}: the request's listeners, through the delivery.
 *
 * @param <T> the type of the result
 */
final class ListenerRecipient<T> implements Recipient<T> {
    private final Request<T> request;
    private final Runner parser;
    private final Listeners listeners;
    private volatile @Nullable Once posted;

    /** The runner parses in order of arrival, unless that is slow, so listeners are called in that order. */
    ListenerRecipient(Request<T> request, Runner parser, Listeners listeners) {
        this.request = request;
        this.parser = parser;
        this.listeners = listeners;
    }

    @Override
    public Request<T> request() {
        return request;
    }

    @Override
    public Runner runner() {
        return parser;
    }

    @Override
    public Account account() {
        return Account.DELIVERY;
    }

    @Override
    public boolean takesInterim() {
        return true;
    }

    @Override
    public boolean isAwaited(boolean awaitListeners) {
        return awaitListeners || posted == null;
    }

    @Override
    public void deliver(Runnable task) {
        Once once = Listeners.asListener(task);
        posted = once;
        listeners.post(once);
    }

    @Override
    public void onResponse(Response<T> response) {
        EngineAccess.get().deliver(request, response);
    }

    @Override
    public void onError(VolleyError error) {
        EngineAccess.get().deliverError(request, error);
    }

    /**
     * Clears the pending task. The delivery may have a long backlog, which must not keep the request or its result in
     * memory.
     */
    @Override
    public void onCancel() {
        Once waiting = posted;
        if (waiting != null) {
            waiting.cancel();
        }
    }
}
