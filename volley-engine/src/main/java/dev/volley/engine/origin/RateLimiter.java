package dev.volley.engine.origin;

import dev.volley.Priority;
import dev.volley.TimeoutError;
import dev.volley.engine.call.Rank;
import dev.volley.engine.call.Scope;
import dev.volley.engine.call.WaitingLine;
import dev.volley.engine.support.Timer;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A token bucket for one origin, which also keeps to the pauses and quotas that the origin announces. Requests wait by
 * priority, and hold no thread or slot. Times are milliseconds by the queue's clock. Thread-safe.
 *
 * <p>A request with a permit may still have to wait for a network slot. Its token is not refilled until the request is
 * sent, or many such requests could be sent in one burst.
 */
public final class RateLimiter {
    /** One request's claim to a token. */
    public final class Permit extends WaitingLine.Entry {
        private final Scope scope;
        private final Consumer<Permit> onGranted;
        private final Consumer<TimeoutError> onRefused;
        private int priority;
        private boolean unsent;

        private Permit(Scope scope, Consumer<Permit> onGranted, Consumer<TimeoutError> onRefused) {
            this.scope = scope;
            this.onGranted = onGranted;
            this.onRefused = onRefused;
        }

        /** Records that the request is being sent now, or that it never will be. It may be called twice. */
        public void spend() {
            long now = clock.millis();
            synchronized (RateLimiter.this) {
                refill(now);
                dequeue(this);
                granted -= unsent ? 1 : 0;
                unsent = false;
            }
        }
    }

    private final WaitingLine<Permit> line = new WaitingLine<>();
    private final int[] waitingByPriority = new int[Priority.values().length];
    private final double perMilli;
    private final double burst;
    private final Clock clock;
    private final Timer timer;
    private final Executor workers;
    private double tokens;
    private long refilledAt;
    private int granted;
    private long pausedUntil = Long.MIN_VALUE;
    private long quota;
    private long quotaUntil = Long.MIN_VALUE;
    private boolean polling;

    public RateLimiter(double perSecond, Clock clock, Timer timer, Executor workers) {
        this.clock = clock;
        this.timer = timer;
        this.workers = workers;
        perMilli = perSecond / 1000;
        burst = Math.max(1, Math.floor(perSecond));
        tokens = burst;
    }

    /**
     * Runs {@code onGranted} as a step of the scope once there is a token. If the request cannot start before its
     * deadline, the other action runs instead.
     */
    public void acquire(Scope scope, Consumer<Permit> onGranted, Consumer<TimeoutError> onRefused) {
        Permit permit = new Permit(scope, onGranted, onRefused);
        long now = clock.millis();
        boolean free;
        boolean late = false;
        synchronized (this) {
            refill(now);
            free = line.isEmpty() && take(permit, now);
            if (!free) {
                int ahead = IntStream.rangeClosed(0, scope.rank().priorityIndex())
                        .map(i -> waitingByPriority[i])
                        .sum();
                late = isTooLate(permit, ahead, now);
                if (!late) {
                    enqueue(permit);
                    poll();
                }
            }
        }
        if (late) {
            refuse(permit);
            return;
        }
        scope.onClose(permit::spend, () -> move(permit));
        if (free) {
            onGranted.accept(permit);
        } else {
            scope.trace().mark("rate-limit-wait");
        }
    }

    /** Takes a token for a request that is sent at once. If there is none, the requests after it wait for longer. */
    public void borrow() {
        long now = clock.millis();
        synchronized (this) {
            refill(now);
            tokens--;
            quota = Math.max(0, quota - 1);
        }
    }

    /**
     * Applies a quota that the origin has announced: at most {@code remaining} more requests within the given time. A
     * quota of zero is a pause.
     */
    public void heed(long remaining, long forMillis) {
        long now = clock.millis();
        List<Permit> late = new ArrayList<>();
        synchronized (this) {
            if (remaining > 0) {
                quota = Math.max(0, remaining - granted);
                quotaUntil = now + forMillis;
                return;
            } else if (now + forMillis <= pausedUntil) {
                return;
            }
            pausedUntil = now + forMillis;
            int ahead = 0;
            for (Permit permit : line.toList()) {
                if (isTooLate(permit, ahead, now)) {
                    dequeue(permit);
                    late.add(permit);
                } else {
                    ahead++;
                }
            }
        }
        late.forEach(RateLimiter::refuse);
    }

    /** Returns whether the origin has asked for a pause that is not over. */
    public boolean isPaused() {
        long now = clock.millis();
        synchronized (this) {
            return now < pausedUntil;
        }
    }

    public synchronized int waiting() {
        return IntStream.of(waitingByPriority).sum();
    }

    public boolean isIdle() {
        long now = clock.millis();
        synchronized (this) {
            refill(now);
            return line.isEmpty() && tokens >= burst && now >= Math.max(pausedUntil, quotaUntil);
        }
    }

    private static void refuse(Permit permit) {
        permit.scope.post(() -> {
            permit.scope.trace().mark("rate-limit-refused");
            permit.onRefused.accept(
                    new TimeoutError("its origin's rate limit would not let it start within its deadline", null));
        });
    }

    private boolean isTooLate(Permit permit, int ahead, long now) {
        long blockedUntil = Math.max(now, Math.max(pausedUntil, ahead >= quota ? quotaUntil : now));
        double wait = Math.max(
                (ahead + 1 - tokens) / perMilli, blockedUntil - now + Math.max(0, ahead + 1 - burst) / perMilli);
        return wait * 1e6 >= (double) (permit.scope.deadlineNanos() - Timer.now());
    }

    private void refill(long now) {
        tokens = Math.min(burst - granted, tokens + Math.max(0, now - refilledAt) * perMilli);
        // Threads read the clock before they take the lock, so a time can be slightly in the past. Only a step back of
        // over a second means that the clock was set back.
        refilledAt = now > refilledAt || refilledAt - now > 1000 ? now : refilledAt;
    }

    private boolean take(Permit permit, long now) {
        if (tokens < 1 - 1e-9 || now < pausedUntil || (now < quotaUntil && quota == 0)) {
            return false;
        }
        tokens--;
        quota = Math.max(0, quota - 1);
        granted++;
        permit.unsent = true;
        return true;
    }

    /**
     * Checks the waiting requests on every tick of the timer. The clock may be a test's, which gives no notice when it
     * moves.
     */
    private void poll() {
        if (!polling && !line.isEmpty()) {
            polling = true;
            timer.schedule(0, workers, this::serve);
        }
    }

    private void serve() {
        long now = clock.millis();
        List<Permit> served = new ArrayList<>();
        synchronized (this) {
            refill(now);
            for (Permit first = line.first(); first != null && take(first, now); first = line.first()) {
                dequeue(first);
                served.add(first);
            }
            polling = false;
            poll();
        }
        served.forEach(permit -> permit.scope.execute(() -> permit.onGranted.accept(permit), Runnable::run));
    }

    private synchronized void move(Permit permit) {
        if (dequeue(permit)) {
            enqueue(permit);
        }
    }

    private void enqueue(Permit permit) {
        Rank rank = permit.scope.rank();
        permit.priority = rank.priorityIndex();
        waitingByPriority[permit.priority]++;
        line.put(permit, rank.turn());
    }

    private boolean dequeue(Permit permit) {
        boolean removed = line.remove(permit);
        waitingByPriority[permit.priority] -= removed ? 1 : 0;
        return removed;
    }
}
