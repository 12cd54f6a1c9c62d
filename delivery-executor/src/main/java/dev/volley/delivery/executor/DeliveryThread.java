package dev.volley.delivery.executor;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.volley.spi.DaemonThreads;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;

/** Runs tasks in order on one daemon thread, which exists only while there is work or has just been. */
final class DeliveryThread implements Executor {
    private final ThreadPoolExecutor pool;

    DeliveryThread(Duration idleTime) {
        // The pool has no core thread. It would hand a task straight to a new core thread, ahead of those that are
        // queued.
        pool = new ThreadPoolExecutor(
                0,
                1,
                idleTime.toNanos(),
                NANOSECONDS,
                new LinkedBlockingQueue<>(),
                DaemonThreads.named("volley-delivery"));
    }

    @Override
    public void execute(Runnable task) {
        try {
            pool.execute(task);
        } catch (OutOfMemoryError noThread) {
            // The caller runs a task that is refused, so it must not stay queued as well.
            pool.remove(task);
            throw noThread;
        }
    }

    /** Ends the thread as soon as it has nothing to do. Unlike a shutdown, this keeps a late task in its order. */
    void stopIdling() {
        pool.setKeepAliveTime(1, NANOSECONDS);
    }
}
