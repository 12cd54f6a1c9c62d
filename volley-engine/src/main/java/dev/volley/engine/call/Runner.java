package dev.volley.engine.call;

import dev.volley.engine.support.ElasticPool;
import java.util.concurrent.Executor;

/** Decides on which threads the steps of a scope run. */
interface Runner {
    /** Runs a step on the pool that is meant for it, unless the scope has a thread of its own. */
    void execute(Runnable step, Executor pool);

    /** Runs a task later, on a thread where the application's code may run. */
    void post(Runnable task);

    /** Returns whether the current thread is as good as the one that {@link #post} would use. */
    boolean isCurrent();

    /** Returns whether all steps run on one thread, which leaves when its call ends. */
    default boolean isConfined() {
        return false;
    }

    /** Runs the action before the work first waits for anything. Only a thread of its own can tell when that is. */
    default void beforeWaiting(Runnable action) {
        action.run();
    }

    /** Has the action run if that one thread is interrupted, until the returned task is run. */
    default Runnable onInterrupt(Runnable action) {
        return () -> {};
    }

    /** Runs each step on its own pool, and the application's code on this one. */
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
