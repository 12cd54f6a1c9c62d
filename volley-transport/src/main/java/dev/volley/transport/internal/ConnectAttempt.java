package dev.volley.transport.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One attempt to connect. It tracks the time that is left, and can cancel the step that is blocking. Thread-safe. */
final class ConnectAttempt {
    private final long began = System.nanoTime();
    private final long limitMillis;
    private volatile @Nullable Closeable step;
    private volatile boolean cancelled;

    ConnectAttempt(@Nullable Duration timeout) {
        limitMillis = timeout == null ? Long.MAX_VALUE : TimeUnit.MILLISECONDS.convert(timeout);
    }

    /**
     * Registers the resource that {@link #cancel} must close to end the coming wait. If the attempt is cancelled
     * already, it closes the resource now.
     */
    void waitsOn(Closeable next) throws IOException {
        step = next;
        if (cancelled) {
            next.close();
            check();
        }
    }

    void cancel() {
        cancelled = true;
        Threads.closeQuietly(step);
    }

    boolean isCancelled() {
        return cancelled;
    }

    /** Throws if the connection is no longer wanted. */
    void check() throws IOException {
        if (cancelled) {
            throw new SocketException("The socket is closed");
        } else if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("The thread is interrupted");
        }
    }

    /** Returns a positive time, or throws if none is left. */
    int millisLeft() throws SocketTimeoutException {
        long left = limitMillis - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
        if (left <= 0) {
            throw timedOut();
        }
        return (int) Math.min(left, Integer.MAX_VALUE);
    }

    SocketTimeoutException timedOut() {
        return new SocketTimeoutException("the connect timeout of " + limitMillis + " ms has passed");
    }
}
