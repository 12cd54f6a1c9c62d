package dev.volley.cache.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * Tracks when each entry was last used. On the disk that is its file's modification time, which other processes and
 * later runs can read. A hit only records the time in memory, and these records are saved in bulk. Thread-safe.
 */
final class AccessTimes {
    private static final long FUTURE_MICROS = TimeUnit.MINUTES.toMicros(1);
    private static final long CLOCK_ERROR_MICROS = 50;

    private final CacheFolder folder;
    private final int limit;
    private final Map<String, Long> usedNanos = new ConcurrentHashMap<>();
    private volatile long wallMinusMonotonicMicros;

    AccessTimes(CacheFolder folder, int limit) {
        this.folder = folder;
        this.limit = limit;
    }

    /** Records a use, unless far too many are unsaved. Returns whether it is time to save them. */
    boolean note(EntryName name, long nanos) {
        int size = usedNanos.size();
        if (size < 2 * limit) {
            usedNanos.put(name.path(), nanos);
        }
        return size >= limit;
    }

    /** Returns microseconds since 1970. */
    long lastUse(EntryName name, BasicFileAttributes file) {
        Long noted = usedNanos.get(name.path());
        return noted == null ? saved(file) : Math.max(saved(file), micros(noted));
    }

    /**
     * Measures how the monotonic clock of the notes relates to the wall clock of the files. The relation changes
     * only when the wall clock is set, so that one use always converts to one time.
     */
    void alignClocks() {
        for (int attempt = 0; attempt < 100; attempt++) {
            long before = System.nanoTime() / 1000;
            long offset = nowMicros() - before;
            if (System.nanoTime() / 1000 - before <= CLOCK_ERROR_MICROS) {
                if (Math.abs(offset - wallMinusMonotonicMicros) > 2 * CLOCK_ERROR_MICROS) {
                    wallMinusMonotonicMicros = offset;
                }
                return;
            }
        }
    }

    void save() {
        alignClocks();
        for (Iterator<Map.Entry<String, Long>> notes = usedNanos.entrySet().iterator(); notes.hasNext(); ) {
            Map.Entry<String, Long> note = notes.next();
            EntryName name = new EntryName(note.getKey());
            try {
                BasicFileAttributes file = folder.entryAttributes(name);
                long micros = micros(note.getValue());
                if (file != null && saved(file) < micros) {
                    touch(folder.path(name), micros);
                }
            } catch (IOException expected) {
                // The file has just gone, or the disk is read-only.
            }
            usedNanos.remove(note.getKey(), note.getValue());
        }
    }

    /** Marks a new file as used now. The file system's own timestamp is too coarse to put files in order. */
    static void touch(Path file) {
        try {
            touch(file, nowMicros());
        } catch (IOException expected) {
            // The file system's own timestamp is good enough.
        }
    }

    private static void touch(Path file, long micros) throws IOException {
        FileTime time = FileTime.from(micros, TimeUnit.MICROSECONDS);
        Files.getFileAttributeView(file, BasicFileAttributeView.class, NOFOLLOW_LINKS)
                .setTimes(time, time, null);
    }

    /** Returns the last use that the file shows. A time in the future is ignored, as it would prevent eviction. */
    private static long saved(BasicFileAttributes file) {
        long micros = file.lastModifiedTime().to(TimeUnit.MICROSECONDS);
        return micros > nowMicros() + FUTURE_MICROS ? 0 : micros;
    }

    private long micros(long nanos) {
        return nanos / 1000 + wallMinusMonotonicMicros;
    }

    private static long nowMicros() {
        Instant now = Instant.now();
        return now.getEpochSecond() * 1_000_000 + now.getNano() / 1000;
    }
}
