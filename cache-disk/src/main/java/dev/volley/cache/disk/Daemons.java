package dev.volley.cache.disk;

import dev.volley.spi.DaemonThreads;
import org.jspecify.annotations.Nullable;

/** The cache's threads, which inherit nothing from the thread that needed them. */
final class Daemons {
    private Daemons() {}

    static Thread create(Runnable task, String name) {
        Thread thread = DaemonThreads.named(name).newThread(task);
        thread.setContextClassLoader(null);
        return thread;
    }

    /** An interrupt does not end the wait, and is kept. */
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
