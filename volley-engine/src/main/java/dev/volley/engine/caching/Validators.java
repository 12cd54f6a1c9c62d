package dev.volley.engine.caching;

import dev.volley.Headers;
import dev.volley.spi.CacheEntry;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Entity tags and modification dates: sending them, and comparing them (RFC 9110 §8.8 and §13, RFC 9111 §4.3). */
final class Validators {
    private static final Pattern CODING_SUFFIX =
            Pattern.compile("(?i)[-;:._+]{1,2}(gzip|gz|br|brotli|zstd|zst|deflate|df|compress)$");

    private Validators() {}

    static boolean canRevalidate(Headers stored) {
        return sendable(stored, "etag") != null || sendable(stored, "last-modified") != null;
    }

    /** RFC 9111 §4.3.2: returns whether a cache may answer at all, since two conditions are for the origin alone. */
    static boolean isAnswerable(Headers request) {
        return !request.contains("if-match") && !request.contains("if-unmodified-since");
    }

    static boolean isConditional(Headers request) {
        return request.contains("if-none-match") || request.contains("if-modified-since");
    }

    /** §4.3.1: returns the request's headers with the conditions that revalidate the stored response. */
    static Headers addTo(Headers request, Headers stored) {
        String tag = sendable(stored, "etag");
        String modified = sendable(stored, "last-modified");
        Headers tagged = tag == null ? request : request.plus("If-None-Match", tag);
        return modified == null ? tagged : tagged.plus("If-Modified-Since", modified);
    }

    /** §4.3.2: returns whether the caller's own condition shows that it has the stored response already. */
    static boolean callerHas(Headers request, CacheEntry entry) {
        Headers stored = entry.headers();
        if (request.contains("if-none-match")) {
            String tag = Fields.single(stored, "etag");
            return Fields.members(request, "if-none-match").stream()
                    .anyMatch(asked -> asked.equals("*") || (tag != null && matchWeakly(asked, tag)));
        }
        long arrived = entry.responseTimeMillis();
        long since = HttpDate.parse(Fields.single(request, "if-modified-since"), arrived);
        if (since == HttpDate.INVALID) {
            return false;
        }
        long modified = HttpDate.parse(
                Fields.single(stored, stored.contains("last-modified") ? "last-modified" : "date"), arrived);
        return modified != HttpDate.INVALID && modified <= since;
    }

    /** RFC 9110 §13.1.5, which compares strongly. */
    static boolean allowsRange(Headers request, Headers stored) {
        if (!request.contains("if-range")) {
            return true;
        }
        String condition = Fields.single(request, "if-range");
        return condition != null
                && !condition.startsWith("W/")
                && (condition.equals(Fields.single(stored, "etag"))
                        || condition.equals(Fields.single(stored, "last-modified")));
    }

    /** §4.3.4: returns whether a 304 or a HEAD response names another representation than the stored one. */
    static boolean contradict(Headers received, Headers stored) {
        String tag = Fields.single(received, "etag");
        String storedTag = Fields.single(stored, "etag");
        if (tag != null && storedTag != null) {
            return !tag.equals(storedTag) && !withoutCoding(tag).equals(withoutCoding(storedTag));
        }
        return differ(received, stored, "last-modified");
    }

    static boolean differ(Headers received, Headers stored, String name) {
        return received.contains(name)
                && stored.contains(name)
                && !Objects.equals(Fields.single(received, name), Fields.single(stored, name));
    }

    private static boolean matchWeakly(String one, String other) {
        return opaque(one).equals(opaque(other));
    }

    /** Apache httpd, Jetty and others add the content coding to the tag of a 200, and not to that of its 304. */
    private static String withoutCoding(String tag) {
        return CODING_SUFFIX.matcher(opaque(tag).replace("\"", "")).replaceFirst("");
    }

    private static String opaque(String tag) {
        return tag.startsWith("W/") ? tag.substring(2) : tag;
    }

    /** Returns null for a value that not every stack can send back unchanged. */
    private static @Nullable String sendable(Headers stored, String name) {
        String value = Fields.single(stored, name);
        if (value == null || value.isEmpty()) {
            return null;
        }
        for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) < ' ' || value.charAt(i) > '~') {
                return null;
            }
        }
        return value;
    }
}
