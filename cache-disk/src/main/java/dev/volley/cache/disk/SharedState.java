package dev.volley.cache.disk;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * What the processes on one directory tell each other, in a file that can be thrown away. Any thread reads it
 * through a mapping; only the holder of its lock writes. Numbers are little-endian.
 *
 * <pre>
 * 8 bytes used   8 bytes ever added   8 check   8 hash of the entry last replaced
 * 16 removal: the last clear
 * 16 removal for each slot of resources: 8 System.nanoTime, then 44 bits of wall-clock millis and 20 of check
 * 8 generation for each slot of entries: a random number, replaced after each change
 * 16 seal
 * </pre>
 *
 * Damage is handled safely. A damaged generation makes the entry be read again, a damaged removal counts as one that
 * has just happened, and a damaged usage causes a recount.
 */
final class SharedState implements Closeable {
    static final int MAX_SIZE = 1 << 20;

    /**
     * The bytes in use, and the total ever added, which a recount needs. A writer that crashes can leave the bytes in
     * use too high, but never too low.
     */
    record Usage(long used, long added) {
        static final Usage UNKNOWN = new Usage(-1, 0);

        boolean isKnown() {
            return used >= 0;
        }
    }

    private static final int REPLACING = 24;
    private static final int CLEARED = 32;
    private static final int REMOVALS = 48;
    private static final int CHECK_BITS = 20;
    private static final long SAME_CLOCK_MILLIS = 1000;

    // An interrupt during I/O would close a FileChannel for all threads. Only the channel's tryLock is used, which is
    // not interruptible.
    private final RandomAccessFile file;
    private final SealedMapping mapping;
    private final boolean writable;
    private final int slots;
    private volatile long salt = ThreadLocalRandom.current().nextLong();

    private SharedState(RandomAccessFile file, int size, boolean writable) throws IOException {
        this.file = file;
        this.mapping = new SealedMapping(file.getChannel(), size);
        this.writable = writable;
        this.slots = (size - REMOVALS - SealedMapping.SEAL_BYTES) / 24;
    }

    /** Returns the size of a new file: a thousandth of the cache, in whole blocks. */
    static int sizeFor(long maxSize) {
        return (int) Math.max(CacheFolder.BLOCK, Math.min(MAX_SIZE, maxSize / 1024) & -CacheFolder.BLOCK);
    }

    static byte[] initialContent(int size) {
        // The slots start with a random value, so that zeroing one cannot restore an earlier stamp. A wall-clock time
        // of 0 means that there has been no removal.
        byte[] content = new byte[size];
        System.arraycopy(removal(ThreadLocalRandom.current().nextLong(), 0), 0, content, 0, 16);
        for (int done = 16; done < size; done *= 2) {
            System.arraycopy(content, 0, content, done, Math.min(done, size - done));
        }
        ByteBuffer fields = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        SealedMapping.seal(fields.putLong(0, Usage.UNKNOWN.used()));
        return content;
    }

    /** Opens the file, for reading only if need be. Returns null if it is damaged. */
    static @Nullable SharedState open(Path path, long size) throws IOException {
        if (size < CacheFolder.BLOCK || size > MAX_SIZE || size % CacheFolder.BLOCK != 0) {
            return null;
        }
        RandomAccessFile file;
        boolean writable = true;
        try {
            file = new RandomAccessFile(path.toFile(), "rw");
        } catch (FileNotFoundException e) {
            file = new RandomAccessFile(path.toFile(), "r");
            writable = false;
        }
        boolean interrupted = Thread.interrupted();
        SharedState state = null;
        try {
            SharedState opened = new SharedState(file, (int) size, writable);
            opened.mapping.get(0);
            state = opened.isBroken() ? null : opened;
            return state;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            if (state == null) {
                file.close();
            }
        }
    }

    boolean isWritable() {
        return writable;
    }

    boolean isBroken() {
        return mapping.isBroken();
    }

    /** Returns the entry's version stamp. It changes whenever the entry does, or another entry in the same slot. */
    long stamp(EntryName name) {
        return salt
                + 3 * mapping.get(CLEARED)
                + 0x9E3779B97F4A7C15L * mapping.get(removalOf(name))
                + mapping.get(generationOf(name));
    }

    /** Changes all stamps, for this cache alone. */
    void voidStamps() {
        salt = ThreadLocalRandom.current().nextLong();
    }

