package dev.volley.transport.internal;

import dev.volley.spi.DaemonThreads;
import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;

/** Starts helper threads, and ends the waits of blocked ones. */
public final class Threads {
    private Threads() {}

    /** Returns an unstarted daemon thread that inherits nothing from its creator, not even the context class loader. */
    public static Thread daemon(String name, Runnable task) {
        Thread thread = DaemonThreads.named(name).newThread(task);
        thread.setContextClassLoader(Threads.class.getClassLoader());
        return thread;
    }

    /** Closes something from which nothing more is wanted, which also wakes a thread that is blocked on it. */
    public static void closeQuietly(@Nullable Closeable resource) {
        try {
            if (resource != null) {
                resource.close();
            }
        } catch (IOException e) {
            System.getLogger(Threads.class.getName())
                    .log(Level.DEBUG, "Closing threw {0}", e.getClass().getName());
        }
    }
}
