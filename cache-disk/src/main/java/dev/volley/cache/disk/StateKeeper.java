package dev.volley.cache.disk;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileLock;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one cache attached to the directory's {@link SharedState}, and runs changes under its lock.
 *
 * <p>The state file can be deleted or replaced while it is mapped, after which the mapping no longer shows the changes
 * of other processes. A mapping is therefore trusted only for a short lease after the file was last seen at its path,
 * and a cache that attaches to a file waits for one lease before it uses it. By then no process relies on an earlier
 * file. This also makes it safe to delete the file to recover from any problem with it, such as a lock that a suspended
 * process holds.
 */
final class StateKeeper {
    private static final long LEASE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long LOCK_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Work on the directory while no other thread or process changes it. */
    interface Change<T> {
        T apply(SharedState state) throws IOException;
    }

    /** The state file was replaced during a change, which therefore did not have the directory to itself. */
    static final class ReplacedException extends IOException {
        private static final long serialVersionUID = 1;
    }

    /**
     * @param monitor held around the file's lock and around closing it, since closing any descriptor of a file
     *     drops all of the process's locks on it
     */
    private record Attachment(SharedState state, @Nullable Object fileKey, long size, Object monitor) {}

    private final CacheFolder folder;
    private final Path path;
    private final int newSize;
    private volatile @Nullable Attachment attachment;
    private volatile long seenNanos;
    private volatile @Nullable Long lostNanos;
    private @Nullable IOException failure;
    private long failedNanos;
    private long refusedNanos = System.nanoTime() - RETRY_NANOS;
    private boolean closed;

    StateKeeper(CacheFolder folder, int newSize) {
        this.folder = folder;
        this.path = folder.root().resolve("state");
        this.newSize = newSize;
    }

    /** Returns the state, or null if its file is missing or damaged. This never creates a file. */
    @Nullable
    SharedState current(long nowNanos) {
        // Read the lease first, so that the lease of a new attachment is never applied to an old attachment.
        boolean leased = nowNanos - seenNanos < LEASE_NANOS;
        Attachment held = attachment;
        if (held != null && leased && !held.state().isBroken()) {
            return held.state();
        }
        try {
            held = held != null && renew(held) ? held : attach(false);
            return held == null ? null : held.state();
        } catch (IOException e) {
            return null;
        }
    }

    /** Returns whether removals since that time may have gone unrecorded. */
    boolean lostTrackSince(long sentNanos) {
        Long lost = lostNanos;
        return lost != null && lost - sentNanos >= 0;
    }

    /** Runs the change, creating the directory and the state if need be. */
    <T> T change(Change<T> change) throws IOException {
        Attachment held = writable();
        T result;
        try {
            result = locked(held, change);
        } finally {
            folder.freeDeleted();
        }
        if (current(System.nanoTime()) != held.state()) {
            locked(writable(), state -> {
                state.setUsage(SharedState.Usage.UNKNOWN);
                state.markCleared();
                return true;
            });
            throw new ReplacedException();
        }
        return result;
    }

    /** Deletes the state file, so that every process drops its copies. This follows a change that was not recorded. */
    synchronized void abandon() {
        lostNanos = System.nanoTime();
        Attachment held = attachment;
        if (held != null) {
            held.state().voidStamps();
        }
        try {
            if (!closed && folder.exists() && Files.deleteIfExists(path)) {
                pause(LEASE_NANOS);
            }
        } catch (IOException expected) {
            // The directory is read-only.
        }
    }

    synchronized void close() throws IOException {
        closed = true;
        detach();
    }

    private Attachment writable() throws IOException {
        SharedState state = current(System.nanoTime());
        Attachment held = attachment;
        return held != null && held.state() == state && held.state().isWritable()
                ? held
                : Objects.requireNonNull(attach(true));
    }

    private <T> T locked(Attachment held, Change<T> change) throws IOException {
        synchronized (held.monitor()) {
            FileLock lock = lock(held);
            if (lock != null) {
                try (lock) {
                    return change.apply(held.state());
                }
            }
        }
        synchronized (this) {
            if (held.equals(attachment)) {
                abandon();
            }
        }
        throw new ReplacedException();
    }

    /** Returns null if the holder seems to be stuck, or the file has been replaced. */
    private @Nullable FileLock lock(Attachment held) throws IOException {
        long start = System.nanoTime();
        while (held.equals(attachment)) {
            FileLock lock = held.state().tryLock();
            long waited = System.nanoTime() - start;
            if (lock != null || waited > LOCK_PATIENCE_NANOS || !renew(held)) {
                return lock;
            }
            pause(Math.min(LEASE_NANOS, 20_000 + waited / 8));
        }
        return null;
    }

