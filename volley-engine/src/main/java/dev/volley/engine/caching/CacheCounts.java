package dev.volley.engine.caching;

import static java.util.Objects.requireNonNull;

import dev.volley.Response;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** Counts where the answers to cacheable look-ups came from. */
public final class CacheCounts {
    private final Map<Response.Source, LongAdder> counts = new EnumMap<>(Response.Source.class);

    CacheCounts() {
        for (Response.Source source : Response.Source.values()) {
            counts.put(source, new LongAdder());
        }
    }

    public void count(Response.Source source) {
        requireNonNull(counts.get(source)).increment();
    }

    public long of(Response.Source source) {
        return requireNonNull(counts.get(source)).sum();
    }
}
