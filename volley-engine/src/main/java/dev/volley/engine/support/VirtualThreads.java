package dev.volley.engine.support;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;

/**
 * Runs each task on a virtual thread. Virtual threads are not preempted, so code that spins on them, anywhere in the
 * JVM, can occupy every carrier. A task therefore goes to a platform thread if no virtual one has started for a while.
 */
final class VirtualThreads implements Executor {
    private static final int FIRST_JDK = 21;
    private static final long PATIENCE_NANOS = MILLISECONDS.toNanos(200);

    private final ClassLoader loader = Thread.currentThread().getContextClassLoader();
    private final ThreadFactory factory;
    private final Executor platform;
    private final Timer timer;
    private volatile long lastStartNanos;

    /** Calls public methods by name, because the same jar runs on 17. */
    VirtualThreads(String prefix, Executor platform, Timer timer) {
        this.platform = platform;
        this.timer = timer;
        try {
            Class<?> type = Class.forName("java.lang.Thread$Builder");
            Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
            type.getMethod("name", String.class, long.class).invoke(builder, prefix + "-", 1L);
            type.getMethod("inheritInheritableThreadLocals", boolean.class).invoke(builder, false);
            factory = (ThreadFactory) type.getMethod("factory").invoke(builder);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This JDK's virtual threads cannot be reached", e);
        }
    }

    static boolean exist() {
        return Runtime.version().feature() >= FIRST_JDK;
    }

    @Override
    public void execute(Runnable task) {
        Once once = new Once(task);
        Timer.Timeout rescue = scheduleRescue(once);
        Thread thread = factory.newThread(() -> {
            lastStartNanos = Timer.now();
            rescue.cancel();
            once.run();
        });
        thread.setContextClassLoader(loader);
        thread.start();
    }

    private Timer.Timeout scheduleRescue(Once task) {
        long since = Timer.now();
        return timer.schedule(since + PATIENCE_NANOS, Runnable::run, () -> {
            if (task.isPending() && lastStartNanos < since) {
                platform.execute(task);
            } else if (task.isPending()) {
                scheduleRescue(task);
            }
        });
    }
}
