package dev.volley.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Headers;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import dev.volley.spi.Lease;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * What every {@link Cache} must do. A store's test extends this class and implements {@link #createCache}.
 *
 * <p>A cache may drop entries, but the suite expects a healthy one with room to spare to keep them. Bounds,
 * outages and sharing between queues differ from store to store, and are left to the store's own tests.
 */
@Timeout(120)
public abstract class CacheContract extends PluginContract {
    private static final CacheKey KEY = new CacheKey("http://example.test/a", "");
    private static final CacheKey VARIANT = new CacheKey("http://example.test/a", "0f".repeat(32));
    private static final CacheKey OTHER = new CacheKey("http://example.test/b", "");

    private Cache cache;

    /** For the subclass. */
    protected CacheContract() {}

    /**
     * Returns a new, empty cache with room for at least 16 MiB, and for a body of 1 MiB. It is called before each
     * test, ahead of the subclass's own {@code BeforeEach} methods. The suite closes the cache.
     */
    protected abstract Cache createCache();

    @BeforeEach
    final void openCache() {
        cache = createCache();
    }

    @AfterEach
    final void closeCache() {
        cache.close();
    }

    @Test
    @Checks(Rule.REMOVAL)
    void anEmptyCacheMissesAndHasNothingToRemove() {
        assertNull(cache.get(KEY));
        cache.removeResource(KEY);
        cache.clear();
        cache.flush();
        assertEquals(List.of(), labels());
    }

    @Test
    @Checks(Rule.WHOLE_ENTRIES)
    void everyPartOfAnEntryComesBack() {
        Headers headers = Headers.of("Link", "<a>", "X-Empty", "", "link", "<b>", "X-Text", "caf\u00e9 \u65e5");
        long now = System.currentTimeMillis();
        CacheEntry entry =
                new CacheEntry("label \u00fc", "selector", 410, headers, bytes(300), now - 7, now, 3_600_000);
        put(KEY, entry);
        assertHolds(KEY, entry);
    }

    @Test
    @Checks(Rule.SIZES)
    void bodiesFromNothingToAMebibyteComeBackWhole() {
        for (int size : new int[] {0, 1, 4096, 8193, 70_000, 1 << 20}) {
            CacheEntry entry = entry("sized", bytes(size));
            put(KEY, entry);
            assertHolds(KEY, entry);
        }
    }

    @Test
    @Checks(Rule.WHOLE_ENTRIES)
    void aPutReplacesTheEntry() {
        for (String text : List.of("the first and longest", "second", "third!")) {
            CacheEntry entry = entry(text);
            put(KEY, entry);
            assertHolds(KEY, entry);
        }
        assertEquals(List.of("third!"), labels());
    }

    @Test
    @Checks(Rule.KEYS)
    void variantsOfAResourceAreKeptApart() {
        List<CacheKey> keys = new ArrayList<>(List.of(KEY, VARIANT));
        for (int i = 0; i < 40; i++) {
            keys.add(new CacheKey("http://example.test/a", Integer.toHexString(i)));
        }
        assertKeptApart(keys);
        assertNull(cache.get(new CacheKey("http://example.test/a", "00")));
    }

    @Test
    @Checks(Rule.KEYS)
    void anyTextIsAResourceOfItsOwn() {
        // "Aa" and "BB" have the same String.hashCode.
        List<String> resources = List.of(
                "", "Aa", "BB", "aa", "../../x", "a\0b", "a\r\nb", "*", "{a}", "\u65e5\u672c", "x".repeat(20_000));
        assertKeptApart(resources.stream().map(text -> new CacheKey(text, "")).toList());
    }

    @Test
    @Checks(Rule.WHOLE_ENTRIES)
    void anUpdateChangesTheHeadAndKeepsTheBody() {
        put(KEY, entry("first", bytes(5000)));
        cache.flush();
        for (String label : List.of("a much longer label ".repeat(300), "short")) {
            CacheEntry updated = entry(label, read(KEY).body());
            cache.update(KEY, updated, System.nanoTime());
            assertHolds(KEY, updated);
        }
        assertEquals(List.of("short"), labels());
    }

    @Test
    @Checks(Rule.WHOLE_ENTRIES)
    void anUpdateThatLostARaceNeverJoinsItsHeadToAnotherBody() {
        put(KEY, entry("old"));
        cache.flush();
        CacheEntry updated = entry("old, confirmed", read(KEY).body());
        long sent = System.nanoTime();
        CacheEntry rival = entry("new");
        put(KEY, rival);
        cache.flush();
        cache.update(KEY, updated, sent);
        cache.flush();
        CacheEntry found = cache.get(KEY);
        if (found != null) {
            assertSameEntry(found.label().equals(rival.label()) ? rival : updated, found);
        }
    }

