package dev.volley.stack.httpclient5;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Holds the way to stop an exchange's current step, and settles the race between an abort and the end. */
final class AbortSwitch {
    /** Something that a blocked step waits on. */
    interface Target {
        /** Makes the step fail, without blocking. */
        void abort();
    }

    private enum State implements Target {
        NEW,
        ABORTED,
        RELEASED;

        @Override
        public void abort() {}
    }

    private final AtomicReference<Target> current = new AtomicReference<>(State.NEW);

    /** Makes this what an abort stops. If the exchange is over already, stops it now and throws. */
    void guard(Target target) throws IOException {
        Target before = current.get();
        if (isOver(before) || !current.compareAndSet(before, target)) {
            target.abort();
            throw failure();
        }
    }

    /** Throws if the exchange was aborted or has let go of its connection. */
    void check() throws IOException {
        if (isOver(current.get())) {
            throw failure();
        }
    }

    void abort() {
        current.getAndSet(State.ABORTED).abort();
    }

    /** Returns true if the target is now out of the reach of any abort. */
    boolean release(Target target) {
        return current.compareAndSet(target, State.RELEASED);
    }

    private static boolean isOver(@Nullable Target target) {
        return target == State.ABORTED || target == State.RELEASED;
    }

    private static IOException failure() {
        return new IOException("The exchange was aborted or closed");
    }
}
