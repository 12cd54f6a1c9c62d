package dev.volley.engine;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.QueueClosedError;
import dev.volley.VolleyError;
import dev.volley.engine.caching.ResponseCache;
import dev.volley.engine.call.Calls;
import dev.volley.engine.call.Listeners;
import dev.volley.engine.origin.NetworkDispatcher;
import dev.volley.engine.stages.CacheDispatcher;
import dev.volley.engine.support.Timer;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Pauses, resumes and closes a queue. */
final class Lifecycle {
    private static final long POLL_NANOS = MILLISECONDS.toNanos(1);

    /** How long closing waits for the errors of the aborted calls to be delivered. */
    private static final long LAST_DELIVERIES_NANOS = SECONDS.toNanos(2);

    private final Calls calls;
    private final Listeners listeners;
    private final CacheDispatcher lookUps;
    private final NetworkDispatcher slots;
    private final ResponseCache cache;
    private boolean paused;
    private boolean closing;

    Lifecycle(Calls calls, Listeners listeners, CacheDispatcher lookUps, NetworkDispatcher slots, ResponseCache cache) {
        this.calls = calls;
        this.listeners = listeners;
        this.lookUps = lookUps;
        this.slots = slots;
        this.cache = cache;
    }

    /** Stops or starts the queue, unless it is closing. */
    synchronized void setPaused(boolean wanted) {
        if (!closing) {
            paused = wanted;
            pauseDispatchers(wanted);
        }
    }

    private void pauseDispatchers(boolean wanted) {
        slots.setPaused(wanted);
        lookUps.setPaused(wanted);
    }

    /** Ends all calls, and then runs {@code release}. An interrupt ends the grace period early, and stays set. */
    void close(Duration grace, boolean awaitListeners, Runnable release) {
        boolean wasPaused;
        synchronized (this) {
            closing = true;
            wasPaused = paused;
        }
        long graceEnd = Timer.after(Timer.now(), NANOSECONDS.convert(grace));
        while (isBusy(awaitListeners)
                && Timer.now() < graceEnd
                && !Thread.currentThread().isInterrupted()) {
            if (wasPaused) {
                // The queue is paused, so these calls will never start. Fail them now instead of waiting out the grace
                // period.
                Stream.concat(lookUps.waiting().stream(), slots.waiting().stream())
                        .forEach(scope -> scope.fail(closedError()));
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        boolean interrupted = Thread.interrupted();
        try {
            pauseDispatchers(true);
            calls.cutShort(Lifecycle::closedError);
            long end = Timer.now() + LAST_DELIVERIES_NANOS;
            while ((isBusy(awaitListeners) || slots.inFlight() > 0) && Timer.now() < end) {
                interrupted |= Thread.interrupted();
                LockSupport.parkNanos(POLL_NANOS);
            }
            release.run();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Returns whether the queue is open and has a call that is running or a listener that has yet to run. */
    boolean hasWork() {
        synchronized (this) {
            if (closing) {
                return false;
            }
        }
        return isBusy(true);
    }

    private boolean isBusy(boolean awaitListeners) {
        return calls.anyAwaited(awaitListeners) || (awaitListeners && listeners.hasUntold()) || cache.isRemoving();
    }

    private static VolleyError closedError() {
        return new QueueClosedError("the queue was closed before it ended");
    }
}
