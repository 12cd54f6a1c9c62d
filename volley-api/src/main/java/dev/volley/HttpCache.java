package dev.volley;

import java.time.Instant;
import java.util.function.Consumer;

/** The controls of a queue's cache. Thread-safe. Only the engine implements it. */
public interface HttpCache {
    /** What is stored for one response. Only the engine implements it. */
    interface Entry {
        /** Returns the URL, with its query values hidden as in {@link Url#toString}. */
        String url();

        /** Returns the status code. */
        int statusCode();

        /** Returns the number of bytes in the body. */
        long size();

        /** Returns when the response was received or last confirmed. */
        Instant storedAt();

        /** Returns when the response stops, or stopped, being fresh. */
        Instant freshUntil();
    }

    /**
     * Removes what is stored for a URL or a custom cache key, in all variants and for all credentials. A
     * response that is still in flight for it is not stored.
     */
    void invalidate(String urlOrKey);

    /** Removes everything. Responses that are still in flight are not stored. */
    void clear();

    /** Gives each stored response to the action, in no set order. This reads the whole store, and throws if that fails. */
    void forEach(Consumer<Entry> action);

    /**
     * Returns how many cacheable look-ups this queue has answered from a source: {@code CACHE} counts the hits
     * and {@code NETWORK} the misses. Each hop of a redirect counts.
     */
    long count(Response.Source source);
}
