package dev.volley.engine.support;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/** Makes the engine's threads. They are named daemons that inherit nothing from the thread that needed them. */
public final class Threads {
    /** How long a thread waits for work before it retires. */
    public static final long IDLE_NANOS = SECONDS.toNanos(5);

    private static final int FIRST_WITH_VIRTUAL_THREADS = 21;

    private Threads() {}

    /** Returns a factory whose threads have the context class loader that the calling thread has now. */
    public static ThreadFactory platform(String role) {
        AtomicInteger count = new AtomicInteger();
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return task -> {
            Thread thread = new Thread(null, task, "volley-" + role + "-" + count.incrementAndGet(), 0, false);
            thread.setDaemon(true);
            thread.setContextClassLoader(loader);
            return thread;
        };
    }

    /** Returns a pool of virtual threads, if they are wanted and the JDK has them, and otherwise of platform threads. */
    public static Pool unbounded(String role, boolean virtual, Log log) {
        if (!virtual || Runtime.version().feature() < FIRST_WITH_VIRTUAL_THREADS) {
            return new Relay(platform(role), log);
        }
        ExecutorService threads = virtual(role);
        return new Pool() {
            @Override
            public void execute(Runnable task) {
                threads.execute(task);
            }

            @Override
            public void close() {
                threads.shutdown();
            }
        };
    }

    /** Calls public methods by name, because the same jar runs on 17. */
    private static ExecutorService virtual(String role) {
        try {
            Class<?> type = Class.forName("java.lang.Thread$Builder");
            Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
            type.getMethod("name", String.class, long.class).invoke(builder, "volley-" + role + "-", 1L);
            type.getMethod("inheritInheritableThreadLocals", boolean.class).invoke(builder, false);
            ThreadFactory plain = (ThreadFactory) type.getMethod("factory").invoke(builder);
            ClassLoader loader = Thread.currentThread().getContextClassLoader();
            ThreadFactory factory = task -> {
                Thread thread = plain.newThread(task);
                thread.setContextClassLoader(loader);
                return thread;
            };
            return (ExecutorService) Executors.class
                    .getMethod("newThreadPerTaskExecutor", ThreadFactory.class)
                    .invoke(null, factory);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This JDK's virtual threads cannot be reached", e);
        }
    }
}
