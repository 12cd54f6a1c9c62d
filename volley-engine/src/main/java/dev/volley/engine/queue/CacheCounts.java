package dev.volley.engine.queue;

import static java.util.Objects.requireNonNull;

import dev.volley.Response;
import dev.volley.engine.caching.Lookup;
import dev.volley.engine.caching.Reply;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** Counts where the answers to cacheable look-ups came from. */
final class CacheCounts {
    private final Map<Response.Source, LongAdder> counts = new EnumMap<>(Response.Source.class);

    CacheCounts() {
        for (Response.Source source : Response.Source.values()) {
            counts.put(source, new LongAdder());
        }
    }

    void count(Reply reply) {
        // The 504 for only-if-cached is no hit, and asked no server.
        if (reply != Lookup.unavailable()) {
            requireNonNull(counts.get(reply.source())).increment();
        }
    }

    long of(Response.Source source) {
        return requireNonNull(counts.get(source)).sum();
    }
}
