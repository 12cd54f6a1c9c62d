package dev.volley.cache.disk;

import dev.volley.spi.DaemonThreads;
import org.jspecify.annotations.Nullable;

/** Creates the cache's daemon threads, which inherit nothing from the thread that starts them. */
final class Daemons {
    private Daemons() {}

    static Thread create(Runnable task, String name) {
        Thread thread = DaemonThreads.named(name).newThread(task);
        thread.setContextClassLoader(null);
        return thread;
    }

    /** Waits for the thread to end. An interrupt does not end the wait, and the interrupt flag is restored. */
    static void awaitEnd(@Nullable Thread thread) {
        boolean interrupted = false;
        while (thread != null && thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
