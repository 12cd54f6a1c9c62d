package dev.volley.cache.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * An open file with a pooled buffer, so that a small entry takes one read or one write, and a large one needs no more
 * native memory than the buffer. It never follows a symbolic link. One thread uses it. A channel fails for an
 * interrupted thread, so the thread's interrupt flag is cleared, and restored on close.
 */
final class FileCursor implements Closeable {
    private static final int BUFFER_BYTES = 32 * 1024;
    private static final int MAX_POOLED = 32;
    private static final Set<OpenOption> TO_READ = Set.of(READ, NOFOLLOW_LINKS);
    private static final Set<OpenOption> TO_EDIT = Set.of(READ, WRITE, NOFOLLOW_LINKS);
    private static final Set<OpenOption> TO_CREATE = Set.of(WRITE, CREATE_NEW);
    private static final Queue<ByteBuffer> POOL = new ConcurrentLinkedQueue<>();
    private static final AtomicInteger POOLED = new AtomicInteger();

    private final FileChannel channel;
    private @Nullable ByteBuffer borrowed;
    private final boolean interrupted;
    private long position;

    private FileCursor(Path path, Set<OpenOption> options, FileAttribute<?>... attributes) throws IOException {
        channel = FileChannel.open(path, options, attributes);
        interrupted = Thread.interrupted();
    }

    static FileCursor read(Path path) throws IOException {
        return new FileCursor(path, TO_READ);
    }

    static FileCursor edit(Path path) throws IOException {
        return new FileCursor(path, TO_EDIT);
    }

    static FileCursor create(Path path) throws IOException {
        return new FileCursor(path, TO_CREATE, OwnerOnly.file(path));
    }

    private ByteBuffer buffer() {
        if (borrowed == null) {
            borrowed = borrow().limit(0);
        }
        return borrowed;
    }

    private void giveBack() {
        if (borrowed != null && borrowed.isDirect()) {
            POOL.add(borrowed);
        }
        borrowed = null;
    }

    private static ByteBuffer borrow() {
        ByteBuffer pooled = POOL.poll();
        if (pooled != null) {
            return pooled;
        }
        return POOLED.get() < MAX_POOLED && POOLED.incrementAndGet() <= MAX_POOLED
                ? ByteBuffer.allocateDirect(BUFFER_BYTES)
                : ByteBuffer.allocate(BUFFER_BYTES);
    }

    /**
     * Returns the next bytes. The count may be garbage, so nothing is allocated that the file does not hold.
     *
     * @throws EOFException if there are not that many
     */
    byte[] take(int count) throws IOException {
        if (count < 0 || (count > BUFFER_BYTES && count > channel.size() - position)) {
            throw new EOFException();
        }
        byte[] bytes;
        try {
            bytes = new byte[count];
        } catch (OutOfMemoryError e) {
            throw new IOException("The heap has no room for an entry of " + count + " bytes", e);
        }
        for (int done = 0; done < count; ) {
            int step = fill(count - done);
            buffer().get(bytes, done, step);
            position += step;
            done += step;
        }
        return bytes;
    }

    /** Returns whether the next bytes are these, and if so moves past them. */
    boolean skipIfEqual(byte[] expected) throws IOException {
        for (int done = 0; done < expected.length; ) {
            int step = fill(expected.length - done);
            ByteBuffer buffer = buffer();
            if (!buffer.slice(buffer.position(), step).equals(ByteBuffer.wrap(expected, done, step))) {
                return false;
            }
            buffer.position(buffer.position() + step);
            position += step;
            done += step;
        }
        return true;
    }

    private int fill(int wanted) throws IOException {
        ByteBuffer buffer = buffer();
        if (!buffer.hasRemaining()) {
            if (channel.read(buffer.clear(), position) <= 0) {
                throw new EOFException();
            }
            buffer.flip();
        }
        return Math.min(wanted, buffer.remaining());
    }

    /** Writes the parts from the place that reading has reached. */
    void write(byte[]... parts) throws IOException {
        ByteBuffer buffer = buffer().clear();
        for (byte[] part : parts) {
            for (int done = 0; done < part.length; ) {
                int step = Math.min(part.length - done, buffer.remaining());
                buffer.put(part, done, step);
                done += step;
                if (!buffer.hasRemaining()) {
                    drain();
                }
            }
        }
        drain();
        giveBack();
    }

    private void drain() throws IOException {
        ByteBuffer buffer = buffer().flip();
        while (buffer.hasRemaining()) {
            position += channel.write(buffer, position);
        }
        buffer.clear();
    }

    /** Ends the file at the place reached. */
    void truncate() throws IOException {
        channel.truncate(position);
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            giveBack();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
