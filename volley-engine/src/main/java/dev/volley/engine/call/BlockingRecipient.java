package dev.volley.engine.call;

import dev.volley.Request;
import dev.volley.Response;
import dev.volley.VolleyError;
import dev.volley.internal.access.Run;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * The recipient of {@code send}: the calling thread.
 *
 * @param <T> the type of the result
 */
final class BlockingRecipient<T> implements Recipient<T> {
    private final Request<T> request;
    private final CallerThread caller;
    private @Nullable Response<T> response;
    private @Nullable VolleyError error;

    BlockingRecipient(Request<T> request, CallerThread caller) {
        this.request = request;
        this.caller = caller;
    }

    /** Runs the call to its end. */
    Response<T> await(Run run) {
        caller.run(run::cancel);
        if (error != null) {
            throw error;
        } else if (response == null) {
            boolean interrupted = Thread.currentThread().isInterrupted();
            throw new CancellationException(request + (interrupted ? " was interrupted" : " was cancelled"));
        }
        return response;
    }

    @Override
    public Request<T> request() {
        return request;
    }

    @Override
    public Runner runner() {
        return caller;
    }

    @Override
    public boolean isAwaited(boolean awaitListeners) {
        return !caller.isStopped() && !caller.isCurrent();
    }

    @Override
    public void onResponse(Response<T> received) {
        response = received;
        caller.stop();
    }

    @Override
    public void onError(VolleyError received) {
        error = received;
        caller.stop();
    }

    @Override
    public void onCancel() {
        caller.stop();
    }
}
