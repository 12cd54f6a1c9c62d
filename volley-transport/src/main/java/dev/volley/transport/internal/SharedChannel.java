package dev.volley.transport.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/**
 * Blocking reads and writes on a channel that carries the exchanges of many threads, as in HTTP/2. One thread may read
 * while another writes.
 *
 * <p>A channel in blocking mode is closed when a thread that uses it is interrupted, so one caller's interrupt would
 * fail the requests of all the others. This class keeps the channel in non-blocking mode, which ignores interrupts, and
 * waits on selectors.
 */
final class SharedChannel implements Closeable {
    /** How long an interrupted thread still waits. Giving up in the middle of a TLS record ends the connection. */
    private static final int GRACE_MILLIS = 1000;

    private final SocketChannel channel;
    private final Selector readable;
    private final Selector writable;

    SharedChannel(SocketChannel channel) throws IOException {
        this.channel = channel;
        channel.configureBlocking(false);
        readable = selectorFor(channel, SelectionKey.OP_READ);
        try {
            writable = selectorFor(channel, SelectionKey.OP_WRITE);
        } catch (IOException e) {
            readable.close();
            throw e;
        }
    }

    private static Selector selectorFor(SocketChannel channel, int operation) throws IOException {
        Selector selector = Selector.open();
        try {
            channel.register(selector, operation);
            return selector;
        } catch (IOException e) {
            selector.close();
            throw e;
        }
    }

    /** Reads at least one byte, or returns -1 at the end. It keeps to the socket's read timeout. */
    int read(ByteBuffer target) throws IOException {
        int count;
        while ((count = channel.read(target)) == 0 && target.hasRemaining()) {
            await(readable, channel.socket().getSoTimeout());
        }
        return count;
    }

    void write(ByteBuffer source) throws IOException {
        while (source.hasRemaining()) {
            if (channel.write(source) == 0) {
                await(writable, 0);
            }
        }
    }

    /** Waits until the channel may be ready. A timeout of 0 means no limit. The thread keeps its interrupt status. */
    private void await(Selector selector, int timeoutMillis) throws IOException {
        boolean interrupted = Thread.interrupted();
        long limit = interrupted ? GRACE_MILLIS : timeoutMillis;
        try {
            long began = System.nanoTime();
            boolean ready = selector.select(key -> {}, limit) > 0;
            // An interrupt or a close can end the wait early. The caller's next round deals with those.
            if (!ready && limit > 0 && System.nanoTime() - began >= MILLISECONDS.toNanos(limit)) {
                throw interrupted
                        ? new InterruptedIOException("The thread is interrupted")
                        : new SocketTimeoutException("Read timed out");
            }
        } catch (ClosedSelectorException e) {
            throw new SocketException("The socket is closed");
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Closes the channel, and ends the waits. */
    @Override
    public void close() throws IOException {
        try (readable;
                writable) {
            channel.close();
        }
    }
}
