package dev.volley.engine.call;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.volley.engine.support.Timer;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs every step on the thread that called {@code send}, from a mailbox. While nothing makes the request wait, the
 * next step is there as soon as one returns, so the thread never parks and no other is involved.
 */
final class CallerThread implements Runner {
    /** A blocked socket ignores an interrupt, so the timer looks for one this often. */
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

    private void prepareToWait() {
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
     * The action only aborts the exchange. A stack may interrupt the thread for a moment to abort one, so only the
     * thread itself can tell afterwards whether the interrupt was meant to cancel the request.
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
