package dev.volley.engine.call;

import dev.volley.VolleyError;
import dev.volley.engine.body.Failures;
import dev.volley.engine.body.Reply;
import dev.volley.engine.support.Timer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The context of one piece of work, such as a call, a shared fetch or a hedged attempt. It has the work's deadline and
 * rank, schedules its steps, and releases its resources at the end. Thread-safe.
 *
 * <p>Any thread can close a scope at any time. Steps that have not begun are then dropped, and callbacks may never be
 * called. A stage must therefore register everything that it holds or waits for with {@link #onClose}. An exception
 * from a step goes straight to the scope's owner, which ends the work and closes the scope.
 *
 * <p>There are four ways to take a step. {@link #run} takes it here and now. {@link #execute} moves it to a pool that
 * the stage names. {@link #post} moves it to a thread where the application's code may run, and {@link #resume} does so
 * only if the current thread is not one of those.
 */
public final class Scope {
    /** The receiver of the work's outcome. */
    public interface Owner {
        /** Ends the work with an error, without giving the stages a chance to recover. */
        void fail(VolleyError error);

        /**
         * Offers a stale reply to deliver while it is refreshed. Returns whether the owner accepts it, and then still
         * expects the final reply.
         */
        default boolean offerInterim(Reply stale) {
            return false;
        }

        /**
         * Asks permission for a step that cannot be undone, such as replacing a downloaded file. Once this has returned
         * true, the work may briefly outlast its deadline.
         */
        default boolean commit() {
            return true;
        }
    }

    /** What a scope does when it is closed, or when its rank changes. */
    public final class Registration {
        private final Runnable onClose;
        private final @Nullable Runnable onRankChange;
        private @Nullable Registration older;
        private @Nullable Registration newer;
        private boolean linked;

        private Registration(Runnable onClose, @Nullable Runnable onRankChange) {
            this.onClose = onClose;
            this.onRankChange = onRankChange;
        }

        /**
         * Unregisters the actions. Returns false if it is too late, because the scope has been closed or they were
         * removed before.
         */
        public boolean remove() {
            synchronized (Scope.this) {
                if (!linked || closed) {
                    return false;
                }
                linked = false;
                if (older != null) {
                    older.newer = newer;
                }
                if (newer != null) {
                    newer.older = older;
                } else {
                    newest = older;
                }
                return true;
            }
        }
    }

    private final Owner owner;
    private final Runner runner;
    private final Runner workers;
    private final Trace trace;

    /** Shared with the scope's children. */
    private final AtomicLong deadlineNanos;

    private volatile Rank rank;
    private volatile boolean closed;
    private @Nullable BiConsumer<Scope, Callback> fallback;
    private @Nullable Registration newest;

    Scope(Owner owner, Runner runner, Runner workers, Trace trace, long deadlineNanos, Rank rank) {
        this(owner, runner, workers, trace, new AtomicLong(deadlineNanos), rank);
    }

    private Scope(Owner owner, Runner runner, Runner workers, Trace trace, AtomicLong deadlineNanos, Rank rank) {
        this.owner = owner;
        this.runner = runner;
        this.workers = workers;
        this.trace = trace;
        this.deadlineNanos = deadlineNanos;
        this.rank = rank;
    }

    /** Returns an open scope for other work of the same owner. */
    Scope renewed() {
        return new Scope(owner, runner, workers, trace, deadlineNanos(), rank);
    }

    /** Returns a scope on the queue's threads for a part of this work. It follows this one's rank, and closes with it. */
    public Scope child(Consumer<VolleyError> onFailure) {
        Owner part = new Owner() {
            @Override
            public void fail(VolleyError error) {
                onFailure.accept(error);
            }

            @Override
            public boolean commit() {
                return owner.commit();
            }
        };
        Scope child = new Scope(part, workers, workers, trace, deadlineNanos, rank);
        onClose(child::close, () -> child.setRank(rank).run());
        return child;
    }

    /** Returns a scope on the queue's threads that is not closed with this one, for work that others may wait for. */
    public Scope detach(Owner newOwner) {
        return new Scope(newOwner, workers, workers, trace, deadlineNanos(), rank);
    }

    /**
     * As {@link #detach}, but if this scope runs on the thread of a {@code send}, the new scope uses that thread too.
     *
     * @param onThreadGone runs when this scope closes, after which that thread is no longer available
     */
    public Scope detachOnSameThread(Owner newOwner, Runnable onThreadGone) {
        if (!runner.isConfined()) {
            return detach(newOwner);
        }
        onClose(onThreadGone);
        return new Scope(newOwner, runner, workers, trace, deadlineNanos(), rank);
    }

    public Owner owner() {
        return owner;
    }

    public Trace trace() {
        return trace;
    }

    /** Returns when the work expires, by {@link Timer#now}, or {@link Timer#NEVER}. */
    public long deadlineNanos() {
        return deadlineNanos.get();
    }

    /** Changes the deadline of a detached scope and its children, when it goes on for another request. */
    public void setDeadline(long nanos) {
        deadlineNanos.set(nanos);
    }

    public Rank rank() {
        return rank;
    }

    /**
     * Changes the rank. The returned task moves the work to its new position in each queue where it waits, and must be
     * run outside any lock.
     */
    public Runnable setRank(Rank changed) {
        if (changed.equals(rank)) {
            return () -> {};
        }
        rank = changed;
        return () -> {
            List<Runnable> actions = new ArrayList<>();
            synchronized (this) {
                for (Registration each = newest; each != null; each = each.older) {
                    if (each.onRankChange != null) {
                        actions.add(each.onRankChange);
                    }
                }
            }
            actions.forEach(Runnable::run);
        };
    }

    /**
     * Sets the action that may still answer with a stale response if the deadline passes. It runs in a new scope. Null
     * removes it.
     */
    public synchronized void setFallback(@Nullable BiConsumer<Scope, Callback> answer) {
        fallback = answer;
    }

    @Nullable
    synchronized BiConsumer<Scope, Callback> fallback() {
        return fallback;
    }

    /** Runs a step on the given pool, or on the caller's thread for a {@code send}. */
    public void execute(Runnable step, Executor pool) {
        runner.execute(() -> run(step), pool);
    }

    /** Runs a step later, on a thread where it may lead to the application's code. */
    public void post(Runnable step) {
        runner.post(() -> run(step));
    }

    /**
     * As {@link #post}, but runs the step at once if the current thread is suitable. The step may block, so call this
     * only when the thread has no other request to serve.
     */
    public void resume(Runnable step) {
        if (runner.isCurrent()) {
            run(step);
        } else {
            post(step);
        }
    }

    /** Makes sure that the deadline is being timed. A step calls this before it runs code that may wait. */
    public void prepareToWait() {
        runner.prepareToWait();
    }

    /** Runs a task on a worker, even if the scope is closed. */
    public void postAfterClose(Runnable task) {
        workers.post(task);
    }

    /** Runs a step on the current thread. */
    public void run(Runnable step) {
        try {
            if (!closed) {
                step.run();
            }
        } catch (Throwable t) {
            fail(Failures.of(t, "a plugin"));
        }
    }

    /** Fails the work directly, bypassing the stages' callbacks. It does nothing if the scope is closed. */
    public void fail(VolleyError error) {
        if (!closed) {
            owner.fail(error);
        }
    }

    public boolean isOpen() {
        return !closed;
    }

    /**
     * Registers an action to run when the scope is closed, or runs it now if the scope is closed already. The action
     * must not throw.
     */
    public Registration onClose(Runnable action) {
        return onClose(action, null);
    }

    /** As {@link #onClose(Runnable)}, for work that waits in a line and must move when the rank changes. */
    public Registration onClose(Runnable action, @Nullable Runnable onRankChange) {
        Registration registration = new Registration(action, onRankChange);
        synchronized (this) {
            if (!closed) {
                registration.linked = true;
                registration.older = newest;
                if (newest != null) {
                    newest.newer = registration;
                }
                newest = registration;
                return registration;
            }
        }
        action.run();
        return registration;
    }

    /**
     * Registers the action that aborts a blocking call. It runs if the scope is closed, or if the thread of a {@code
     * send} is interrupted.
     *
     * @return what to run once the call has returned
     */
    public Runnable whileBlocked(Runnable abort) {
        Registration registration = onClose(abort);
        Runnable unwatch = runner.onInterrupt(() -> workers.post(abort));
        return () -> {
            unwatch.run();
            registration.remove();
        };
    }

    /** Runs what was registered, the latest first. */
    public void close() {
        Registration latest;
        synchronized (this) {
            closed = true;
            latest = newest;
            newest = null;
        }
        for (Registration each = latest; each != null; each = each.older) {
            each.onClose.run();
        }
    }
}
