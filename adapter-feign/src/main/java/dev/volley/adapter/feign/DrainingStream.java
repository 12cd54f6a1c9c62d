package dev.volley.adapter.feign;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A body from the network that drains a short remainder when it is closed. Any thread may close it.
 *
 * <p>A Feign decoder often stops at the last byte of its value, and Feign reads nothing at all for a void method. But a
 * response is cached, and its connection reused, only if the body is read to its end. If the remainder is long or slow,
 * the exchange is aborted instead.
 */
final class DrainingStream extends InputStream {
    private static final int MOST_LEFTOVER_BYTES = 64 << 10;
    private static final long LINGER_MILLIS = 100;

    private final InputStream source;
    private final long length;
    private final ReentrantLock reading = new ReentrantLock();
    private long position;
    private boolean ended;
    private volatile boolean closed;

    /** The length is -1 if it is not stated. */
    DrainingStream(InputStream source, long length) {
        this.source = source;
        this.length = length;
    }

    @Override
    public int read() throws IOException {
        byte[] only = new byte[1];
        return read(only, 0, 1) == 1 ? Byte.toUnsignedInt(only[0]) : -1;
    }

    @Override
    public int read(byte[] target, int offset, int most) throws IOException {
        reading.lock();
        try {
            if (closed) {
                // Closing may have drained the rest, which must not look like the end of the body.
                throw new IOException("The response is closed");
            }
            int count = source.read(target, offset, most);
            ended = count < 0;
            position += Math.max(0, count);
            return count;
        } finally {
            reading.unlock();
        }
    }

    @Override
    public int available() throws IOException {
        return closed ? 0 : source.available();
    }

    /** A close during another thread's read is meant to end that read, so it drains nothing. */
    @Override
    public void close() {
        closed = true;
        if (reading.tryLock()) {
            try {
                if (!ended && length - position <= MOST_LEFTOVER_BYTES) {
                    ended = true;
                    drain();
                }
            } catch (IOException expected) {
                // The reader has all that it wanted, and only the connection is lost.
            } finally {
                reading.unlock();
            }
        }
        abort();
    }

    private void drain() throws IOException {
        if (position == length) {
            // The end is known to be next, so this read does not wait.
            var unused = source.read();
            return;
        }
        CompletableFuture<@Nullable Void> done = new CompletableFuture<>();
        var unused = done.orTimeout(LINGER_MILLIS, MILLISECONDS).exceptionally(late -> {
            abort();
            return null;
        });
        try {
            var unusedLeftover = source.readNBytes(MOST_LEFTOVER_BYTES + 1);
        } finally {
            done.complete(null);
        }
    }

    private void abort() {
        try {
            source.close();
        } catch (IOException expected) {
            // Closing a queue's stream does not fail.
        }
    }
}
