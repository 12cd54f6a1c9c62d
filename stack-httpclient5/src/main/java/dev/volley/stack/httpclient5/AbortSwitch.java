package dev.volley.stack.httpclient5;

import dev.volley.transport.internal.Threads;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Holds the socket that an abort closes, and settles the race between an abort and the end. */
final class AbortSwitch {
    private enum State implements Closeable {
        NEW,
        ABORTED,
        RELEASED;

        @Override
        public void close() {}
    }

    private final AtomicReference<Closeable> current = new AtomicReference<>(State.NEW);

    /** Makes this what an abort closes. If the exchange is over already, closes it now and throws. */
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

    /** Returns true if the target is now out of the reach of any abort. */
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
