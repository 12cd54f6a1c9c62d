package dev.volley.engine.call;

import dev.volley.QueueFullError;
import dev.volley.engine.settings.Keys;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;

/**
 * Enforces {@code volley.queue.max-waiting}. It counts the calls that have not ended, and refuses new ones while too
 * many are waiting.
 *
 * <p>One stalled origin can reach the limit alone, and that must not shut out the others. So beyond the limit there is
 * a reserve of the same size. An origin gets a place in the reserve only while its own waiting calls number less than
 * half of the places that are still free. The origin that filled the queue therefore gets none.
 */
public final class WaitingLimit {
    private final int max;
    private final IntSupplier inFlight;
    private final ToIntFunction<String> inFlightAt;
    private final AtomicInteger unfinished = new AtomicInteger();
    private final Runnable leaveUncounted = unfinished::decrementAndGet;

    /**
     * The number of calls for each origin. Calls are counted here only if they arrive while the queue is over a quarter
     * full, so a healthy queue never touches this map.
     */
    private final Map<String, Integer> byOrigin = new ConcurrentHashMap<>();

    /** The functions give the number of network slots in use, in all and by one origin. */
    public WaitingLimit(int max, IntSupplier inFlight, ToIntFunction<String> inFlightAt) {
        this.max = max;
        this.inFlight = inFlight;
        this.inFlightAt = inFlightAt;
    }

    /** Returns the number of calls that have not ended and hold no network slot. */
    public int waiting() {
        return Math.max(0, unfinished.get() - inFlight.getAsInt());
    }

    /**
     * Counts one more call, and returns what to run, once, when it has ended.
     *
     * @throws QueueFullError if there is no room for it
     */
    Runnable enter(String origin) {
        if (unfinished.incrementAndGet() <= max / 4) {
            return leaveUncounted;
        }
        long others = byOrigin.merge(origin, 1, Integer::sum) - 1L;
        Runnable leave = () -> {
            byOrigin.computeIfPresent(origin, (name, count) -> count == 1 ? null : count - 1);
            unfinished.decrementAndGet();
        };
        long ahead = waiting() - 1L;
        if (ahead >= max && 2 * Math.max(0, others - inFlightAt.applyAsInt(origin)) >= 2L * max - ahead) {
            leave.run();
            throw new QueueFullError(max + " requests are waiting already (" + Keys.MAX_WAITING + ")");
        }
        return leave;
    }
}