    /** Returns whether the resource, or one that shares its slot, may have been removed since that time. */
    boolean removedSince(EntryName name, long sentNanos) {
        return removedSince(CLEARED, sentNanos) || removedSince(removalOf(name), sentNanos);
    }

    private boolean removedSince(int offset, long sentNanos) {
        long nanos = mapping.get(offset);
        long packed = mapping.get(offset + 8);
        long millis = packed >>> CHECK_BITS;
        if (packed != pack(nanos, millis)) {
            return true;
        }
        if (millis == 0) {
            return false;
        }
        long nowMillis = System.currentTimeMillis();
        long nowNanos = System.nanoTime();
        if (nanos - sentNanos >= 0 && nowNanos - nanos >= 0) {
            return true;
        }
        // Processes share the monotonic clock, except across a reboot or a time namespace. In those cases the two
        // clocks disagree about the age of the removal, and the wall clock decides.
        long agoMillis = nowMillis - millis;
        return Math.abs(agoMillis - (nowNanos - nanos) / 1_000_000) > SAME_CLOCK_MILLIS
                && agoMillis >= 0
                && agoMillis <= (nowNanos - sentNanos) / 1_000_000 + 1;
    }

    /** Rewrites damaged removal records, which would otherwise keep this entry from ever being stored. */
    void mendRemovals(EntryName name) throws IOException {
        for (int offset : new int[] {CLEARED, removalOf(name)}) {
            long packed = mapping.get(offset + 8);
            if (packed != pack(mapping.get(offset), packed >>> CHECK_BITS)) {
                markRemoval(offset);
            }
        }
    }

    /** Tells readers that the entry is about to have no file for a moment. */
    void markReplacing(EntryName name) throws IOException {
        write(REPLACING, words(name.entryHash()));
    }

    /** Returns whether a reader that took this stamp and then found no file may have raced with a replacement. */
    boolean mayBeReplacing(EntryName name, long stamp) {
        return mapping.get(REPLACING) == name.entryHash() || stamp(name) != stamp;
    }

    void markChanged(EntryName name) throws IOException {
        write(generationOf(name), words(ThreadLocalRandom.current().nextLong()));
    }

    void markRemoved(EntryName name) throws IOException {
        markRemoval(removalOf(name));
    }

    void markCleared() throws IOException {
        markRemoval(CLEARED);
    }

    private void markRemoval(int offset) throws IOException {
        write(offset, removal(System.nanoTime(), System.currentTimeMillis()));
    }

    Usage usage() {
        long used = mapping.get(0);
        long added = mapping.get(8);
        return mapping.get(16) == check(used, added) ? new Usage(used, added) : Usage.UNKNOWN;
    }

    void setUsage(Usage usage) throws IOException {
        write(0, words(usage.used(), usage.added(), check(usage.used(), usage.added())));
    }

    /** Adds to the usage. A sum below zero shows that it was wrong, and makes it unknown. */
    void charge(long bytes) throws IOException {
        Usage usage = usage();
        if (bytes != 0 && usage.isKnown()) {
            setUsage(new Usage(usage.used() + bytes, usage.added() + Math.max(0, bytes)));
        }
    }

    @Nullable
    FileLock tryLock() throws IOException {
        try {
            return file.getChannel().tryLock();
        } catch (OverlappingFileLockException e) {
            return null;
        }
    }

    /** The mapping stays until it is collected, so a thread that is still reading comes to no harm. */
    @Override
    public void close() throws IOException {
        file.close();
    }

    private int removalOf(EntryName name) {
        return REMOVALS + 16 * slot(name.resourceHash());
    }

    private int generationOf(EntryName name) {
        return REMOVALS + 16 * slots + 8 * slot(name.entryHash());
    }

    private int slot(int hash) {
        return (int) ((Integer.toUnsignedLong(hash) * slots) >>> 32);
    }

    private void write(int offset, byte[] bytes) throws IOException {
        file.seek(offset);
        file.write(bytes);
    }

    private static byte[] removal(long nanos, long millis) {
        return words(nanos, pack(nanos, millis));
    }

    private static long pack(long nanos, long millis) {
        return (millis << CHECK_BITS) | (check(nanos, millis) >>> (Long.SIZE - CHECK_BITS));
    }

    private static long check(long first, long second) {
        long mixed = (first + 1) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 32) ^ second) * 0xBF58476D1CE4E5B9L;
        return (mixed ^ (mixed >>> 29)) * 0x94D049BB133111EBL;
    }

    private static byte[] words(long... values) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (long value : values) {
            bytes.putLong(value);
        }
        return bytes.array();
    }
}
