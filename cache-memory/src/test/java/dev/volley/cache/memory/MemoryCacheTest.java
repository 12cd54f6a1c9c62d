package dev.volley.cache.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ConfigurationException;
import dev.volley.Headers;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import dev.volley.spi.CacheProvider;
import dev.volley.spi.Settings;
import dev.volley.testkit.CacheContract;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemoryCacheTest extends CacheContract {
    private static final CacheProvider PROVIDER =
            ServiceLoader.load(CacheProvider.class).findFirst().orElseThrow();
    private static final CacheKey KEY = new CacheKey("a", "");

    @Override
    protected Cache createCache() {
        return PROVIDER.create(Settings.defaults());
    }

    @Test
    void theProviderIsNamedMemoryAndRefusesABadSize() {
        assertEquals("memory", PROVIDER.name());
        assertEquals(100, PROVIDER.priority());
        assertTrue(PROVIDER.whyUnavailable(Settings.defaults()).isEmpty());
        assertThrows(ConfigurationException.class, () -> sized("0"));
    }

    @Test
    void aHitIsTheVeryEntryThatWasStored() {
        Cache cache = createCache();
        CacheEntry entry = entry(10);
        cache.put(KEY, entry, 0);
        assertSame(entry, cache.get(new CacheKey("a", "")));
    }

    @Test
    void itHoldsNoMoreThanItsSizeCountingKeysToo() {
        Cache cache = sized("1MiB");
        for (int i = 0; i < 500; i++) {
            cache.put(new CacheKey("k".repeat(10_000) + i, ""), entry(10_000), 0);
        }
        int held = entries(cache).size();
        assertTrue(held >= 45 && held <= (1 << 20) / 20_000, held + " entries");
    }

    @Test
    void anEntryLargerThanTheCacheEvictsOnlyTheOneItReplaces() {
        Cache cache = sized("64KiB");
        CacheEntry other = entry(1000);
        cache.put(new CacheKey("b", ""), other, 0);
        cache.put(KEY, entry(1000), 0);
        cache.put(KEY, entry(70_000), 0);
        assertEquals(List.of(other), entries(cache));
    }

    @Test
    void thousandsOfVariantsGoWithTheirResource() {
        MemoryCache cache = sized("64MiB");
        for (int user = 0; user < 5000; user++) {
            cache.put(new CacheKey("a", Integer.toHexString(user)), entry(0), 0);
        }
        assertEquals(5000, entries(cache).size());
        cache.removeResource(KEY);
        assertEquals(List.of(), entries(cache));
        assertEquals(0, cache.listedKeys());
    }

    @Test
    void theIndexListsExactlyWhatSurvivesRacingPutsRemovalsAndEvictions() {
        MemoryCache cache = sized("64KiB");
        CompletableFuture.allOf(IntStream.range(0, 4)
                        .mapToObj(seed -> CompletableFuture.runAsync(
                                () -> churn(cache, new Random(seed)), task -> new Thread(task).start()))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
        cache.flush();
        assertEquals(entries(cache).size(), cache.listedKeys());
        for (int resource = 0; resource < 20; resource++) {
            cache.removeResource(new CacheKey("r" + resource, ""));
        }
        assertEquals(List.of(), entries(cache));
    }

    @Test
    void closingLetsGoOfEverything() {
        MemoryCache cache = sized("1MiB");
        CacheKey variant = new CacheKey("a", "1");
        cache.put(variant, entry(1), 0);
        cache.close();
        assertNull(cache.get(variant));
        assertEquals(0, cache.listedKeys());
    }

    private static void churn(Cache cache, Random random) {
        for (int step = 0; step < 10_000; step++) {
            CacheKey key = new CacheKey("r" + random.nextInt(20), Integer.toHexString(random.nextInt(10)));
            if (random.nextInt(20) == 0) {
                cache.removeResource(key);
            } else {
                cache.put(key, entry(random.nextInt(2000)), 0);
            }
        }
    }

    private static MemoryCache sized(String size) {
        return (MemoryCache)
                PROVIDER.create(Settings.defaults().with(Map.of("volley.cache.memory.max-size", size), "the test"));
    }

    private static List<CacheEntry> entries(Cache cache) {
        cache.flush();
        List<CacheEntry> entries = new ArrayList<>();
        cache.forEach(entries::add);
        return entries;
    }

    private static CacheEntry entry(int size) {
        return new CacheEntry("label", "", 200, Headers.of(), new byte[size], 0, 0, Long.MAX_VALUE);
    }
}
