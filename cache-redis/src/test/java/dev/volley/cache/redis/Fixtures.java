package dev.volley.cache.redis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Headers;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import dev.volley.spi.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.function.ThrowingSupplier;

/** Opens caches that are closed after the test, and keeps their warnings. */
final class Fixtures implements BeforeEachCallback, AfterEachCallback {
    static final CacheKey KEY = new CacheKey("http://example.test/a", "");
    static final CacheKey OTHER = new CacheKey("http://example.test/b", "");

    private static final Logger LOG = Logger.getLogger("dev.volley.cache.redis");

    final List<String> warnings = new CopyOnWriteArrayList<>();
    private final List<Cache> opened = new ArrayList<>();

    @Override
    public void beforeEach(ExtensionContext context) {
        LOG.setFilter(line -> {
            if (line.getLevel().equals(Level.WARNING)) {
                warnings.add(line.getMessage());
            }
            return false;
        });
    }

    @Override
    public void afterEach(ExtensionContext context) {
        opened.forEach(Cache::close);
        LOG.setFilter(null);
    }

    /** Takes the last words of settings' keys and their values in turn. The timeout suits a busy machine. */
    Cache open(String url, String... settings) {
        Map<String, String> values = new HashMap<>();
        values.put("volley.cache.redis.url", url);
        values.put("volley.cache.redis.timeout", "20s");
        for (int i = 0; i < settings.length; i += 2) {
            values.put("volley.cache.redis." + settings[i], settings[i + 1]);
        }
        Cache cache = new RedisCacheProvider().create(Settings.defaults().with(values, "the test"));
        opened.add(cache);
        return cache;
    }

    static CacheEntry entry(String label, int size, long usefulForMillis) {
        return new CacheEntry(label, "", 200, Headers.of(), new byte[size], 0, 0, usefulForMillis);
    }

    static CacheEntry entry(String label) {
        return entry(label, 100, Long.MAX_VALUE);
    }

    /** Stores an entry, trying again while Redis is out of service or a removal is too recent to tell. */
    static void store(Cache cache, CacheKey key, String label) {
        eventually(() -> {
            cache.put(key, entry(label), System.nanoTime());
            return label.equals(label(cache, key));
        });
    }

    static String label(Cache cache, CacheKey key) {
        CacheEntry found = cache.get(key);
        return found == null ? null : found.label();
    }

    static List<String> labels(Cache cache) {
        List<String> labels = new ArrayList<>();
        cache.forEach(entry -> labels.add(entry.label()));
        return labels.stream().sorted().toList();
    }

    static byte[] redisKey(CacheKey key) {
        return ("volley:v1:" + key.resourceHash()).getBytes(UTF_8);
    }

    /** Polls, since another process has no latch to offer. */
    static void eventually(ThrowingSupplier<Boolean> condition) {
        long start = System.nanoTime();
        while (!assertDoesNotThrow(condition)) {
            assertTrue(System.nanoTime() - start < TimeUnit.SECONDS.toNanos(60), "it never happened");
            LockSupport.parkNanos(2_000_000);
        }
    }
}
