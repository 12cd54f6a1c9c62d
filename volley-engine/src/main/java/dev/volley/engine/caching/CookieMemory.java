package dev.volley.engine.caching;

import dev.volley.Headers;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Holds the Set-Cookie values of recent responses on the heap. A cookie may be a credential, so it is never written to
 * a store, but RFC 9111 §3.1 expects it on a cached response. A private cache therefore replays these, unless one is
 * HttpOnly or Secure, as session cookies usually are.
 */
final class CookieMemory {
    private static final int MAX_RESPONSES = 256;
    private static final int MAX_LENGTH = 4096;
    private static final Pattern GUARDED = Pattern.compile("(?i);\\s*+(httponly|secure)\\b");

    private record Remembered(long responseTimeMillis, List<String> cookies) {}

    private final Map<CacheKey, Remembered> latest = new LinkedHashMap<>();
    private volatile boolean used;

    static List<String> replayable(Headers headers) {
        List<String> cookies = headers.all("set-cookie");
        return cookies.isEmpty()
                        || cookies.stream().mapToInt(String::length).sum() > MAX_LENGTH
                        || cookies.stream().anyMatch(GUARDED.asPredicate())
                ? List.of()
                : cookies;
    }

    void remember(CacheKey key, StoredResponse stored) {
        if (stored.cookies.isEmpty()) {
            return;
        }
        synchronized (latest) {
            used = true;
            latest.put(key, new Remembered(stored.entry.responseTimeMillis(), stored.cookies));
            if (latest.size() > MAX_RESPONSES) {
                latest.remove(latest.keySet().iterator().next());
            }
        }
    }

    List<String> recall(CacheKey key, CacheEntry entry) {
        if (!used) {
            return List.of();
        }
        synchronized (latest) {
            Remembered known = latest.get(key);
            return known != null && known.responseTimeMillis() == entry.responseTimeMillis()
                    ? known.cookies()
                    : List.of();
        }
    }
}
