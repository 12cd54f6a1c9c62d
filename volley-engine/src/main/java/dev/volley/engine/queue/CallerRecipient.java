package dev.volley.engine.queue;

import dev.volley.Request;
import dev.volley.Response;
import dev.volley.VolleyError;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The recipient of {@code send}: the calling thread, which runs every step of its job from a mailbox. While nothing
 * makes the job wait, the next step is there as soon as one returns, and the thread never parks.
 *
 * @param <T> the type of the result
 */
final class CallerRecipient<T> extends Recipient<T> {
    @SuppressWarnings("UnnecessaryLambda") // It is told apart by its identity.
    private static final Runnable CLOSED = () -> {};

    private final Thread caller = Thread.currentThread();
    private final AtomicReference<@Nullable Runnable> mailbox = new AtomicReference<>();
    private @Nullable Response<T> response;
    private @Nullable VolleyError error;
    private volatile boolean done;

    CallerRecipient(Request<T> request) {
        super(request);
    }

    /** Runs the job to its end. */
    Response<T> await(Runnable canceller) {
        while (!done) {
            if (caller.isInterrupted()) {
                canceller.run();
            }
            Runnable next = mailbox.getAndSet(null);
            if (next != null) {
                next.run();
            } else if (!done) {
                LockSupport.park(this);
            }
        }
        // A step that came too late may have been given a slot, and frees it when it runs.
        Runnable late = mailbox.getAndSet(CLOSED);
        if (late != null) {
            late.run();
        }
        if (error != null) {
            throw error;
        } else if (response == null) {
            throw new CancellationException(request + (caller.isInterrupted() ? " was interrupted" : " was cancelled"));
        }
        return response;
    }

    @Override
    void step(Runnable step, Executor pool) {
        Runnable before;
        do {
            before = mailbox.get();
            if (before == CLOSED) {
                pool.execute(step);
                return;
            }
        } while (!mailbox.compareAndSet(before, before == null ? step : both(before, step)));
        wake();
    }

    private static Runnable both(Runnable first, Runnable second) {
        return () -> {
            first.run();
            second.run();
        };
    }

    @Override
    void work(Runnable task, Executor nearby) {
        step(task, nearby);
    }

    @Override
    boolean hasCaller() {
        return true;
    }

    @Override
    boolean isInterrupted() {
        return caller.isInterrupted();
    }

    @Override
    boolean isAwaited(boolean awaitListeners) {
        return !done && !caller.equals(Thread.currentThread());
    }

    @Override
    void onResponse(Response<T> response) {
        this.response = response;
        done = true;
    }

    @Override
    void onError(VolleyError error) {
        this.error = error;
        done = true;
    }

    @Override
    void onCancel() {
        done = true;
        wake();
    }

    private void wake() {
        if (!caller.equals(Thread.currentThread())) {
            LockSupport.unpark(caller);
        }
    }
}
