package dev.volley.engine.origin;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * Keeps some state for each origin, and forgets that of idle ones once there are many. Thread-safe.
 *
 * @param <T> the state
 */
public final class PerOrigin<T> {
    private static final int MIN_SWEEP_SIZE = 1024;

    private final Map<String, T> states = new ConcurrentHashMap<>();
    private final Predicate<T> idle;
    private volatile int sweepSize = MIN_SWEEP_SIZE;

    /** {@code idle} tests whether a state can be dropped, because a new one would behave the same. */
    public PerOrigin(Predicate<T> idle) {
        this.idle = idle;
    }

    public T get(String origin, Supplier<T> create) {
        T known = states.get(origin);
        if (known != null) {
            return known;
        } else if (states.size() >= sweepSize) {
            states.values().removeIf(idle);
            sweepSize = Math.max(MIN_SWEEP_SIZE, 2 * states.size());
        }
        return states.computeIfAbsent(origin, name -> create.get());
    }

    public int sum(ToIntFunction<T> value) {
        return states.values().stream().mapToInt(value).sum();
    }
}
