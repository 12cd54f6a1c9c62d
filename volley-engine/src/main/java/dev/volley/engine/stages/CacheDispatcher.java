package dev.volley.engine.stages;

import dev.volley.engine.call.Scope;
import dev.volley.engine.call.WaitingLine;
import java.util.List;
import java.util.concurrent.Executor;

/** Gives requests their turn at the cache: highest priority first, and first in, first out within one. */
public final class CacheDispatcher {
    private static final class LookUp extends WaitingLine.Entry {
        final Scope scope;
        final Runnable step;

        LookUp(Scope scope, Runnable step) {
            this.scope = scope;
            this.step = step;
        }
    }

    private final WaitingLine<LookUp> waiting = new WaitingLine<>();
    private final Executor threads;
    private volatile boolean paused;

    public CacheDispatcher(Executor threads) {
        this.threads = threads;
    }

    /** Runs the look-up as a step of the scope. A scope with a thread of its own waits only while this is paused. */
    void dispatch(Scope scope, Runnable step) {
        if (paused) {
            enqueue(scope, () -> scope.execute(step, Runnable::run));
        } else {
            // The scope of a send ignores the executor, and runs the step on its caller's thread.
            scope.execute(step, guarded -> enqueue(scope, guarded));
        }
    }

    public void setPaused(boolean wanted) {
        int count;
        synchronized (this) {
            count = paused && !wanted ? waiting.toList().size() : 0;
            paused = wanted;
        }
        for (int i = 0; i < count; i++) {
            threads.execute(this::runFirst);
        }
    }

    public synchronized List<Scope> waiting() {
        return waiting.toList().stream().map(lookUp -> lookUp.scope).toList();
    }

    private void enqueue(Scope scope, Runnable step) {
        LookUp lookUp = new LookUp(scope, step);
        boolean running;
        synchronized (this) {
            waiting.put(lookUp, scope.rank().turn());
            running = !paused;
        }
        scope.onClose(() -> remove(lookUp));
        if (running) {
            threads.execute(this::runFirst);
        }
    }

    private synchronized void remove(LookUp lookUp) {
        waiting.remove(lookUp);
    }

    private void runFirst() {
        LookUp first;
        synchronized (this) {
            first = paused ? null : waiting.first();
            if (first == null) {
                return;
            }
            waiting.remove(first);
        }
        first.step.run();
    }
}
