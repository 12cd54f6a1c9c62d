package dev.volley.spi;

import static java.util.Objects.requireNonNull;

import dev.volley.internal.DetachedThreads;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Makes threads for a plugin that starts them on demand.
 *
 * <p>A plain {@code new Thread} inherits the context class loader, the group, the inheritable thread-locals and the
 * access control context of whichever caller happened to need it, and so keeps that caller's class loader alive. These
 * threads inherit none of that. They are daemons, and have the context class loader of the thread that made the
 * factory, so make the factory when the plugin is created.
 */
public final class DaemonThreads {
    private DaemonThreads() {}

    /** Returns a factory whose threads all have this name. */
    public static ThreadFactory named(String name) {
        requireNonNull(name, "name");
        return DetachedThreads.factory(() -> name);
    }

    /** Returns a factory whose threads are named {@code prefix-1}, {@code prefix-2} and so on. */
    public static ThreadFactory numbered(String prefix) {
        requireNonNull(prefix, "prefix");
        AtomicInteger count = new AtomicInteger();
        return DetachedThreads.factory(() -> prefix + "-" + count.incrementAndGet());
    }
}
