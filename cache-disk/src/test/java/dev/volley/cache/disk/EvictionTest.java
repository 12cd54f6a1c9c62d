package dev.volley.cache.disk;

import static dev.volley.cache.disk.Samples.MIB;
import static dev.volley.cache.disk.Samples.file;
import static dev.volley.cache.disk.Samples.key;
import static dev.volley.cache.disk.Samples.put;
import static dev.volley.cache.disk.Samples.version;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvictionTest extends DirectoryTestBase {
    @ParameterizedTest
    @ValueSource(ints = {1, 4097, 50_000})
    void theBoundCountsBlocksFoldersAndState(int size) throws IOException {
        Cache cache = open(MIB / 4);
        for (int i = 0; i < 120; i++) {
            CacheKey key = key(i, i % 2 == 0 ? "" : "ab");
            put(cache, key, i, size);
            assertEquals(i, version(cache, key));
            if (i % 10 == 9) {
                cache.flush();
                assertWithin(MIB / 4);
            }
        }
        assertTrue(Samples.bytesOnDisk(directory) > MIB / 8, "it evicts far more than it must");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hot", "cold", "restarted", "neighbour"})
    void theLeastRecentlyUsedGoFirst(String reader) {
        Limits limits = new Limits(MIB, reader.equals("cold") ? 0 : 256 * MIB);
        Cache cache = open(limits);
        for (int i = 0; i < 40; i++) {
            put(cache, key(i), i, 20_000);
        }
        Cache user = reader.equals("neighbour") ? open(limits) : cache;
        List<Integer> order = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            order.add(i * 7 % 40);
            assertNotNull(user.get(key(i * 7 % 40)));
        }
        if (reader.equals("neighbour") || reader.equals("restarted")) {
            user.close();
            cache = open(limits);
        }
        for (int i = 40; i < 60; i++) {
            order.add(i);
            put(cache, key(i), i, 20_000);
        }
        cache.close();
        List<Integer> kept = order.stream()
                .filter(i -> Files.exists(file(directory, key(i))))
                .toList();
        assertTrue(kept.size() > 40 && kept.size() < 50, kept.size() + " are kept");
        assertEquals(order.subList(60 - kept.size(), 60), kept);
    }

    @Test
    void anEntryInConstantUseOutlivesManyTurnsOfTheCache() {
        Cache cache = open(MIB);
        put(cache, KEY, 1, 10);
        for (int i = 0; i < 200; i++) {
            put(cache, key(i), i, 20_000);
            assertEquals(1, version(cache, KEY));
        }
        assertEquals(-1, version(cache, key(0)));
    }

    @Test
    void anEntryLargerThanTheCacheEvictsOnlyTheOneItReplaces() {
        Cache cache = open(MIB);
        put(cache, KEY, 1, 10);
        put(cache, VARIANT, 1, 10);
        put(cache, OTHER, 1, 10);
        put(cache, KEY, 2, (int) MIB);
        cache.flush();
        assertEquals(List.of(-1, 1, 1), List.of(version(cache, KEY), version(cache, VARIANT), version(cache, OTHER)));
    }

    @Test
    void replacingAndRemovingGiveTheirRoomBack() {
        Cache cache = open(MIB);
        put(cache, OTHER, 1, 10);
        for (int i = 0; i < 40; i++) {
            put(cache, KEY, i, i % 2 == 0 ? 400_000 : 10);
            put(cache, VARIANT, i, 100_000);
            if (i % 3 == 0) {
                cache.removeResource(KEY);
            }
        }
        assertEquals(1, version(cache, OTHER));
    }

    @Test
    void aSmallerLimitAppliesOnlyOnceItsOwnerStores() throws IOException {
        Cache large = open();
        for (int i = 0; i < 30; i++) {
            put(large, key(i), i, 100_000);
        }
        Cache small = open(MIB);
        assertEquals(0, version(small, key(0)));
        small.removeResource(key(1));
        small.flush();
        assertEquals(29, Samples.all(small).size());
        put(small, KEY, 1, 10);
        small.flush();
        assertWithin(MIB);
    }

    @Test
    void aFileFromTheFutureIsNotKeptForEver() throws IOException {
        Cache cache = open(MIB);
        put(cache, KEY, 1, 10);
        Files.setLastModifiedTime(file(directory, KEY), FileTime.fromMillis(System.currentTimeMillis() + 86_400_000));
        for (int i = 0; i < 15; i++) {
            put(cache, key(i), i, 100_000);
        }
        assertEquals(-1, version(cache, KEY));
    }

    @Test
    void aSweepOverTooMuchDataLeavesTheHotEntriesInMemory() {
        Cache cache = open(new Limits(64 * MIB, 4 * MIB));
        CacheEntry popular = put(cache, KEY, 1, 4096);
        for (int i = 0; i < 200; i++) {
            put(cache, key(i), i, 4096);
            assertSame(popular, cache.get(KEY));
        }
        for (int i = 0; i < 2000; i++) {
            assertNotNull(cache.get(key(i % 200)));
            assertSame(popular, cache.get(KEY));
        }
    }

    @Test
    void thousandsOfVariantsAreBoundedAndRemovedTogether() throws IOException {
        Cache cache = open(new Limits(10 * MIB, 0));
        for (int i = 0; i < 2600; i++) {
            put(cache, key("a", "%064x".formatted(i)), i, 10);
        }
        cache.flush();
        assertWithin(10 * MIB);
        assertEquals(-1, version(cache, key("a", "%064x".formatted(0))));
        assertEquals(700, version(cache, key("a", "%064x".formatted(700))));
        cache.removeResource(KEY);
        assertFalse(Files.exists(file(directory, VARIANT).getParent()));
    }
}
