package dev.volley.engine.call;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.volley.engine.support.Timer;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs every step of a call on the thread that called {@code send}. Steps are posted to a mailbox, which that thread
 * drains. If the request never has to wait, each step posts the next before it returns, so the thread never parks and
 * no other thread is involved.
 */
final class CallerThread implements Runner {
    /**
     * A thread that is blocked on a socket ignores an interrupt, so the timer polls its interrupt status at this
     * interval.
     */
    private static final long INTERRUPT_CHECK_NANOS = MILLISECONDS.toNanos(20);

    private final Thread caller = Thread.currentThread();
    private final AtomicReference<@Nullable Runnable> mailbox = new AtomicReference<>();
    private final Timer timer;
    private @Nullable Runnable beforeWaiting;
    private volatile boolean stopped;

    CallerThread(Timer timer) {
        this.timer = timer;
    }

    /** Runs steps until {@link #stop} is called. */
    void run(Runnable onInterrupted) {
        while (!stopped) {
            if (caller.isInterrupted()) {
                onInterrupted.run();
            }
            Runnable next = mailbox.getAndSet(null);
            if (next != null) {
                next.run();
            } else if (!stopped) {
                prepareToWait();
                LockSupport.park(this);
            }
        }
    }

    /** Drops the steps that are left. Their scope has freed whatever they held. */
    void stop() {
        stopped = true;
        mailbox.lazySet(null);
        wake();
    }

    boolean isStopped() {
        return stopped;
    }

    @Override
    public void execute(Runnable step, Executor pool) {
        post(step);
    }

    @Override
    public void post(Runnable task) {
        if (!stopped) {
            if (!mailbox.compareAndSet(null, task)) {
                mailbox.updateAndGet(first -> first == null ? task : both(first, task));
            }
            wake();
        }
    }

    private static Runnable both(Runnable first, Runnable second) {
        return () -> {
            first.run();
            second.run();
        };
    }

    @Override
    public boolean isCurrent() {
        return caller.equals(Thread.currentThread());
    }

    @Override
    public boolean isConfined() {
        return true;
    }

    @Override
    public void beforeWaiting(Runnable action) {
        beforeWaiting = action;
    }

    @Override
    public void prepareToWait() {
        Runnable action = beforeWaiting;
        beforeWaiting = null;
        if (action != null) {
            action.run();
        }
    }

    private void wake() {
        if (!isCurrent()) {
            LockSupport.unpark(caller);
        }
    }

    /**
     * Polls for an interrupt, and then runs the action, which aborts the exchange but does not cancel the request. A
     * stack may itself interrupt the thread briefly in order to abort. So only the calling thread can tell, after the
     * exchange has returned, whether the application meant to cancel.
     */
    @Override
    public Runnable onInterrupt(Runnable action) {
        prepareToWait();
        InterruptCheck check = new InterruptCheck(action);
        check.schedule();
        return check::cancel;
    }

    private final class InterruptCheck {
        private final Runnable action;
        private Timer.@Nullable Timeout next;
        private boolean cancelled;

        InterruptCheck(Runnable action) {
            this.action = action;
        }

        synchronized void schedule() {
            if (!cancelled && !stopped) {
                next = timer.schedule(Timer.now() + INTERRUPT_CHECK_NANOS, Runnable::run, () -> {
                    if (caller.isInterrupted() && !stopped) {
                        action.run();
                    } else {
                        schedule();
                    }
                });
            }
        }

        synchronized void cancel() {
            cancelled = true;
            if (next != null) {
                next.cancel();
            }
        }
    }
}
