package dev.volley.transport.internal;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Lets an abort end a call into a client that only an interrupt can wake. Thread-safe. */
public final class InterruptibleWait {
    private @Nullable Thread waiting;
    private boolean aborted;
    private boolean interruptedByAbort;

    /** Makes one that has not begun. */
    public InterruptibleWait() {}

    /** Begins the wait of the current thread, which must {@link #end} it. Throws if the abort came first. */
    public synchronized void begin() throws IOException {
        if (aborted) {
            throw new IOException("The exchange was aborted");
        }
        waiting = Thread.currentThread();
    }

    /**
     * Ends the wait, and clears an interrupt that an abort has caused. That was meant for the client, and must not
     * reach the caller.
     */
    public synchronized void end() {
        waiting = null;
        if (interruptedByAbort) {
            Thread.interrupted();
        }
    }

    /** Interrupts the waiting thread, if there is one. Only the first call has an effect. */
    public synchronized void abort() {
        if (!aborted && waiting != null && !waiting.isInterrupted()) {
            interruptedByAbort = true;
            waiting.interrupt();
        }
        aborted = true;
    }

    public synchronized boolean isAborted() {
        return aborted;
    }

    public synchronized boolean isWaiting() {
        return waiting != null;
    }
}
