package dev.volley.network.basic;

import dev.volley.spi.DaemonThreads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Times all open exchanges with one thread.
 *
 * <p>An exchange is a node of a linked list, and reports progress by writing one field. The thread sleeps until
 * the first moment at which any of them could expire. A new exchange wakes it only if it could expire before that,
 * so under a steady load it runs once in a few seconds, however many requests pass.
 */
final class Watchdog {
    private static final long SHORTEST_SLEEP = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long LONGEST_TIMEOUT = Long.MAX_VALUE / 4;
    private static final long PAUSED = Long.MIN_VALUE;

    /** An exchange that fails if it makes no progress within its timeout. */
    abstract static class Watch {
        private final long timeout;
        private volatile long waitingSince = PAUSED;
        private @Nullable Watch previous;
        private @Nullable Watch next;
        private boolean linked;

        Watch(Duration timeout) {
            this.timeout = Math.max(0, Math.min(TimeUnit.NANOSECONDS.convert(timeout), LONGEST_TIMEOUT));
        }

        /** Restarts the timeout. */
        final void resume() {
            waitingSince = System.nanoTime();
        }

        /**
         * Suspends the timeout until {@link #resume}, while the exchange waits for the caller and not for the server.
         */
        final void pause() {
            waitingSince = PAUSED;
        }

        final boolean hasWaited(Duration time) {
            long since = waitingSince;
            return since != PAUSED && System.nanoTime() - since >= time.toNanos();
        }

        /** Called on the watchdog's thread, at most once. */
        abstract void expire();

        abstract void abort();
    }

    private final ThreadFactory threads = DaemonThreads.named("volley-watchdog");
    private final long longestSleep;
    private @Nullable Watch first;
    private @Nullable Thread thread;
    private long wakeAt;
    private boolean usedSinceLastRound;
    private boolean closed;

    /** Makes a watchdog whose thread retires once it has had nothing to watch for that long, or twice as long. */
    Watchdog(Duration idleTime) {
        this.longestSleep = idleTime.toNanos();
    }

    /** Starts to time the watch, or returns false if this is closed. */
    boolean add(Watch watch) {
        long now = System.nanoTime();
        watch.waitingSince = now;
        synchronized (this) {
            if (closed) {
                return false;
            }
            if (thread == null) {
                Thread started = threads.newThread(this::run);
                started.start();
                thread = started;
                wakeAt = now;
            } else if (now + watch.timeout - wakeAt < 0) {
                wakeAt = now + watch.timeout;
                LockSupport.unpark(thread);
            }
            watch.next = first;
            if (first != null) {
                first.previous = watch;
            }
            first = watch;
            watch.linked = true;
            usedSinceLastRound = true;
            return true;
        }
    }

    synchronized void remove(Watch watch) {
        if (!watch.linked) {
            return;
        }
        if (watch.previous == null) {
            first = watch.next;
        } else {
            watch.previous.next = watch.next;
        }
        if (watch.next != null) {
            watch.next.previous = watch.previous;
        }
        watch.previous = null;
        watch.next = null;
        watch.linked = false;
    }

    private void run() {
        List<Watch> expired = new ArrayList<>();
        while (true) {
            long until;
            synchronized (this) {
                if (closed || (first == null && !usedSinceLastRound)) {
                    thread = null;
                    return;
                }
                usedSinceLastRound = false;
                until = collect(expired);
                wakeAt = until;
            }
            expired.forEach(watch -> guarded(watch::expire));
            expired.clear();
            // A stray interrupt would otherwise turn every later sleep into a spin.
            Thread.interrupted();
            LockSupport.parkNanos(this, until - System.nanoTime());
        }
    }

    /** Moves the expired watches to the list, and returns when the next one could expire. */
    private long collect(List<Watch> expired) {
        long now = System.nanoTime();
        long sleep = longestSleep;
        for (Watch watch = first; watch != null; ) {
            Watch following = watch.next;
            long since = watch.waitingSince;
            long left = since == PAUSED ? watch.timeout : since + watch.timeout - now;
            if (left <= 0 && since != PAUSED) {
                remove(watch);
                expired.add(watch);
            } else {
                sleep = Math.min(sleep, left);
            }
            watch = following;
        }
        return now + Math.max(sleep, SHORTEST_SLEEP);
    }

    /** Catches what the watch throws, since that would end the thread that times all other exchanges. */
    private static void guarded(Runnable abort) {
        try {
            abort.run();
        } catch (RuntimeException | Error e) {
            System.getLogger(BasicNetwork.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            "The HTTP stack threw {0} from abort()",
                            e.getClass().getName());
        }
    }

    void close() {
        List<Watch> open = new ArrayList<>();
        Thread running;
        synchronized (this) {
            closed = true;
            running = thread;
            for (Watch watch = first; watch != null; watch = first) {
                open.add(watch);
                remove(watch);
            }
        }
        open.forEach(watch -> guarded(watch::abort));
        if (running != null) {
            LockSupport.unpark(running);
            try {
                running.join(1000);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
