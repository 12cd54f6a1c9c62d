package dev.volley.cache.disk;

import static dev.volley.cache.disk.Samples.MIB;
import static dev.volley.cache.disk.Samples.entry;
import static dev.volley.cache.disk.Samples.file;
import static dev.volley.cache.disk.Samples.key;
import static dev.volley.cache.disk.Samples.put;
import static dev.volley.cache.disk.Samples.version;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.volley.spi.Cache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "POSIX signals, limits and permissions")
class ProcessTest extends DirectoryTestBase {
    @Test
    void killingAWriterHarmsNoEntry() throws IOException {
        CrashRounds crashes = new CrashRounds(directory);
        crashes.run(3, 1);
        assertTrue(crashes.entriesChecked > 0);
    }

    @Test
    void twoJvmsSeeEachOthersChangesAtOnceAndShareOneBound() throws IOException {
        Cache cache = open(MIB);
        try (Child child = new Child(directory, MIB)) {
            for (int i = 0; i < 20; i += 2) {
                put(cache, KEY, i, 10);
                assertEquals(Integer.toString(i), child.ask("get a"));
                child.ask("put a " + (i + 1) + " 10");
                assertEquals(i + 1, version(cache, KEY));
                long sent = System.nanoTime();
                child.ask(i % 4 == 0 ? "remove a" : "clear");
                cache.put(KEY, entry(KEY, i, 10), sent);
                assertEquals(-1, version(cache, KEY));
            }
            child.send("churn 1 200");
            Remote.churn(cache, 2, 200);
            child.answer();
        }
        cache.close();
        assertWithin(MIB);
    }

    @Test
    void aProgramThatNeverClosesLeavesItsEntriesAndItsUses() throws Exception {
        put(open(), OTHER, 1, 10);
        FileTime past = FileTime.fromMillis(1_000_000);
        Files.setLastModifiedTime(file(directory, OTHER), past);
        try (Child child = new Child(directory, MIB)) {
            child.ask("put a 7 10");
            assertEquals("1", child.ask("get b"));
            assertEquals(0, child.finish());
        }
        assertTrue(Files.getLastModifiedTime(file(directory, OTHER)).compareTo(past) > 0);
        assertEquals(7, version(open(), KEY));
    }

    @Test
    void aProcessThatSitsOnTheLockDoesNotStopTheOthers() throws IOException {
        Cache cache = open();
        Cache other = open();
        put(cache, KEY, 1, 10);
        assertEquals(1, version(other, KEY));
        try (Child child = new Child(directory, MIB)) {
            assertEquals("true", child.ask("lock"));
            cache.removeResource(KEY);
            assertEquals(-1, version(other, KEY));
            put(other, KEY, 2, 10);
            assertEquals(2, version(cache, KEY));
        }
    }

    @Test
    void truncatingTheMappedFileUnderHitsThrowsNothing() throws IOException {
        try (Child child = new Child(List.of(), directory, MIB, "-Xbatch")) {
            assertEquals("done", child.ask("truncate-state 8"));
        }
    }

    @Test
    void moreDataThanTheHeapHoldsPassesThrough() throws IOException {
        try (Child child = new Child(List.of(), directory, 256 * MIB, "-Xmx16m", "-XX:TieredStopAtLevel=1")) {
            assertEquals("done", child.ask("fill 300 100000"));
        }
    }

    @Test
    void aWriteThatRunsOutOfSpaceIsDroppedWithTheEntryItWasToReplace() throws IOException {
        List<String> smallFilesOnly = List.of("sh", "-c", "ulimit -f 64 && exec \"$@\"", "sh");
        try (Child child = new Child(smallFilesOnly, directory, MIB)) {
            child.ask("put a 1 10");
            child.ask("put b 1 10");
            child.ask("put a 2 200000");
            assertEquals(List.of("-1", "1"), List.of(child.ask("get a"), child.ask("get b")));
            assertEquals(List.of(), Samples.drafts(directory));
            child.ask("put a 3 10");
            assertEquals("3", child.ask("get a"));
        }
    }

    @Test
    void aReadOnlyDirectoryServesAllButWhatWasRemovedOrReplaced() throws IOException {
        boolean root = Files.getAttribute(directory, "unix:uid").equals(0);
        assumeTrue(!root || Files.isExecutable(Path.of("/usr/bin/setpriv")), "root needs setpriv to heed permissions");
        List<String> wrapper = root ? List.of("/usr/bin/setpriv", "--bounding-set=-dac_override") : List.of();
        try (Cache cache = open()) {
            List.of(KEY, OTHER, key("c")).forEach(key -> put(cache, key, 1, 10));
        }
        setWritable(false);
        try (Child child = new Child(wrapper, directory, MIB)) {
            assertEquals(List.of("1", "1"), List.of(child.ask("get a"), child.ask("get b")));
            child.ask("remove a");
            child.ask("put b 2 10");
            assertEquals(List.of("-1", "-1", "1"), List.of(child.ask("get a"), child.ask("get b"), child.ask("get c")));
            child.ask("clear");
            assertEquals("-1", child.ask("get c"));
            setWritable(true);
            while (!child.ask("get a").equals("3")) {
                child.ask("put a 3 10");
            }
            assertEquals("-1", child.ask("get b"));
        } finally {
            setWritable(true);
        }
    }

    private void setWritable(boolean writable) throws IOException {
        for (Path path : Samples.tree(directory)) {
            path.toFile().setWritable(writable);
        }
    }
}
