package dev.volley.cache.disk;

import static dev.volley.cache.disk.Samples.MIB;
import static dev.volley.cache.disk.Samples.describe;
import static dev.volley.cache.disk.Samples.entry;
import static dev.volley.cache.disk.Samples.file;
import static dev.volley.cache.disk.Samples.key;
import static dev.volley.cache.disk.Samples.put;
import static dev.volley.cache.disk.Samples.version;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Headers;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharingTest extends DirectoryTestBase {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void instancesOnOneDirectoryAgreeWithOneMap(int seed) {
        Random random = new Random(seed);
        Cache[] caches = {open(), open(), open(new Limits(64 * MIB, MIB))};
        Map<CacheKey, CacheEntry> model = new HashMap<>();
        for (int step = 0; step < 1000; step++) {
            int index = random.nextInt(caches.length);
            Cache cache = caches[index];
            CacheKey key = Remote.churnKey(random.nextInt(12));
            CacheEntry known = model.get(key);
            assertEquals(describe(known), describe(cache.get(key)), "step " + step);
            int choice = random.nextInt(100);
            if (choice < 25) {
                model.put(key, put(cache, key, step, random.nextInt(9000)));
            } else if (choice < 45 && known != null) {
                Headers headers = Headers.of("X", step + "x".repeat(random.nextInt(5000)));
                model.put(key, Samples.withHead(known, headers, step));
                cache.update(key, model.get(key), System.nanoTime());
            } else if (choice >= 45 && choice < 52) {
                cache.removeResource(key);
                model.keySet().removeIf(held -> held.resourceHash().equals(key.resourceHash()));
            } else if (choice == 52) {
                cache.clear();
                model.clear();
            } else if (choice == 53) {
                cache.close();
                caches[index] = open();
            } else if (choice == 54) {
                assertEquals(model.size(), Samples.all(cache).size());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aResponseSentBeforeAnothersRemovalIsDropped(boolean clear) {
        Cache cache = open();
        assertNull(cache.get(VARIANT));
        long sent = System.nanoTime();
        if (clear) {
            open().clear();
        } else {
            open().removeResource(KEY);
        }
        cache.put(VARIANT, entry(VARIANT, 1, 10), sent);
        assertEquals(-1, version(cache, VARIANT));
        put(cache, VARIANT, 2, 10);
        cache.put(VARIANT, entry(VARIANT, 1, 10), sent);
        cache.update(VARIANT, entry(VARIANT, 1, 10), sent);
        assertEquals(2, version(cache, VARIANT));
        cache.put(OTHER, entry(OTHER, 1, 10), sent);
        assertEquals(clear ? -1 : 1, version(cache, OTHER));
    }

    @Test
    void noReadAfterARemovalSeesWhatWasFetchedBeforeIt() throws Exception {
        Cache fetcher = open();
        Cache remover = open();
        AtomicInteger origin = new AtomicInteger();
        AtomicBoolean stop = new AtomicBoolean();
        CompletableFuture<Void> fetches = CompletableFuture.runAsync(() -> {
            while (!stop.get()) {
                long sent = System.nanoTime();
                fetcher.put(KEY, entry(KEY, origin.get(), 10), sent);
            }
        });
        try {
            for (int i = 0; i < 1000; i++) {
                int current = origin.incrementAndGet();
                remover.removeResource(KEY);
                int found = version(i % 2 == 0 ? fetcher : remover, KEY);
                assertTrue(found == -1 || found == current, found + " was read after " + current);
            }
        } finally {
            stop.set(true);
        }
        fetches.get();
    }

    @Test
    void anEntryThatIsBeingReplacedOrUpdatedNeverMisses() throws Exception {
        Cache writer = open();
        Cache reader = open(new Limits(64 * MIB, 0));
        put(writer, KEY, 0, 10);
        CompletableFuture<Void> writes = CompletableFuture.runAsync(() -> {
            for (int i = 1; i < 300; i++) {
                CacheEntry entry = put(writer, KEY, i, 10);
                Headers headers = Headers.of("X", "x".repeat(i * 200));
                writer.update(KEY, Samples.withHead(entry, headers, i), System.nanoTime());
            }
        });
        for (int seen = 0; !writes.isDone(); ) {
            int found = version(reader, KEY);
            assertTrue(found >= seen, found + " was read after " + seen);
            seen = found;
        }
        writes.get();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anUpdateRewritesTheHeadInPlace() throws IOException {
        Cache cache = open();
        CacheEntry entry = put(cache, KEY, 1, 100_000);
        Path sameFile = Files.createLink(directory.resolve("link"), file(directory, KEY));
        for (int length : new int[] {9000, 0, 50}) {
            CacheEntry updated = Samples.withHead(entry, Headers.of("X", "x".repeat(length)), 9);
            cache.update(KEY, updated, System.nanoTime());
            assertEquals(describe(updated), describe(open().get(KEY)));
            assertTrue(Files.isSameFile(sameFile, file(directory, KEY)));
        }
    }

    @Test
    void updatesThatOnlyMoveTheTimesAreWrittenOnceASecondAndOnFlush() {
        Cache cache = open();
        Cache other = open();
        CacheEntry entry = put(cache, KEY, 1, 10);
        for (long time = 10; time <= 1500; time++) {
            cache.update(KEY, Samples.withHead(entry, entry.headers(), time), System.nanoTime());
            assertEquals(time, cache.get(KEY).responseTimeMillis());
            assertTrue(time - other.get(KEY).responseTimeMillis() < 1000);
        }
        cache.flush();
        assertEquals(1500, other.get(KEY).responseTimeMillis());
    }

    @Test
    void aDeferredUpdateSurvivesOtherWritesButNeverUndoesALaterChange() {
        Cache cache = open(4 * MIB);
        Cache other = open(4 * MIB);
        for (CacheKey key : List.of(KEY, OTHER, key("c"))) {
            CacheEntry entry = put(cache, key, 1, 10);
            cache.update(key, Samples.withHead(entry, entry.headers(), 500), System.nanoTime());
        }
        put(other, KEY, 2, 10);
        other.removeResource(OTHER);
        for (int i = 0; i < 1000; i++) {
            other.removeResource(key(i));
        }
        cache.close();
        assertEquals(2, version(other, KEY));
        assertEquals(-1, version(other, OTHER));
        assertEquals(500, other.get(key("c")).responseTimeMillis());
    }
}
