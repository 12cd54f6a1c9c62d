package dev.volley.cache.redis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.fuzz.Fuzzing;
import dev.volley.spi.CacheEntry;
import java.net.URLEncoder;
import java.util.stream.Collectors;

/** The parts of the entries and proxies targets that need this package. */
public final class RedisChecks {
    private static final String HASH = "f".repeat(64);

    private RedisChecks() {}

    public static byte[] encode(CacheEntry entry) {
        return Layout.encode(HASH, Layout.ENTRY_FIELD, entry);
    }

    public static CacheEntry decode(byte[] value) {
        return Layout.decode(HASH, Layout.ENTRY_FIELD, value);
    }

    public static void checkUrl(String text) {
        Fuzzing.valueOr(IllegalArgumentException.class, () -> RedisUrl.parse(text))
                .ifPresent(url -> assertEquals(url, RedisUrl.parse(write(url))));
    }

    private static String write(RedisUrl url) {
        return (url.tls() ? "rediss" : "redis") + (url.primaryName() == null ? "" : "-sentinel") + "://"
                + escape(url.user()) + ":" + escape(url.password()) + "@"
                + url.seeds().stream().map(Object::toString).collect(Collectors.joining(","))
                + "/" + url.database() + (url.primaryName() == null ? "" : "#" + url.primaryName());
    }

    private static String escape(String text) {
        return text == null ? "" : URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
