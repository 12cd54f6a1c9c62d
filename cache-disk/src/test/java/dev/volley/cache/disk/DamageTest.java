package dev.volley.cache.disk;

import static dev.volley.cache.disk.Samples.MIB;
import static dev.volley.cache.disk.Samples.entry;
import static dev.volley.cache.disk.Samples.file;
import static dev.volley.cache.disk.Samples.key;
import static dev.volley.cache.disk.Samples.put;
import static dev.volley.cache.disk.Samples.version;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.volley.spi.Cache;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "A mapped file cannot be deleted or truncated there")
class DamageTest extends DirectoryTestBase {
    @Test
    void aDamagedEntryIsAMissAndIsDeleted() throws IOException {
        put(open(), KEY, 1, 5000);
        flip(file(directory, KEY), 2000);
        Cache cache = open();
        assertEquals(-1, version(cache, KEY));
        assertFalse(Files.exists(file(directory, KEY)));
        put(cache, KEY, 2, 10);
        assertEquals(2, version(open(), KEY));
    }

    @Test
    void aFileUnderAnotherKeysNameIsNeitherServedNorListed() throws IOException {
        put(open(), KEY, 1, 10);
        Files.copy(file(directory, KEY), file(directory, OTHER));
        Files.copy(file(directory, KEY), file(directory, key("c")));
        assertEquals(-1, version(open(), OTHER));
        assertEquals(1, Samples.all(open()).size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"delete", "truncate", "halve", "zero", "noise", "directory"})
    void afterHarmToTheStateChangesAreStillSeenAndTheBoundHolds(String harm) throws IOException {
        long maxSize = 8 * MIB;
        Cache reader = open(maxSize);
        put(reader, key("big"), 1, 5 * (int) MIB);
        put(reader, KEY, 1, 10);
        put(reader, OTHER, 1, 10);
        Path state = Samples.state(directory);
        byte[] bytes = new byte[(int) Files.size(state)];
        try (RandomAccessFile file = new RandomAccessFile(state.toFile(), "rw")) {
            switch (harm) {
                case "delete" -> Files.delete(state);
                case "truncate" -> file.setLength(0);
                case "halve" -> file.setLength(bytes.length / 2);
                case "zero" -> file.write(bytes);
                case "noise" -> {
                    new Random(3).nextBytes(bytes);
                    file.write(bytes);
                }
                default -> Samples.deleteTree(directory);
            }
        }
        Cache writer = open(maxSize);
        writer.removeResource(OTHER);
        assertEquals(-1, version(reader, OTHER));
        put(writer, KEY, 2, 10);
        assertEquals(2, version(reader, KEY));
        put(reader, key("big too"), 3, 5 * (int) MIB);
        assertEquals(3, version(writer, key("big too")));
        assertWithin(maxSize);
    }

    @Test
    void aResponseInFlightWhileTheStateWasLostIsNotStored() throws IOException {
        Cache cache = open();
        put(cache, KEY, 1, 10);
        long sent = System.nanoTime();
        open().removeResource(KEY);
        Files.delete(Samples.state(directory));
        open().removeResource(OTHER);
        cache.put(KEY, entry(KEY, 1, 10), sent);
        assertEquals(-1, version(cache, KEY));
    }

    @Test
    void bitFlipsAnywhereInTheStateNeverBringBackAnOldEntry() throws IOException {
        Cache one = open(MIB);
        Cache two = open(MIB);
        put(one, KEY, 0, 10);
        Random random = new Random(4);
        for (int round = 1; round < 300; round++) {
            long sent = System.nanoTime();
            one.removeResource(KEY);
            int region = round % 3 == 0 ? 48 : 4096;
            flip(Samples.state(directory), round % 50 == 0 ? 4090 : random.nextInt(region));
            two.put(KEY, entry(KEY, 0, 10), sent);
            assertEquals(-1, version(one, KEY), "round " + round);
            // The first write may only find the damage and mend it.
            put(one, KEY, round, 10);
            put(one, KEY, round, 10);
            assertEquals(round, version(two, KEY));
        }
    }

    @Test
    void aDirectoryThatCannotBeMadeMissesUntilItCan() throws IOException {
        Path obstacle = Files.writeString(directory.resolve("file"), "mine");
        try (Cache cache = new DiskBasedCache(obstacle.resolve("cache"), MIB)) {
            put(cache, KEY, 1, 10);
            cache.update(KEY, entry(KEY, 1, 10), System.nanoTime());
            assertEquals(-1, version(cache, KEY));
            cache.removeResource(KEY);
            cache.clear();
            assertEquals(List.of(), Samples.all(cache));
            assertEquals("mine", Files.readString(obstacle));
            Files.delete(obstacle);
            while (version(cache, KEY) != 2 && !Thread.currentThread().isInterrupted()) {
                put(cache, KEY, 2, 10);
            }
            assertEquals(2, version(cache, KEY));
        }
    }

    @Test
    void interruptsAtAnyMomentBreakNothing() throws Exception {
        Cache cache = open(MIB);
        CompletableFuture<Void> done = new CompletableFuture<>();
        Thread worker = new Thread(() -> done.completeAsync(
                () -> {
                    Remote.churn(cache, 5, 300);
                    return null;
                },
                Runnable::run));
        worker.start();
        while (worker.isAlive()) {
            worker.interrupt();
            worker.join(1);
        }
        done.get();
        put(cache, KEY, 1, 10);
        assertEquals(1, version(open(), KEY));
        assertEquals(List.of(), Samples.drafts(directory));
    }

    private static void flip(Path path, int offset) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.seek(offset);
            int old = file.read();
            file.seek(offset);
            file.write(old ^ (1 << (offset % 7)));
        }
    }
}
