package dev.volley.engine.caching;

import dev.volley.CacheStatus;
import dev.volley.Response;
import dev.volley.Url;
import dev.volley.internal.access.Provenance;
import dev.volley.spi.CacheEntry;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads and writes the label of an entry. A label is the URL without its secrets, followed by two things for which the
 * stored format has no field. The name of each {@linkplain Groups group generation} that the entry has joined follows a
 * space. The reason phrase comes last, after a {@code #}, and is left out if it is "OK" for a 200 or empty for another
 * status.
 */
final class Labels {
    private static final Provenance PLAIN_HIT = new Provenance(Response.Source.CACHE, "OK", CacheStatus.HIT);

    private Labels() {}

    static String of(Url url, int status, String reason) {
        return reason.equals(usualReason(status)) ? url.toString() : url + "#" + reason;
    }

    /** Returns the label of an entry that has no generations yet, with these. */
    static String withGenerations(CacheEntry entry, List<String> generations) {
        String url = withoutReason(entry);
        return url + ' ' + String.join(" ", generations) + entry.label().substring(url.length());
    }

    static List<String> generationsOf(CacheEntry entry) {
        return Stream.of(withoutReason(entry).split(" ", -1))
                .skip(1)
                .filter(word -> word.length() == 16 && word.chars().allMatch(c -> "0123456789abcdef".indexOf(c) >= 0))
                .toList();
    }

    static String urlOf(CacheEntry entry) {
        return withoutReason(entry).split(" ", 2)[0];
    }

    static String originOf(CacheEntry entry) {
        int path = entry.label().indexOf('/', "https://".length());
        return path < 0 ? urlOf(entry) : entry.label().substring(0, path);
    }

    private static String withoutReason(CacheEntry entry) {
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