    @Test
    @Checks(Rule.REMOVAL)
    void removingAResourceTakesAllItsVariantsAndNothingElse() {
        CacheEntry other = entry("other");
        put(KEY, entry("plain"));
        put(OTHER, other);
        cache.flush();
        put(VARIANT, entry("variant"));
        read(KEY);
        cache.removeResource(new CacheKey("http://example.test/a", "abc"));
        assertGone(KEY, VARIANT);
        assertHolds(OTHER, other);
        assertEquals(List.of("other"), labels());
    }

    @Test
    @Checks(Rule.REMOVAL)
    void clearingTakesEverything() {
        put(KEY, entry("plain"));
        put(VARIANT, entry("variant"));
        cache.flush();
        put(OTHER, entry("other"));
        read(KEY);
        cache.clear();
        assertGone(KEY, VARIANT, OTHER);
        assertEquals(List.of(), labels());
    }

    @Test
    @Checks(Rule.REMOVAL)
    void aRemovedResourceCanBeStoredAgainWithoutItsOldVariants() {
        put(VARIANT, entry("variant"));
        cache.removeResource(KEY);
        storeAfterRemoval(KEY, entry("after a removal"));
        assertGone(VARIANT);
        cache.clear();
        storeAfterRemoval(KEY, entry("after a clear"));
    }

    @Test
    @Checks(Rule.LISTING)
    void aListingGivesEachEntryOnce() {
        List<String> expected = new ArrayList<>();
        for (int i = 100; i < 250; i++) {
            expected.add("entry " + i);
            put(new CacheKey("resource " + i / 3, i % 3 == 0 ? "" : "a" + i), entry("entry " + i));
        }
        assertEquals(expected, labels());
        cache.forEach(entry -> assertEquals(entry.label(), new String(entry.body(), UTF_8)));
    }

    @Test
    @Checks(Rule.LISTING)
    void aListingsActionMayUseTheCacheOrThrow() {
        put(KEY, entry("one"));
        assertThrows(
                ArithmeticException.class,
                () -> cache.forEach(entry -> {
                    throw new ArithmeticException();
                }));
        cache.forEach(entry -> cache.removeResource(KEY));
        assertGone(KEY);
    }

    @Test
    @Checks(Rule.INTERRUPTS)
    void anInterruptedCallerKeepsItsInterruptAndDoesNotBreakTheCache() {
        CacheEntry entry = entry("before");
        put(KEY, entry);
        cache.flush();
        Thread.currentThread().interrupt();
        CacheEntry found;
        boolean kept;
        try {
            found = cache.get(KEY);
            put(OTHER, entry("during"));
        } finally {
            kept = Thread.interrupted();
        }
        assertTrue(kept, "the interrupt was swallowed");
        if (found != null) {
            assertSameEntry(entry, found);
        }
        assertHolds(KEY, entry);
    }

    @Test
    @Checks(Rule.WHOLE_ENTRIES)
    void aSeededRunOfOperationsAgreesWithAMap() {
        Random random = new Random(9111);
        Map<CacheKey, CacheEntry> model = new HashMap<>();
        for (int step = 0; step < 400; step++) {
            CacheKey key = new CacheKey("r" + random.nextInt(5), "a".repeat(random.nextInt(3)));
            CacheEntry known = model.get(key);
            int choice = random.nextInt(20);
            if (choice < 6) {
                CacheEntry entry = entry("step " + step, bytes(random.nextInt(6000)));
                storeAfterRemoval(key, entry);
                model.put(key, entry);
            } else if (choice < 9 && known != null) {
                CacheEntry entry = entry("step " + step, read(key).body());
                cache.update(key, entry, System.nanoTime());
                model.put(key, entry);
            } else if (choice == 9) {
                cache.removeResource(key);
                model.keySet().removeIf(held -> held.withoutVariant().equals(key.withoutVariant()));
            } else if (choice == 10) {
                cache.flush();
            } else if (known == null) {
                assertNull(cache.get(key), "step " + step);
            } else {
                assertSameEntry(known, cache.get(key));
            }
        }
        assertEquals(model.values().stream().map(CacheEntry::label).sorted().toList(), labels());
    }

