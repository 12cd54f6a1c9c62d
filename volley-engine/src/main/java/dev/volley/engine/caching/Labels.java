package dev.volley.engine.caching;

import dev.volley.CacheStatus;
import dev.volley.Response;
import dev.volley.Url;
import dev.volley.internal.access.Provenance;
import dev.volley.spi.CacheEntry;

/**
 * An entry's label is its URL without secrets. The stored format has no field for the reason phrase, so one that is not
 * the usual "OK" of a 200, or nothing for another status, follows the URL as its fragment.
 */
final class Labels {
    private static final Provenance PLAIN_HIT = new Provenance(Response.Source.CACHE, "OK", CacheStatus.HIT);

    private Labels() {}

    static String of(Url url, int status, String reason) {
        return reason.equals(usualReason(status)) ? url.toString() : url + "#" + reason;
    }

    static String urlOf(CacheEntry entry) {
        int mark = entry.label().indexOf('#');
        return mark < 0 ? entry.label() : entry.label().substring(0, mark);
    }

    static String reasonOf(CacheEntry entry) {
        int mark = entry.label().indexOf('#');
        return mark < 0 ? usualReason(entry.statusCode()) : entry.label().substring(mark + 1);
    }

    /** Returns the provenance of an answer from the entry, as a hit until somebody says otherwise. */
    static Provenance provenanceOf(CacheEntry entry, Response.Source source) {
        String reason = reasonOf(entry);
        return source == Response.Source.CACHE && reason.equals("OK")
                ? PLAIN_HIT
                : new Provenance(source, reason, CacheStatus.HIT);
    }

    private static String usualReason(int status) {
        return status == 200 ? "OK" : "";
    }
}
