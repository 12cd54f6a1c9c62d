package dev.volley.spi;

import static java.util.Objects.requireNonNull;

import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * Makes threads for a plugin that starts them on demand.
 *
 * <p>A plain {@code new Thread} inherits the context class loader, the group, the inheritable thread-locals and the
 * access control context of whichever caller happened to need it, and so keeps that caller's class loader alive. These
 * threads inherit none of that. They are daemons, and have the context class loader of the thread that made the
 * factory, so make the factory when the plugin is created.
 */
public final class DaemonThreads {
    private static final int FIRST_WITHOUT_ACCESS_CONTROL = 24;

    private DaemonThreads() {}

    /** Returns a factory whose threads all have this name. */
    public static ThreadFactory named(String name) {
        requireNonNull(name, "name");
        return factory(() -> name);
    }

    /** Returns a factory whose threads are named {@code prefix-1}, {@code prefix-2} and so on. */
    public static ThreadFactory numbered(String prefix) {
        requireNonNull(prefix, "prefix");
        AtomicInteger count = new AtomicInteger();
        return factory(() -> prefix + "-" + count.incrementAndGet());
    }

    @SuppressWarnings("ThreadPriorityCheck") // It only undoes what is inherited.
    private static ThreadFactory factory(Supplier<String> names) {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return task -> {
            Supplier<Thread> create = () -> new Thread(rootGroup(), task, names.get(), 0, false);
            Thread thread = Runtime.version().feature() < FIRST_WITHOUT_ACCESS_CONTROL
                    ? withoutCallersContext(create)
                    : create.get();
            thread.setDaemon(true);
            thread.setPriority(Thread.NORM_PRIORITY);
            thread.setContextClassLoader(loader);
            return thread;
        };
    }

    private static ThreadGroup rootGroup() {
        ThreadGroup group = Thread.currentThread().getThreadGroup();
        while (group.getParent() != null) {
            group = group.getParent();
        }
        return group;
    }

    @SuppressWarnings("removal") // Nothing else keeps a new thread from remembering the classes on the stack.
    private static Thread withoutCallersContext(Supplier<Thread> create) {
        return AccessController.doPrivileged((PrivilegedAction<Thread>) create::get);
    }
}