    @Test
    @Checks(Rule.CONCURRENT_CACHING)
    void threadsSeeTheirOwnWritesAndNeverAMixedEntry() throws Exception {
        List<Callable<Boolean>> tasks = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            String name = "thread " + i;
            tasks.add(() -> {
                CacheKey own = new CacheKey(name, "");
                for (int round = 0; round < 100; round++) {
                    CacheEntry entry = entry((name + " round " + round).repeat(1 + round % 9));
                    put(own, entry);
                    put(KEY, entry);
                    assertSameEntry(entry, cache.get(own));
                    CacheEntry shared = cache.get(KEY);
                    if (shared != null) {
                        assertEquals(shared.label(), new String(shared.body(), UTF_8));
                    }
                }
                return true;
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(tasks.size());
        try {
            for (Future<Boolean> result : threads.invokeAll(tasks)) {
                assertTrue(result.get());
            }
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    @Checks(Rule.LEASES)
    void aLeaseIfThereIsOneExcludesOnlyItsOwnKeyUntilItIsReleased() {
        Duration term = Duration.ofMinutes(10);
        Lease first = cache.lease(KEY, term);
        assertEquals(List.of(), labels(), "a lease is no entry");
        assertNull(cache.get(KEY));
        if (first == null) {
            return;
        }
        Lease.Granted granted = assertInstanceOf(Lease.Granted.class, first);
        Lease taken = assertInstanceOf(Lease.Taken.class, cache.lease(KEY, term));
        assertEquals(taken, cache.lease(KEY, term));
        assertInstanceOf(Lease.Granted.class, cache.lease(VARIANT, term));
        assertInstanceOf(Lease.Granted.class, cache.lease(OTHER, term));

        granted.release(Lease.Outcome.FAILED);
        cache.flush();
        granted = assertInstanceOf(Lease.Granted.class, cache.lease(KEY, term));
        assertNotEquals(taken, cache.lease(KEY, term), "each grant has a holder of its own");
        granted.release(Lease.Outcome.UNSHAREABLE);
        cache.flush();
        assertNull(cache.lease(KEY, term));
    }

    @Test
    @Checks(Rule.CLOSING_A_CACHE)
    void closingTwiceIsHarmless() {
        put(KEY, entry("one"));
        cache.close();
        assertDoesNotThrow(cache::close);
    }

    private void put(CacheKey key, CacheEntry entry) {
        cache.put(key, entry, System.nanoTime());
    }

    /** A shared store compares two clocks, so it may still refuse a request sent just after the removal. */
    private void storeAfterRemoval(CacheKey key, CacheEntry entry) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(2);
        put(key, entry);
        while (cache.get(key) == null && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(1_000_000);
            put(key, entry);
        }
        assertSameEntry(entry, cache.get(key));
    }

    private CacheEntry read(CacheKey key) {
        CacheEntry found = cache.get(key);
        assertNotNull(found, "a stored entry is missing");
        return found;
    }

    private void assertKeptApart(List<CacheKey> keys) {
        List<CacheEntry> entries = new ArrayList<>();
        for (CacheKey key : keys) {
            CacheEntry entry = entry("entry " + entries.size());
            entries.add(entry);
            put(key, entry);
        }
        for (int i = 0; i < keys.size(); i++) {
            assertHolds(keys.get(i), entries.get(i));
        }
    }

    private void assertHolds(CacheKey key, CacheEntry expected) {
        assertSameEntry(expected, cache.get(key));
        cache.flush();
        assertSameEntry(expected, cache.get(key));
    }

    private void assertGone(CacheKey... keys) {
        for (int pass = 0; pass < 2; pass++) {
            for (CacheKey key : keys) {
                assertNull(cache.get(key), "a removed entry came back");
            }
            cache.flush();
        }
    }

    private List<String> labels() {
        List<String> labels = new ArrayList<>();
        cache.forEach(entry -> labels.add(entry.label()));
        return labels.stream().sorted().toList();
    }

    private static void assertSameEntry(CacheEntry expected, @Nullable CacheEntry actual) {
        assertNotNull(actual, "a stored entry is missing");
        assertEquals(expected.label(), actual.label());
        assertEquals(expected.headers(), actual.headers());
        assertArrayEquals(expected.body(), actual.body(), "body");
        assertArrayEquals(expected.encodeHead(), actual.encodeHead(), "status, selector, times or header names");
    }

    private static CacheEntry entry(String text) {
        return entry(text, text.getBytes(UTF_8));
    }

    private static CacheEntry entry(String label, byte[] body) {
        long now = System.currentTimeMillis();
        Headers headers = Headers.of("ETag", "\"" + label.hashCode() + "\"");
        return new CacheEntry(label, "", 200, headers, body, now, now, Long.MAX_VALUE);
    }

    private static byte[] bytes(int size) {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        return bytes;
    }
}
