package dev.volley.engine.call;

import dev.volley.QueueFullError;
import dev.volley.engine.settings.Keys;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;

/**
 * Counts the calls that have not ended, and refuses new ones while too many of them wait.
 *
 * <p>One stalled origin can fill the line, which must not shut the others out. So past the limit there is a reserve of
 * the same size, of which an origin gets a place while it has fewer waiting than half of what is left there. An origin
 * that filled the line therefore gets none.
 */
public final class WaitingLimit {
    private final int max;
    private final IntSupplier inFlight;
    private final ToIntFunction<String> inFlightAt;
    private final AtomicInteger unfinished = new AtomicInteger();
    private final Runnable leaveUncounted = unfinished::decrementAndGet;

    /** Only the calls that came while the line was a quarter full are counted here, which spares a healthy queue. */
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
