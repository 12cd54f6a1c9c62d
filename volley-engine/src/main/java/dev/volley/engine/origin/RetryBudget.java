package dev.volley.engine.origin;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.engine.support.Timer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Keeps retries from multiplying an outage. Each origin has a reserve that retries and hedges draw on, and that first attempts
 * and time refill. An origin whose reserve is full is not remembered.
 */
public final class RetryBudget {
    private static final double RESERVE = 30;
    private static final double REFILL_PER_NANO = 1e-9;
    private static final int SWEEP_ABOVE = 4096;

    private record Balance(double retries, long nanos) {
        double at(long now) {
            return Math.min(RESERVE, retries + Math.max(0, now - nanos) * REFILL_PER_NANO);
        }
    }

    private final Map<String, Balance> balances = new ConcurrentHashMap<>();
    private volatile long sweptNanos;

    /** Credits the origin for a first attempt. A hundred of those earn {@code percent} retries. */
    public void earn(String origin, int percent) {
        if (!balances.isEmpty()) {
            long now = Timer.now();
            balances.computeIfPresent(origin, (key, balance) -> {
                double retries = balance.at(now) + percent / 100.0;
                return retries >= RESERVE ? null : new Balance(retries, now);
            });
        }
    }

    public boolean spend(String origin) {
        long now = Timer.now();
        if (balances.size() > SWEEP_ABOVE && now - sweptNanos > SECONDS.toNanos(1)) {
            sweptNanos = now;
            balances.values().removeIf(balance -> balance.at(now) >= RESERVE);
        }
        AtomicBoolean granted = new AtomicBoolean();
        balances.compute(origin, (key, balance) -> {
            double retries = balance == null ? RESERVE : balance.at(now);
            granted.set(retries >= 1);
            return new Balance(retries >= 1 ? retries - 1 : retries, now);
        });
        return granted.get();
    }
}
