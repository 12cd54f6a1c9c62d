package dev.volley.stack.httpclient5;

import dev.volley.transport.internal.Threads;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Holds the socket that an abort must close, and decides the race between an abort and the normal end of the exchange.
 */
final class AbortSwitch {
    private enum State implements Closeable {
        NEW,
        ABORTED,
        RELEASED;

        @Override
        public void close() {}
    }

    private final AtomicReference<Closeable> current = new AtomicReference<>(State.NEW);

    /** Sets the resource that an abort closes. If the exchange is over already, this closes the resource and throws. */
    void guard(Closeable target) throws IOException {
        Closeable before = current.get();
        if (isOver(before) || !current.compareAndSet(before, target)) {
            target.close();
            throw failure();
        }
    }

    boolean isOver() {
        return isOver(current.get());
    }

    /** Throws if the exchange was aborted or has let go of its connection. */
    void check() throws IOException {
        if (isOver(current.get())) {
            throw failure();
        }
    }

    void abort() {
        Threads.closeQuietly(current.getAndSet(State.ABORTED));
    }

    /** Takes the target back. Returns true if no abort can close it any more, so that it may be reused. */
    boolean release(Closeable target) {
        return current.compareAndSet(target, State.RELEASED);
    }

    private static boolean isOver(@Nullable Closeable target) {
        return target == State.ABORTED || target == State.RELEASED;
    }

    private static IOException failure() {
        return new IOException("The exchange was aborted or closed");
    }
}
