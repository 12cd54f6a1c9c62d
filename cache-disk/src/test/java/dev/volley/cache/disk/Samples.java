package dev.volley.cache.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.volley.Headers;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Entries that tell whether they are whole, and views of a cache's directory. Child JVMs use it without JUnit. */
final class Samples {
    static final long MIB = 1 << 20;

    private Samples() {}

    static CacheKey key(Object resource) {
        return key(resource, "");
    }

    static CacheKey key(Object resource, String variant) {
        return new CacheKey("http://example.test/" + resource, variant);
    }

    /** Returns an entry whose body follows from its label, which names the key and the version. */
    static CacheEntry entry(CacheKey key, int version, int size) {
        String label = key + " " + version;
        return new CacheEntry(label, "", 200, Headers.of("ETag", "v" + version), body(label, size), 5, 9, 1000);
    }

    static CacheEntry withHead(CacheEntry entry, Headers headers, long time) {
        return new CacheEntry(entry.label(), "", 200, headers, entry.body(), time, time, 1000);
    }

    private static byte[] body(String label, int size) {
        byte[] body = new byte[size];
        new Random(31L * label.hashCode() + size).nextBytes(body);
        return body;
    }

    static CacheEntry put(Cache cache, CacheKey key, int version, int size) {
        CacheEntry entry = entry(key, version, size);
        cache.put(key, entry, System.nanoTime());
        return entry;
    }

    static NewEntry newcomer(CacheKey key, int version, int size) {
        CacheEntry entry = entry(key, version, size);
        long now = System.nanoTime();
        return new NewEntry(
                new HotTier.HotEntry(key, EntryName.of(key), 0, entry, now),
                new EntryFile(EntryName.keyText(key), entry),
                now);
    }

    /** Returns the version of the entry under the key, or -1 for a miss. Throws if it is not whole. */
    static int version(Cache cache, CacheKey key) {
        CacheEntry entry = cache.get(key);
        if (entry == null) {
            return -1;
        }
        requireWhole(entry);
        require(entry.label().startsWith(key + " "), "an entry of another key");
        return Integer.parseInt(entry.label().substring(entry.label().indexOf(' ') + 1));
    }

    static void requireWhole(CacheEntry entry) {
        require(Arrays.equals(body(entry.label(), entry.body().length), entry.body()), "a wrong body");
    }

    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new AssertionError(otherwise);
        }
    }

    /** Returns the head, which stands for the body too by its length and checksum. */
    static String describe(CacheEntry entry) {
        return entry == null ? "a miss" : Arrays.toString(entry.encodeHead()) + Arrays.hashCode(entry.body());
    }

    static List<CacheEntry> all(Cache cache) {
        List<CacheEntry> entries = new ArrayList<>();
        cache.forEach(entries::add);
        return entries;
    }

    static Path root(Path directory) {
        return directory.resolve("volley-v1");
    }

    static Path state(Path directory) {
        return root(directory).resolve("state");
    }

    static Path file(Path directory, CacheKey key) {
        return root(directory).resolve(EntryName.of(key).path());
    }

    static List<Path> drafts(Path directory) throws IOException {
        try (Stream<Path> paths = Files.list(root(directory).resolve("tmp"))) {
            return paths.toList();
        }
    }

    static List<Path> tree(Path directory) throws IOException {
        try (Stream<Path> paths = Files.walk(directory)) {
            return paths.toList();
        }
    }

    /** Returns what {@code du} would, on a file system of 4 KiB blocks. */
    static long bytesOnDisk(Path directory) throws IOException {
        long bytes = 0;
        for (Path path : tree(directory)) {
            long size = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS)
                    .size();
            bytes += (size + 4095) / 4096 * 4096;
        }
        return bytes;
    }

    static void deleteTree(Path directory) throws IOException {
        for (Path path :
                tree(directory).stream().sorted(Comparator.reverseOrder()).toList()) {
            Files.delete(path);
        }
    }
}
