package dev.volley.adapter.jdk;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * The calls that a client's shutdown waits for. Thread-safe.
 *
 * <p>They are held weakly. A body that the application drops unclosed can then be collected, which makes the queue free
 * its connection and its slot.
 */
final class OpenCalls {
    /** There is no notification when a call is garbage collected, so a waiting thread checks again at this interval. */
    private static final long CHECK_NANOS = MILLISECONDS.toNanos(100);

    private final Set<Call<?>> open = Collections.newSetFromMap(new WeakHashMap<>());
    private boolean shutdown;

    /** Returns false if the client is shut down. */
    synchronized boolean add(Call<?> call) {
        return !shutdown && open.add(call);
    }

    synchronized void remove(Call<?> call) {
        open.remove(call);
        if (shutdown) {
            notifyAll();
        }
    }

    synchronized void shutdown() {
        shutdown = true;
        notifyAll();
    }

    void abortAll() {
        List<Call<?>> all;
        synchronized (this) {
            all = open.stream().toList();
        }
        all.forEach(call -> call.abort(new IOException("shutdownNow")));
    }

    /** Asks each call, because one whose own callback closes the client has ended but is not removed yet. */
    synchronized boolean isTerminated() {
        return shutdown && open.stream().allMatch(Call::hasEnded);
    }

    synchronized boolean awaitTermination(long nanos) throws InterruptedException {
        long start = System.nanoTime();
        while (!isTerminated()) {
            long passed = System.nanoTime() - start;
            if (passed >= nanos) {
                return false;
            }
            NANOSECONDS.timedWait(this, Math.min(nanos - passed, CHECK_NANOS));
        }
        return true;
    }
}
