package dev.volley.cache.disk;

import static dev.volley.cache.disk.Samples.MIB;
import static dev.volley.cache.disk.Samples.entry;
import static dev.volley.cache.disk.Samples.file;
import static dev.volley.cache.disk.Samples.key;
import static dev.volley.cache.disk.Samples.put;
import static dev.volley.cache.disk.Samples.version;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.volley.spi.Cache;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "POSIX permissions and links")
class OwnershipTest extends DirectoryTestBase {
    @Test
    void aCacheThatOnlyMissesTouchesNothingAndStartsNoThread() throws IOException {
        Cache cache = open();
        assertNull(cache.get(KEY));
        assertEquals(List.of(), Samples.all(cache));
        cache.flush();
        assertEquals(List.of(), threads());
        assertEquals(List.of(directory), Samples.tree(directory));
    }

    @Test
    void allThatItMakesIsForItsOwnerOnly() throws IOException {
        try (Cache cache = new DiskBasedCache(directory.resolve("new/cache"), MIB)) {
            put(cache, KEY, 1, 10);
            put(cache, VARIANT, 1, 10);
        }
        for (Path path : Samples.tree(directory.resolve("new"))) {
            assertEquals(Files.isDirectory(path) ? "rwx------" : "rw-------", permissions(path), path.toString());
        }
    }

    @Test
    void itClosesItsOwnFolderToOthersButNotTheUsersDirectory() throws IOException {
        Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwxr-xr-x"));
        Path root = Files.createDirectory(Samples.root(directory));
        Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxrwxrwx"));
        put(open(), KEY, 1, 10);
        assertEquals("rwx------", permissions(root));
        assertEquals("rwxr-xr-x", permissions(directory));
    }

    @Test
    void filesOfOthersSurviveEvictionRemovalAndClearing() throws IOException {
        Cache cache = open(MIB / 4);
        put(cache, VARIANT, 1, 10);
        Path root = Samples.root(directory);
        List<Path> foreign = List.of(
                directory.resolve("notes.txt"),
                directory.resolve("0".repeat(32)),
                root.resolve("notes.txt"),
                root.resolve("tmp/notes.tmp"),
                Files.createDirectory(root.resolve("1".repeat(32))).resolve("ab"),
                file(directory, VARIANT).resolveSibling("notes.txt"));
        for (Path path : foreign) {
            Files.setLastModifiedTime(Files.writeString(path, "mine"), FileTime.fromMillis(0));
        }
        exercise(cache);
        for (Path path : foreign) {
            assertEquals("mine", Files.readString(path));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"root", "tmp", "state", "entry", "variants"})
    void aLinkUnderOneOfItsNamesIsNotFollowed(String where, @TempDir Path outside) throws IOException {
        List<Path> targets = List.of(
                outside.resolve("0f"),
                outside.resolve(EntryName.of(KEY).path()),
                outside.resolve("999999999-a.tmp"),
                outside.resolve("state"));
        for (Path path : targets) {
            Files.writeString(path, "x".repeat(4096));
        }
        Path link = switch (where) {
            case "root" -> Samples.root(directory);
            case "entry" -> file(directory, KEY);
            case "variants" -> file(directory, VARIANT).getParent();
            default -> Samples.root(directory).resolve(where);
        };
        Files.createDirectories(link.getParent());
        Files.createSymbolicLink(link, where.equals("state") || where.equals("entry") ? targets.get(0) : outside);
        exercise(open(MIB / 4));
        assertEquals(targets.size() + 1, Samples.tree(outside).size());
        for (Path path : targets) {
            assertEquals("x".repeat(4096), Files.readString(path));
        }
    }

    @Test
    void draftsOfDeadWritersAreSweptAndThoseOfLiveOnesAreNot() throws IOException {
        put(open(), KEY, 1, 10);
        Path drafts = Samples.root(directory).resolve("tmp");
        long self = ProcessHandle.current().pid();
        Path live = Files.createFile(drafts.resolve(self + "-a.tmp"));
        Files.createFile(drafts.resolve("999999999-b.tmp"));
        Files.setLastModifiedTime(Files.createFile(drafts.resolve(self + "-c.tmp")), FileTime.fromMillis(0));
        put(open(), KEY, 2, 10);
        assertEquals(List.of(live), Samples.drafts(directory));
    }

    @Test
    void closingLeavesNoThreadOrOpenFileAndNothingHappensAfterIt() throws IOException {
        Path descriptors = Path.of("/proc/self/fd");
        assumeTrue(Files.isDirectory(descriptors));
        for (int i = 0; i < 20; i++) {
            Cache cache = open();
            put(cache, KEY, i, 10);
            assertEquals(i, version(cache, KEY));
            cache.close();
            put(cache, OTHER, 1, 10);
            assertNull(cache.get(KEY));
        }
        assertEquals(List.of(), threads());
        assertFalse(Files.exists(file(directory, OTHER)));
        for (Path descriptor : Samples.tree(descriptors)) {
            assertFalse(descriptor.toFile().getCanonicalPath().startsWith(directory.toRealPath() + "/"));
        }
    }

    @Test
    void theThreadRetiresWhenIdle() throws InterruptedException {
        Cache cache = open();
        put(cache, KEY, 1, 10);
        assertEquals(1, version(cache, KEY));
        for (Thread thread : threads()) {
            assertTrue(thread.isDaemon());
            // Cuts its pauses short.
            while (thread.isAlive()) {
                thread.interrupt();
                thread.join(5);
            }
        }
        assertEquals(List.of(), threads());
        assertEquals(1, version(cache, KEY));
        assertEquals(1, threads().size());
    }

    private static void exercise(Cache cache) {
        for (CacheKey key : List.of(KEY, VARIANT)) {
            cache.get(key);
            cache.update(key, entry(key, 1, 10), System.nanoTime());
        }
        for (int i = 0; i < 12; i++) {
            put(cache, key(i), i, 40_000);
        }
        cache.removeResource(KEY);
        cache.clear();
        assertEquals(List.of(), Samples.all(cache));
        cache.close();
    }

    private static String permissions(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }

    private static List<Thread> threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("volley-disk"))
                .toList();
    }
}
