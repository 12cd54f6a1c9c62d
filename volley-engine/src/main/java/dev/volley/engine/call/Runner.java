package dev.volley.engine.call;

import dev.volley.engine.support.ElasticPool;
import java.util.concurrent.Executor;

/** Decides on which threads the steps of a scope run. */
interface Runner {
    /** Runs a step on the given pool, or on the caller's thread for a {@code send}. */
    void execute(Runnable step, Executor pool);

    /** Runs a task later, on a thread where the application's code may run. */
    void post(Runnable task);

    /** Returns whether a task for {@link #post} may just as well run on the current thread. */
    boolean isCurrent();

    /**
     * Returns whether all steps run on the thread that called {@code send}. That thread is gone once its call has
     * ended.
     */
    default boolean isConfined() {
        return false;
    }

    /**
     * Runs the action before the work first waits for anything. Only the runner of a {@code send} knows when that is,
     * so the others run it at once.
     */
    default void beforeWaiting(Runnable action) {
        action.run();
    }

    /** Runs the action of {@link #beforeWaiting} now, unless it has run already. */
    default void prepareToWait() {}

    /** Runs the action if the thread of a {@code send} is interrupted. The returned task stops watching for that. */
    default Runnable onInterrupt(Runnable action) {
        return () -> {};
    }

    /** Runs each step on the pool that the stage names, and the application's code on {@code home}. */
    record Pooled(ElasticPool home) implements Runner {
        @Override
        public void execute(Runnable step, Executor pool) {
            pool.execute(step);
        }

        @Override
        public void post(Runnable task) {
            home.execute(task);
        }

        @Override
        public boolean isCurrent() {
            return home.isCurrent();
        }
    }
}
