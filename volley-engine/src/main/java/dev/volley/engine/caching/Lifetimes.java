package dev.volley.engine.caching;

import dev.volley.Url;
import dev.volley.internal.Quantities;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;

/** The lifetimes that the application forces on responses that state none, by the start of their URL. */
public final class Lifetimes {
    public static final Lifetimes NONE = new Lifetimes(Map.of());

    private final Map<String, Long> longestPrefixFirst;

    private Lifetimes(Map<String, Long> longestPrefixFirst) {
        this.longestPrefixFirst = longestPrefixFirst;
    }

    /** Reads text such as {@code https://a.example=5m, https://b.example/static/*=1d}. */
    public static Lifetimes parse(String text) {
        Map<String, Long> lifetimes = new TreeMap<>(Comparator.reverseOrder());
        for (String item : text.split(",|[;\\s](?=(?i:https?)://)", -1)) {
            if (item.isBlank()) {
                continue;
            }
            int equals = item.lastIndexOf('=');
            if (equals < 0 || item.indexOf('?') >= 0 || item.indexOf('#') >= 0) {
                throw new IllegalArgumentException(
                        "expected URL=time pairs without a query, such as https://example.com/static/=1h");
            }
            String time = item.substring(equals + 1).replace(';', ' ').trim();
            lifetimes.put(
                    prefix(item.substring(0, equals).trim()),
                    Quantities.duration(time, Duration.ZERO).toMillis());
        }
        return new Lifetimes(lifetimes);
    }

    /** Drops a trailing wildcard, which a prefix implies. Other patterns are refused, since they would never match. */
    private static String prefix(String typed) {
        String start = typed.replaceFirst("(?:(?<=/)\\.\\*|\\*\\*/\\*|\\*\\*?)$", "");
        if (start.matches("(?s).*[*{}^|].*")) {
            throw new IllegalArgumentException("expected the start of a URL, with no pattern or wildcard before its"
                    + " end, such as https://example.com/static/*=1h");
        }
        return Url.parse(start).encoded();
    }

    /** Returns milliseconds, or {@link CacheControl#ABSENT}. */
    long of(String url) {
        for (Map.Entry<String, Long> lifetime : longestPrefixFirst.entrySet()) {
            if (url.startsWith(lifetime.getKey())) {
                return Math.min(lifetime.getValue(), Long.MAX_VALUE / 4);
            }
        }
        return CacheControl.ABSENT;
    }
}