    private boolean renew(Attachment held) {
        long now = System.nanoTime();
        try {
            BasicFileAttributes file = CacheFolder.attributes(path);
            if (file == null
                    || file.size() != held.size()
                    || !Objects.equals(file.fileKey(), held.fileKey())
                    || held.state().isBroken()) {
                return false;
            }
        } catch (IOException e) {
            return false;
        }
        seenNanos = now;
        return true;
    }

    private synchronized @Nullable Attachment attach(boolean toWrite) throws IOException {
        if (closed) {
            throw new ClosedChannelException();
        }
        Attachment held = attachment;
        if (held != null && !renew(held)) {
            lostNanos = System.nanoTime();
            detach();
        } else if (held != null && (!toWrite || held.state().isWritable())) {
            return held;
        }
        if (!toWrite) {
            return openIfPresent();
        }
        if (failure != null && System.nanoTime() - failedNanos < RETRY_NANOS) {
            throw new IOException(failure.getMessage(), failure);
        }
        try {
            return openOrCreate();
        } catch (IOException e) {
            failure = Thread.currentThread().isInterrupted() ? null : e;
            failedNanos = System.nanoTime();
            throw e;
        }
    }

    private @Nullable Attachment openIfPresent() throws IOException {
        // Each attempt on a damaged file leaves a mapping for the garbage collector, so attempts are rate-limited.
        if (System.nanoTime() - refusedNanos < RETRY_NANOS || !path.toFile().exists() || !folder.exists()) {
            return null;
        }
        Attachment opened = open();
        if (opened == null) {
            refusedNanos = System.nanoTime();
        }
        return opened;
    }

    private Attachment openOrCreate() throws IOException {
        folder.create();
        // Other processes may be creating the file at the same time.
        for (int attempt = 0; attempt < 4; attempt++) {
            BasicFileAttributes before = CacheFolder.attributes(path);
            Attachment opened = open();
            if (opened != null && opened.state().isWritable()) {
                return opened;
            }
            if (opened != null) {
                throw new IOException("The cache's directory is read-only");
            }
            if (before != null && isStill(before)) {
                Files.deleteIfExists(path);
            }
            create();
        }
        throw new IOException("The cache's state file keeps changing");
    }

    private void create() throws IOException {
        Path draft = folder.newDraft();
        try {
            try (FileCursor out = FileCursor.create(draft)) {
                out.write(SharedState.initialContent(newSize));
            }
            Files.move(draft, path);
        } catch (FileAlreadyExistsException expected) {
            // Another process was first.
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Attaches to the file, or returns null if it is missing or damaged. */
    private @Nullable Attachment open() throws IOException {
        detach();
        long start = System.nanoTime();
        BasicFileAttributes file = CacheFolder.attributes(path);
        if (file == null || !file.isRegularFile() || !Files.isReadable(path)) {
            return null;
        }
        // An interned string is the same object in all class loaders, so every cache in the JVM shares this monitor.
        Object monitor = "volley.cache.disk "
                .concat(String.valueOf(file.fileKey() != null ? file.fileKey() : path.toRealPath()))
                .intern();
        SharedState state;
        synchronized (monitor) {
            state = SharedState.open(path, file.size());
            if (state == null) {
                return null;
            }
            boolean same = false;
            try {
                same = isStill(file);
            } finally {
                if (!same) {
                    state.close();
                }
            }
            if (!same) {
                return null;
            }
        }
        pause(LEASE_NANOS);
        seenNanos = start;
        Attachment opened = new Attachment(state, file.fileKey(), file.size(), monitor);
        attachment = opened;
        return opened;
    }

    private boolean isStill(BasicFileAttributes before) throws IOException {
        BasicFileAttributes now = CacheFolder.attributes(path);
        return now != null && Objects.equals(now.fileKey(), before.fileKey());
    }

    private void detach() throws IOException {
        Attachment held = attachment;
        attachment = null;
        if (held != null) {
            synchronized (held.monitor()) {
                held.state().close();
            }
        }
    }

    private static void pause(long nanos) {
        boolean interrupted = false;
        long end = System.nanoTime() + nanos;
        for (long left = nanos; left > 0; left = end - System.nanoTime()) {
            interrupted |= Thread.interrupted();
            LockSupport.parkNanos(left);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
