package dev.volley.internal.access;

import dev.volley.CacheStatus;
import dev.volley.Response;
import java.util.List;

/**
 * What the queue knows of a response beyond its status, headers and body.
 *
 * @param reason the reason phrase
 */
public record Provenance(Response.Source source, String reason, CacheStatus cacheStatus) {
    /** Of a response that the application made itself. */
    public static final Provenance MADE_UP = new Provenance(
            Response.Source.NETWORK, "", new CacheStatus(CacheStatus.Forward.BYPASS, false, false, List.of()));

    public Provenance with(CacheStatus other) {
        return new Provenance(source, reason, other);
    }
}
