package dev.volley.engine;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.volley.spi.DaemonThreads;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Keeps the JVM running while a queue has work, with one thread that is no daemon. Thread-safe. */
final class JvmHold {
    private static final long POLL_NANOS = MILLISECONDS.toNanos(20);

    private final ThreadFactory threads = DaemonThreads.named("volley-jvm-hold");
    private final BooleanSupplier busy;
    private boolean holding;
    private long renewals;

    JvmHold(BooleanSupplier busy) {
        this.busy = busy;
    }

    /** Starts the holding thread if there is none. Call it after each request has been accepted. */
    synchronized void renew() {
        renewals++;
        if (!holding) {
            Thread thread = threads.newThread(this::waitUntilIdle);
            thread.setDaemon(false);
            thread.start();
            holding = true;
        }
    }

    private void waitUntilIdle() {
        // While the queue is being checked for work, a listener may add a request and then finish, so that the check
        // sees neither. The count of renewals reveals that.
        for (long seen = renewals(); busy.getAsBoolean() || !release(seen); seen = renewals()) {
            Thread.interrupted();
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    private synchronized long renewals() {
        return renewals;
    }

    private synchronized boolean release(long seen) {
        holding = renewals != seen;
        return !holding;
    }
}
