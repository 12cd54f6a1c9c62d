package dev.volley.cache.disk;

import static dev.volley.cache.disk.Samples.key;
import static dev.volley.cache.disk.Samples.put;
import static dev.volley.cache.disk.Samples.require;
import static dev.volley.cache.disk.Samples.version;

import dev.volley.spi.Cache;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;

/** Kills a JVM in the middle of its writes, again and again, beside a cache that lives through it all. */
final class CrashRounds {
    private static final long MAX_SIZE = Samples.MIB;

    private final Path directory;
    int entriesChecked;
    int killedInAWrite;

    CrashRounds(Path directory) {
        this.directory = directory;
    }

    public static void main(String[] args) throws IOException {
        CrashRounds crashes = new CrashRounds(Path.of(args[0]));
        crashes.run(Integer.parseInt(args[1]), Long.parseLong(args[2]));
        System.out.printf(
                "%s kills, %d of which left a half-made file; %d entries checked after them; no fault%n",
                args[1], crashes.killedInAWrite, crashes.entriesChecked);
    }

    void run(int rounds, long seed) throws IOException {
        Random random = new Random(seed);
        try (Cache survivor = new DiskBasedCache(directory, MAX_SIZE)) {
            for (int round = 0; round < rounds; round++) {
                try {
                    kill(survivor, round, random);
                    check(survivor, round);
                } catch (AssertionError e) {
                    throw new AssertionError("Round " + round + " of seed " + seed + ": " + e.getMessage(), e);
                }
            }
        }
    }

    private void kill(Cache survivor, int round, Random random) throws IOException {
        try (Child child = new Child(directory, MAX_SIZE)) {
            child.ask("put marker " + round + " 100");
            require(version(survivor, key("marker")) == round, "a write was not seen at once");
            child.ask("churn " + random.nextLong() + " 10");
            child.ask("churn-on " + random.nextLong());
            child.ask("churn-on " + random.nextLong());
            for (int reads = 200 + random.nextInt(1000); reads > 0; reads--) {
                version(survivor, Remote.churnKey(random.nextInt(Remote.CHURN_KEYS)));
            }
            require(child.isAlive(), "the writer failed");
        }
        killedInAWrite += hasHalfMadeFile() ? 1 : 0;
    }

    private boolean hasHalfMadeFile() throws IOException {
        return !Samples.drafts(directory).isEmpty()
                || IntStream.range(0, Remote.CHURN_KEYS)
                        .mapToObj(
                                i -> Samples.file(directory, Remote.churnKey(i)).toFile())
                        .anyMatch(file -> file.length() == 0 && file.exists());
    }

    private void check(Cache survivor, int round) throws IOException {
        try (Cache next = new DiskBasedCache(directory, MAX_SIZE)) {
            for (int i = 0; i < Remote.CHURN_KEYS; i++) {
                entriesChecked += version(next, Remote.churnKey(i)) < 0 ? 0 : 1;
                version(survivor, Remote.churnKey(i));
            }
            next.forEach(Samples::requireWhole);
            int marker = version(next, key("marker"));
            require(marker == round || marker == -1, "an older entry came back");
            put(next, key("after"), round, 5000);
            require(version(survivor, key("after")) == round, "the cache no longer stores");
        }
        require(!hasHalfMadeFile(), "a half-made file was left");
        require(Samples.bytesOnDisk(directory) <= MAX_SIZE, "the directory is over its limit");
    }
}
