package dev.volley.engine.origin;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Stops the requests to an origin that keeps failing, and lets one through now and then to see whether it is back.
 * Times are milliseconds by the queue's clock. Thread-safe.
 */
public final class CircuitBreaker {
    private static final int FAILURES_IN_A_ROW = 5;
    private static final int MIN_ATTEMPTS = 20;
    private static final int WINDOW_SECONDS = 30;
    private static final long FIRST_PAUSE = 5000;
    private static final long MAX_PAUSE = 60_000;

    /** The right to make one attempt. Its outcome counts only if the breaker has not opened or closed since. */
    public record Permit(int period, boolean probe) {}

    private static final class Second {
        final long number;
        int attempts;
        int failures;

        Second(long number) {
            this.number = number;
        }
    }

    private final Deque<Second> window = new ArrayDeque<>();
    private int period;
    private int inARow;
    private int failedProbes;
    private boolean open;
    private boolean probing;
    private long openedAt;
    private long pause;

    /** Returns null while the breaker is open, unless it is time for a probe. */
    public synchronized @Nullable Permit tryAcquire(long now) {
        if (!open) {
            return new Permit(period, false);
        } else if (probing || (now >= openedAt && now - openedAt < pause)) {
            return null;
        }
        probing = true;
        return new Permit(period, true);
    }

    /**
     * As {@link #tryAcquire}, for a request that an attempt interceptor makes, such as for a token. A probe that is
     * running may be waiting for this request, so the request is then let through as a probe too.
     */
    public synchronized @Nullable Permit tryAcquireForAnother(long now) {
        return probing ? new Permit(period, true) : tryAcquire(now);
    }

    /** Returns whether an attempt that has waited since it got its permit may still be made. */
    public synchronized boolean stillAllows(Permit permit) {
        return !open || permit.probe();
    }

    /** Returns a permit without recording an outcome, as for an attempt that was cancelled. */
    public synchronized void release(Permit permit) {
        probing &= !(permit.probe() && permit.period() == period);
    }

    public synchronized void record(Permit permit, boolean failed, long now) {
        if (permit.period() != period) {
            return;
        } else if (permit.probe()) {
            failedProbes = failed ? failedProbes + 1 : 0;
            change(failed, now);
            return;
        }
        forgetOld(now);
        if (window.isEmpty() || window.getLast().number != now / 1000) {
            window.add(new Second(now / 1000));
        }
        window.getLast().attempts++;
        window.getLast().failures += failed ? 1 : 0;
        inARow = failed ? inARow + 1 : 0;
        if (inARow >= FAILURES_IN_A_ROW || failsHalfOfTheTime()) {
            change(true, now);
        }
    }

    private boolean failsHalfOfTheTime() {
        int attempts = 0;
        int failures = 0;
        for (Second second : window) {
            attempts += second.attempts;
            failures += second.failures;
        }
        return attempts >= MIN_ATTEMPTS && 2L * failures >= attempts;
    }

    private void forgetOld(long now) {
        while (!window.isEmpty() && Math.abs(now / 1000 - window.getFirst().number) >= WINDOW_SECONDS) {
            window.remove();
        }
    }

    /**
     * After a failed probe the pause doubles, and is shortened at random so that the instances of a service do not all
     * probe at once.
     */
    private void change(boolean toOpen, long now) {
        period++;
        open = toOpen;
        probing = false;
        inARow = 0;
        window.clear();
        openedAt = now;
        long doubled = Math.min(MAX_PAUSE, FIRST_PAUSE << Math.min(failedProbes, 8));
        pause = failedProbes == 0 ? doubled : ThreadLocalRandom.current().nextLong(doubled * 3 / 4, doubled + 1);
    }

    public synchronized boolean isOpen() {
        return open;
    }

    /** Returns whether nothing has been asked of the origin for so long that it may be forgotten. */
    public synchronized boolean isIdle(long now) {
        forgetOld(now);
        return open ? !probing && now - openedAt > 2 * MAX_PAUSE : window.isEmpty();
    }
}
