package dev.volley.cache.disk;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs background eviction, and saves the access times and deferred updates that are held in memory. Its thread exists
 * only while there is work. It saves after a second, or less often if saving would take more than 1% of its time. While
 * the thread runs, a shutdown hook does the saving for a program that never closes the cache.
 */
final class Housekeeper {
    private static final long MIN_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long MAX_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final Runnable save;
    private final Runnable trim;
    private volatile boolean saveWanted;
    private volatile boolean urgent;
    private volatile boolean trimWanted;
    private boolean running;
    private boolean closed;
    private @Nullable Thread thread;

    Housekeeper(Runnable save, Runnable trim) {
        this.save = save;
        this.trim = trim;
    }

    void saveLater() {
        if (!saveWanted) {
            saveWanted = true;
            wake();
        }
    }

    void saveSoon() {
        if (!urgent) {
            urgent = true;
            wake();
        }
    }

    void trimSoon() {
        if (!trimWanted) {
            trimWanted = true;
            wake();
        }
    }

    private synchronized void wake() {
        if (running) {
            notifyAll();
        } else if (!closed) {
            Thread hook = Daemons.create(save, "volley-disk-cache-exit");
            Thread started = Daemons.create(() -> run(hook), "volley-disk-cache");
            try {
                Runtime.getRuntime().addShutdownHook(hook);
            } catch (IllegalStateException expected) {
                // The JVM is already exiting.
            }
            started.start();
            thread = started;
            running = true;
        }
    }

    private void run(Thread hook) {
        boolean retired = false;
        try {
            work();
            retired = true;
        } finally {
            if (!retired) {
                forgetWork();
            }
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException expected) {
                // The JVM is exiting, and runs the hook.
            }
        }
    }

    private void work() {
        long saveAt = System.nanoTime() + MIN_PAUSE_NANOS;
        while (awaitWork(saveAt)) {
            if (trimWanted) {
                trimWanted = false;
                trim.run();
            }
            long start = System.nanoTime();
            if (urgent || start - saveAt >= 0) {
                saveWanted = false;
                urgent = false;
                save.run();
                long end = System.nanoTime();
                saveAt = end + Math.max(MIN_PAUSE_NANOS, Math.min(MAX_PAUSE_NANOS, 100 * (end - start)));
            }
        }
    }

    /** Waits for work until that time. If none comes, it marks the thread as ended and returns false. */
    private synchronized boolean awaitWork(long saveAt) {
        while (!closed && !trimWanted && !urgent && saveAt - System.nanoTime() > 0) {
            try {
                TimeUnit.NANOSECONDS.timedWait(this, saveAt - System.nanoTime());
            } catch (InterruptedException e) {
                break;
            }
        }
        running = !closed && (trimWanted || urgent || saveWanted);
        return running;
    }

    /** After an error has ended the thread, lets the next request for work start another. */
    private synchronized void forgetWork() {
        running = false;
        saveWanted = false;
        urgent = false;
        trimWanted = false;
    }

    /** Ends the thread and waits for it. */
    void close() {
        Thread last;
        synchronized (this) {
            closed = true;
            last = thread;
            notifyAll();
        }
        Daemons.awaitEnd(last);
    }
}
