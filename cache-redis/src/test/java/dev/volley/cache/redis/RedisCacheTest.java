package dev.volley.cache.redis;

import static dev.volley.cache.redis.Fixtures.KEY;
import static dev.volley.cache.redis.Fixtures.OTHER;
import static dev.volley.cache.redis.Fixtures.entry;
import static dev.volley.cache.redis.Fixtures.eventually;
import static dev.volley.cache.redis.Fixtures.label;
import static dev.volley.cache.redis.Fixtures.labels;
import static dev.volley.cache.redis.Fixtures.redisKey;
import static dev.volley.cache.redis.Fixtures.store;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Headers;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import dev.volley.testkit.CacheContract;
import io.lettuce.core.KillArgs;
import io.lettuce.core.api.sync.RedisCommands;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RedisCacheTest extends CacheContract {
    private static RedisProcess redis;
    private static RedisCommands<String, byte[]> admin;

    @RegisterExtension
    final Fixtures caches = new Fixtures();

    private Cache suiteCache;

    @BeforeAll
    static void startRedis(@TempDir Path folder) throws IOException {
        redis = new RedisProcess(folder);
        admin = redis.binary().sync();
    }

    @AfterAll
    static void stopRedis() {
        if (redis != null) {
            redis.close();
        }
    }

    @Override
    protected Cache createCache() {
        admin.flushall();
        suiteCache = open();
        return suiteCache;
    }

    private Cache open(String... settings) {
        return caches.open(redis.url(), settings);
    }

    @Test
    void queuesShareEntriesAndRemovalsWithoutAWarning() {
        Cache one = open();
        Cache two = open();
        store(one, KEY, "shared");
        assertEquals("shared", label(two, KEY));
        two.removeResource(KEY);
        assertNull(one.get(KEY));
        assertTrue(one.isRemote());
        assertEquals(List.of(), caches.warnings);
    }

    @ParameterizedTest
    @ValueSource(strings = {"own", "other", "other own", "own other", "other clear", "own clear"})
    void aResponseRequestedBeforeARemovalIsDropped(String steps) {
        Cache own = open();
        Cache other = open();
        store(own, KEY, "first");
        long sent = System.nanoTime();
        for (String step : steps.split(" ", -1)) {
            switch (step) {
                case "own" -> own.removeResource(KEY);
                case "other" -> other.removeResource(KEY);
                default -> other.clear();
            }
        }
        own.put(KEY, entry("older content"), sent);
        assertNull(own.get(KEY));
        store(own, KEY, "newer content");
    }

    @Test
    void aResponseRequestedBeforeAClearIsDroppedByEveryQueue() {
        List<Cache> fleet = List.of(open(), open());
        long sent = System.nanoTime();
        fleet.get(0).clear();
        for (Cache cache : fleet) {
            cache.put(KEY, entry("older content"), sent);
            assertNull(cache.get(KEY));
        }
    }

    @Test
    void aResponseOlderThanAnyNoteOfARemovalIsDropped() {
        Cache cache = open();
        cache.put(KEY, entry("slow"), System.nanoTime() - TimeUnit.MINUTES.toNanos(4));
        cache.put(OTHER, entry("too slow"), System.nanoTime() - TimeUnit.MINUTES.toNanos(6));
        assertEquals(List.of("slow"), labels(cache));
    }

    @Test
    void keysExpireWithTheirLastEntryAndAtTheLatestAfterTheMaximum() {
        Cache cache = open("max-ttl", "1h");
        cache.put(KEY, entry("ten minutes", 1, 600_000), System.nanoTime());
        cache.put(new CacheKey("http://example.test/a", "1"), entry("a minute", 1, 60_000), System.nanoTime());
        store(cache, OTHER, "for ever");
        assertEquals(600, (double) admin.ttl(redisKey(KEY)), 59);
        assertEquals(3600, (double) admin.ttl(redisKey(OTHER)), 59);
        cache.removeResource(OTHER);
        assertEquals(300, (double) admin.ttl(redisKey(OTHER)), 59);
    }

    @Test
    void expiredVariantsOfABusyResourceArePruned() {
        Cache cache = open();
        store(cache, KEY, "lasting");
        for (int user = 0; user < 200; user++) {
            cache.put(new CacheKey("http://example.test/a", "" + user), entry("brief", 100, 1), System.nanoTime());
        }
        eventually(() -> {
            store(cache, KEY, "lasting");
            return admin.hlen(redisKey(KEY)) <= 9;
        });
    }

    @Test
    void anEntryThatIsTooLargeEvictsOnlyTheOneItReplaces() {
        Cache cache = open("max-entry-size", "4KiB");
        store(cache, KEY, "small");
        store(cache, new CacheKey("http://example.test/a", "1"), "variant");
        cache.put(KEY, entry("large", 5000, Long.MAX_VALUE), System.nanoTime());
        assertEquals(List.of("variant"), labels(cache));
    }

    @Test
    void aListingPagesThroughManyKeysAndManyVariants() {
        Cache cache = open();
        for (int i = 0; i < 1200; i++) {
            cache.put(new CacheKey(i < 800 ? "r" + i : "busy", "" + i), entry("e" + i), System.nanoTime());
        }
        assertEquals(1200, labels(cache).size());
        cache.clear();
        assertEquals(List.of("volley:v1:cleared"), admin.keys("*"));
    }

    @Test
    void clearAndListingKeepToTheirPrefixWhateverItHolds() {
        List<String> prefixes =
                List.of("*", "?", "[a-b]", "\\", "a", "av1:", "a*", "{}", "{a}", "a\r\n b", "\u65e5", "$0", "[^");
        admin.set("av1:not-ours", "kept".getBytes(UTF_8));
        List<Cache> all =
                prefixes.stream().map(prefix -> open("prefix", prefix)).toList();
        for (int i = 0; i < all.size(); i++) {
            store(all.get(i), KEY, prefixes.get(i));
            assertEquals(1, admin.exists(prefixes.get(i) + "v1:" + KEY.resourceHash()));
        }
        for (int i = 0; i < all.size(); i++) {
            assertEquals(List.of(prefixes.get(i)), labels(all.get(i)));
            all.get(i).clear();
            assertEquals(List.of(), labels(all.get(i)));
        }
        assertEquals("kept", new String(admin.get("av1:not-ours"), UTF_8));
    }

    @Test
    void damagedOrMisplacedValuesAreMissesAndAreWrittenOver() {
        Cache cache = open();
        store(cache, KEY, "sound");
        String field = "e:";
        byte[] value = admin.hget(redisKey(KEY), field);
        for (int i = 0; i < value.length; i++) {
            byte[] flipped = value.clone();
            flipped[i] ^= (byte) (1 << i % 8);
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(value, i))) {
                admin.hset(redisKey(KEY), field, damaged);
                assertNull(cache.get(KEY));
            }
        }
        admin.hset(redisKey(OTHER), field, value);
        assertNull(cache.get(OTHER));
        admin.set(redisKey(KEY), value);
        assertNull(cache.get(KEY));
        assertEquals(List.of(), labels(cache));
        store(cache, KEY, "mended");
        assertEquals(List.of(), caches.warnings);
    }

    @Test
    void theLayoutOfVersionOneIsReadAndWritten() {
        String key = "volley:v1:ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb";
        String field = "e:0f";
        byte[] value = HexFormat.of()
                .parseHex("f446ead80000004a0100000004263fc95000c800000000000003e800000000000007d07fffffffff"
                        + "ffffff00000001000000056c6162656c0000000373656c000000044554616700000003223122042b"
                        + "ee78626f6479");
        Cache cache = open();
        CacheKey named = new CacheKey("a", "0f");
        admin.hset(key, field, value);
        CacheEntry read = cache.get(named);
        assertEquals("label", read.label());
        assertEquals(Headers.of("ETag", "\"1\""), read.headers());
        assertEquals("body", new String(read.body(), UTF_8));

        cache.removeResource(named);
        cache.put(named, read, System.nanoTime());
        cache.flush();
        assertArrayEquals(value, admin.hget(key, field));
        assertEquals(
                Set.of("e:0f", "x:0f", "removed-at", "removed-by", "removed-tick", "removed-before"),
                Set.copyOf(admin.hkeys(key)));
    }

    @Test
    void aConnectionThatTheServerClosedIsNoOutage() {
        // The kill reaches every client, and a second cache that was still connecting would rightly warn.
        store(suiteCache, KEY, "kept");
        admin.clientKill(KillArgs.Builder.typeNormal());
        assertEquals("kept", label(suiteCache, KEY));
        assertEquals(List.of(), caches.warnings);
    }

    @Test
    void aFullServerStillServesRemovesAndClears() {
        Cache cache = open();
        store(cache, KEY, "first");
        store(cache, OTHER, "second");
        admin.configSet("maxmemory", "1");
        try {
            cache.put(new CacheKey("new", ""), entry("refused"), System.nanoTime());
            cache.removeResource(KEY);
            assertEquals(List.of("second"), labels(cache));
            cache.clear();
            assertEquals(List.of(), labels(cache));
            assertEquals(1, caches.warnings.size());
            assertTrue(caches.warnings.get(0).endsWith("it answered OOM"), caches.warnings.get(0));
        } finally {
            admin.configSet("maxmemory", "0");
        }
    }

    @Test
    void closingFinishesWritesAndLeavesNoConnection() {
        Cache cache = caches.open(redis.url() + "/5");
        cache.put(KEY, entry("large", 4 << 20, Long.MAX_VALUE), System.nanoTime());
        cache.close();
        eventually(() -> !admin.clientList().contains(" db=5 "));
        assertNull(cache.get(KEY));
        assertEquals("large", label(caches.open(redis.url() + "/5"), KEY));
        assertNull(open().get(KEY));
    }
}
