package dev.volley.cache.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.READ;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * Deletes a file in two steps. Its name goes at once, under the directory's lock. Freeing its blocks can wait for
 * the device, so the file is held open until that lock has been released. Thread-safe.
 */
final class Unlinker {
    private static final int MAX_HELD = 16;

    private final Queue<FileChannel> held = new ArrayBlockingQueue<>(MAX_HELD);

    /** Returns whether the name was there. */
    boolean unlink(Path path, BasicFileAttributes file) throws IOException {
        // A file key tells POSIX from Windows, where an open file may keep its name.
        FileChannel channel = file.isRegularFile() && file.fileKey() != null ? open(path) : null;
        try {
            return path.toFile().delete() || Files.deleteIfExists(path);
        } finally {
            if (channel != null && !held.offer(channel)) {
                channel.close();
            }
        }
    }

    /** Lets the system free what has been unlinked. */
    void release() throws IOException {
        for (FileChannel channel = held.poll(); channel != null; channel = held.poll()) {
            channel.close();
        }
    }

    private static @Nullable FileChannel open(Path path) {
        try {
            return FileChannel.open(path, READ, NOFOLLOW_LINKS);
        } catch (IOException e) {
            return null;
        }
    }
}
