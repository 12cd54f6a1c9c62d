package dev.volley.engine.queue;

import dev.volley.NetworkResponse;
import dev.volley.Request;
import dev.volley.Response;
import dev.volley.Url;
import dev.volley.VolleyError;
import dev.volley.engine.support.Log;
import dev.volley.internal.access.EngineAccess;
import java.util.concurrent.Executor;

/**
 * Who gets a job's outcome, and on which threads the job runs for them.
 *
 * @param <T> the type of the result
 */
abstract class Recipient<T> {
    final Request<T> request;

    Recipient(Request<T> request) {
        this.request = request;
    }

    /** Runs a step of the pipeline, as a rule on the pool that is meant for it. */
    void step(Runnable step, Executor pool) {
        pool.execute(step);
    }

    /** Runs the request's own code. {@code nearby} is the cheapest place for it that holds no network slot. */
    void work(Runnable task, Executor nearby) {
        nearby.execute(task);
    }

    /** Runs the task that tells the application. It is called from {@link #work}. */
    void post(Runnable delivery) {
        delivery.run();
    }

    /** Returns whether a thread is blocked on this job, and runs its steps. */
    boolean hasCaller() {
        return false;
    }

    /** Returns whether {@link #onCancel} runs the application's code. */
    boolean hasCallbacks() {
        return false;
    }

    boolean isInterrupted() {
        return false;
    }

    /** Returns whether {@code close} should still wait for this recipient of a job that is no longer running. */
    abstract boolean isAwaited(boolean awaitListeners);

    /** Parses the response, and returns the task that hands the result over. */
    final Runnable parse(NetworkResponse response, Url url, Response.Source source, boolean intermediate) {
        Response<T> parsed = EngineAccess.parse(request, response, url, source, intermediate);
        return () -> onResponse(parsed);
    }

    abstract void onResponse(Response<T> response);

    abstract void onError(VolleyError error);

    abstract void onCancel();

    /** The recipient of a refresh in the background, which only fills the cache. */
    static final class Nobody extends Recipient<Void> {
        Nobody(Url url) {
            super(Request.get(url.origin(), Void.class));
        }

        @Override
        boolean isAwaited(boolean awaitListeners) {
            return true;
        }

        @Override
        void onResponse(Response<Void> response) {}

        @Override
        void onError(VolleyError error) {
            Log.debug("A refresh in the background ended: " + error.getMessage());
        }

        @Override
        void onCancel() {}
    }
}
