package dev.volley.internal;

import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.concurrent.ThreadFactory;
import java.util.function.Supplier;

/** Makes daemon threads that inherit nothing from the thread that needs them. */
public final class DetachedThreads {
    private static final int FIRST_WITHOUT_ACCESS_CONTROL = 24;

    private DetachedThreads() {}

    /** Returns a factory whose threads have the context class loader of the thread that calls this. */
    @SuppressWarnings("ThreadPriorityCheck") // It only undoes what is inherited.
    public static ThreadFactory factory(Supplier<String> names) {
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
