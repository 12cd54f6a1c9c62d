package dev.volley.engine.call;

import dev.volley.Request;
import dev.volley.Response;
import dev.volley.VolleyError;
import dev.volley.internal.access.Run;

/**
 * Receives a call's outcome, and decides on which threads the call runs. The three implementations for {@code send},
 * {@code submit} and {@code add} are the only difference between those methods.
 *
 * @param <T> the type of the result
 */
interface Recipient<T> {
    Request<T> request();

    Runner runner();

    default Account account() {
        return Account.DIRECT;
    }

    /** Returns whether the recipient can be told twice: of a stale result, and then of a newer one. */
    default boolean takesInterim() {
        return false;
    }

    /** Returns whether the application knows of the request, so that it can cancel it and hear of it. */
    default boolean isVisible() {
        return true;
    }

    /** Returns whether {@link #onCancel} runs the application's code. */
    default boolean hasCallbacks() {
        return false;
    }

    /** Returns whether closing the queue should wait for this recipient, once its call has an outcome. */
    boolean isAwaited(boolean awaitListeners);

    /** Gives the recipient a handle with which to cancel the call. Called before the call starts. */
    default void attach(Run run) {}

    /** Runs the task that tells the application. */
    default void deliver(Runnable task) {
        task.run();
    }

    void onResponse(Response<T> response);

    void onError(VolleyError error);

    void onCancel();
}
