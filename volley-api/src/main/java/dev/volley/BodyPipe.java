package dev.volley;

import dev.volley.internal.DetachedThreads;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a stack read what a {@link Body.Writer} writes. The writer runs on a thread of its own, at most a few chunks
 * ahead of the reader, and its writes fail once the reader has closed the pipe.
 */
final class BodyPipe extends InputStream {
    private static final int CHUNK_BYTES = 16 << 10;
    private static final int MAX_CHUNKS = 4;

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final Deque<ByteBuffer> chunks = new ArrayDeque<>();
    private @Nullable Throwable fault;
    private boolean written;
    private boolean closed;

    private BodyPipe() {}

    static InputStream open(Body.Writer writer) {
        BodyPipe pipe = new BodyPipe();
        DetachedThreads.factory(() -> "volley-body-writer")
                .newThread(() -> pipe.fill(writer))
                .start();
        return pipe;
    }

    private void fill(Body.Writer writer) {
        Throwable thrown = null;
        try {
            OutputStream out = new BufferedOutputStream(new Inlet(), CHUNK_BYTES);
            writer.writeTo(out);
            out.flush();
        } catch (Throwable t) {
            thrown = t;
        }
        lock.lock();
        try {
            fault = thrown;
            written = true;
            changed.signalAll();
        } finally {
            lock.unlock();
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        lock.lock();
        try {
            await(() -> length == 0 || written || !chunks.isEmpty());
            ByteBuffer chunk = chunks.peek();
            if (fault != null) {
                throw new IOException(
                        "The body's writer threw " + fault.getClass().getName(), fault);
            } else if (chunk == null) {
                return length == 0 ? 0 : -1;
            }
            int count = Math.min(length, chunk.remaining());
            if (!chunk.get(buffer, offset, count).hasRemaining()) {
                chunks.remove();
                changed.signalAll();
            }
            return count;
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void close() {
        lock.lock();
        try {
            closed = true;
            changed.signalAll();
        } finally {
            lock.unlock();
        }
    }

    private void await(BooleanSupplier ready) throws IOException {
        try {
            while (!closed && !ready.getAsBoolean()) {
                changed.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while the body was being written");
        }
        if (closed) {
            throw new IOException("The exchange has ended");
        }
    }

    private final class Inlet extends OutputStream {
        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; done += CHUNK_BYTES) {
                byte[] chunk = Arrays.copyOfRange(bytes, offset + done, offset + Math.min(length, done + CHUNK_BYTES));
                lock.lock();
                try {
                    await(() -> chunks.size() < MAX_CHUNKS);
                    chunks.add(ByteBuffer.wrap(chunk));
                    changed.signalAll();
                } finally {
                    lock.unlock();
                }
            }
        }
    }
}
