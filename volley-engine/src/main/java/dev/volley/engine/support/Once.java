package dev.volley.engine.support;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A task that runs at most once, however often it is called, and that can be withdrawn while it waits in a queue. */
public final class Once implements Runnable {
    private final AtomicReference<@Nullable Runnable> pending;

    public Once(Runnable task) {
        pending = new AtomicReference<>(task);
    }

    @Override
    public void run() {
        Runnable task = pending.getAndSet(null);
        if (task != null) {
            task.run();
        }
    }

    /** Lets go of the task and all that it refers to. */
    public void cancel() {
        pending.set(null);
    }

    boolean isPending() {
        return pending.get() != null;
    }
}
