package dev.volley.cache.disk;

import static dev.volley.cache.disk.Samples.MIB;
import static dev.volley.cache.disk.Samples.key;
import static dev.volley.cache.disk.Samples.put;
import static dev.volley.cache.disk.Samples.version;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.spi.Cache;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Small new entries, which are written in place and may wait for it. */
class NewEntriesTest extends DirectoryTestBase {
    private static final int THREADS = 8;
    private static final int EACH = 100;

    @Test
    void whatManyThreadsStoreIsReadAtOnceAndIsOnTheDiskAfterAFlush() throws Exception {
        Cache cache = open();
        onManyThreads(key -> {
            put(cache, key, 1, 4096);
            assertEquals(1, version(cache, key));
        });
        cache.flush();
        Cache other = open();
        onManyThreads(key -> assertEquals(1, version(other, key)));
    }

    @Test
    void closingAndListingLeaveNoneOut() throws Exception {
        Cache cache = open();
        onManyThreads(key -> put(cache, key, 1, 4096));
        assertEquals(THREADS * EACH, Samples.all(cache).size());
        cache.clear();
        onManyThreads(key -> put(cache, key, 2, 4096));
        cache.close();
        Cache next = open();
        onManyThreads(key -> assertEquals(2, version(next, key)));
    }

    @Test
    void aSecondStoreHasTheLastWord() throws Exception {
        Cache cache = open();
        Cache other = open();
        onManyThreads(key -> {
            put(cache, key, 1, 4096);
            put(key.hashCode() % 2 == 0 ? cache : other, key, 2, 40_000);
            assertEquals(2, version(cache, key));
        });
        cache.close();
        onManyThreads(key -> assertEquals(2, version(other, key)));
    }

    @Test
    void oneThatIsRemovedRightAfterItWasStoredStaysRemoved() throws Exception {
        Cache cache = open();
        Cache other = open();
        onManyThreads(key -> {
            put(cache, key, 1, 4096);
            (key.hashCode() % 2 == 0 ? cache : other).removeResource(key);
            assertEquals(-1, version(cache, key));
        });
        cache.close();
        assertEquals(List.of(), Samples.all(other));
    }

    @Test
    void theyKeepToTheLimit() throws Exception {
        Cache cache = open(MIB);
        onManyThreads(key -> put(cache, key, 1, 4096));
        cache.close();
        assertWithin(MIB);
        List<?> kept = Samples.all(open(MIB));
        assertTrue(kept.size() > 80, kept.size() + " are left");
    }

    @Test
    void theEmptyFileOfADeadWriterIsAMissAndCanBeReplaced() throws IOException {
        Cache cache = open();
        put(cache, key("first"), 1, 100);
        Files.createFile(Samples.file(directory, KEY));
        Files.createFile(Samples.file(directory, OTHER));

        assertEquals(-1, version(cache, KEY));
        assertFalse(Files.exists(Samples.file(directory, KEY)));
        put(cache, OTHER, 2, 100);
        assertEquals(2, version(open(), OTHER));
    }

    @Test
    void aBatchLeavesOutWhatWasRemovedOrStoredWhileItWaited() throws IOException {
        Cache other = open();
        put(other, key("first"), 1, 100);
        NewEntry removed = Samples.newcomer(KEY, 1, 100);
        NewEntry replaced = Samples.newcomer(OTHER, 1, 100);
        NewEntry plain = Samples.newcomer(key("c"), 1, 100);
        other.removeResource(KEY);
        put(other, OTHER, 2, 100);

        assertEquals(Set.of(plain), writeInPlace(removed, replaced, plain));
        assertFalse(Files.exists(Samples.file(directory, KEY)));
        assertEquals(2, version(open(), OTHER));
        assertEquals(1, version(other, plain.key()));
    }

    @Test
    void aClearOvertakesABatchThatWaits() throws IOException {
        Cache other = open();
        put(other, key("first"), 1, 100);
        NewEntry waiting = Samples.newcomer(KEY, 1, 100);
        other.clear();

        assertEquals(Set.of(), writeInPlace(waiting));
        assertFalse(Files.exists(Samples.file(directory, KEY)));
    }

    private Set<NewEntry> writeInPlace(NewEntry... batch) throws IOException {
        Limits limits = new Limits(64 * MIB, 256 * MIB);
        CacheFolder folder = new CacheFolder(directory);
        StateKeeper keeper = new StateKeeper(folder, limits.stateSize());
        try {
            return new InPlaceWriter(folder, keeper, limits, () -> {})
                    .write(List.of(batch))
                    .keySet();
        } finally {
            keeper.close();
        }
    }

    private static void onManyThreads(Consumer<CacheKey> action) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            List<Future<?>> runs = new ArrayList<>();
            for (int i = 0; i < THREADS * EACH; i++) {
                CacheKey key = key(i);
                runs.add(threads.submit(() -> action.accept(key)));
            }
            for (Future<?> run : runs) {
                run.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }
}
