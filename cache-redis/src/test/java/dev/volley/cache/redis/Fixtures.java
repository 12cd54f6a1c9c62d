package dev.volley.cache.redis;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Headers;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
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

/** Opens caches and servers that are closed after the test, and keeps their warnings. */
final class Fixtures implements BeforeEachCallback, AfterEachCallback {
    static final CacheKey KEY = new CacheKey("http://example.test/a", "");
    static final CacheKey OTHER = new CacheKey("http://example.test/b", "");
    static final String NAME = "redis.test";

    private static final Logger LOG = Logger.getLogger("dev.volley.cache.redis");

    final List<String> warnings = new CopyOnWriteArrayList<>();
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        resolveNameTo(RedisProcess.HOST);
        LOG.setFilter(line -> {
            if (line.getLevel().equals(Level.WARNING)) {
                warnings.add(line.getMessage());
            }
            return false;
        });
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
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
        return closing(cache);
    }

    <T extends AutoCloseable> T closing(T resource) {
        opened.push(resource);
        return resource;
    }

    void assertUnavailable(String url, String reason, String... settings) {
        warnings.clear();
        try (Cache cache = open(url, settings)) {
            assertNull(cache.get(KEY));
            assertEquals(1, warnings.size());
            String warning = warnings.get(0);
            assertTrue(warning.contains(reason) && !warning.contains("hunter2"), warning);
        }
    }

    boolean hasWarned(String text) {
        return warnings.stream().anyMatch(warning -> warning.contains(text));
    }

    /** Rewrites the only source of names that the tests' JVM has. */
    static void resolveNameTo(String address) throws IOException {
        Path next =
                Files.writeString(Path.of("target/hosts.next"), "127.0.0.1 localhost\n" + address + " " + NAME + "\n");
        Files.move(next, Path.of("target/hosts"), StandardCopyOption.ATOMIC_MOVE);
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

    static String redisKey(CacheKey key) {
        return "volley:v1:" + key.resourceHash();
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
