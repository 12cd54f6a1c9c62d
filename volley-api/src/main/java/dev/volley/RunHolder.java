package dev.volley;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ties a {@link Request} to its current run in a queue. */
final class RunHolder {
    private @Nullable Runnable canceller;
    private @Nullable Supplier<List<Marker>> trail;
    private boolean canceled;

    /** Returns false if the request was cancelled before this, its first, run. */
    synchronized boolean begin(Runnable canceller, Supplier<List<Marker>> trail) {
        if (this.canceller != null) {
            throw new IllegalStateException("This request is already in a queue; add it again once it has ended");
        }
        canceled &= this.trail == null;
        this.canceller = canceller;
        this.trail = trail;
        return !canceled;
    }

    synchronized void end(boolean canceled) {
        this.canceller = null;
        this.canceled = canceled;
    }

    void cancel() {
        Runnable current;
        synchronized (this) {
            current = canceller;
            canceled |= trail == null;
        }
        if (current != null) {
            current.run();
        }
    }

    synchronized boolean isCanceled() {
        return canceled;
    }

    synchronized List<Marker> markers() {
        return trail == null ? List.of() : trail.get();
    }
}
