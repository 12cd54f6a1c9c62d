package dev.volley;

import dev.volley.internal.access.Run;
import dev.volley.internal.access.Trail;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Links a {@link Request} to its current run. A run lasts from adding the request to a queue until its outcome. */
final class RunHolder {
    private @Nullable Run run;
    private @Nullable Trail trail;
    private @Nullable Runnable cancelStream;
    private boolean canceled;

    /** Starts a run. Returns false if this is the first run and the request has been cancelled already. */
    synchronized boolean begin(Run run, Trail trail) {
        if (this.run != null) {
            throw new IllegalStateException("This request is already in a queue; add it again once it has ended");
        }
        canceled &= this.trail == null;
        this.run = run;
        this.trail = trail;
        return !canceled;
    }

    synchronized void end(boolean canceled, @Nullable Runnable cancelStream) {
        this.cancelStream = cancelStream;
        this.run = null;
        this.canceled = canceled;
    }

    void cancel() {
        Run current;
        Runnable stream;
        synchronized (this) {
            current = run;
            stream = cancelStream;
            cancelStream = null;
            canceled |= trail == null;
        }
        if (stream != null) {
            stream.run();
        }
        if (current != null) {
            current.cancel();
        }
    }

    void tagChanged() {
        Run current;
        synchronized (this) {
            current = run;
        }
        if (current != null) {
            current.tagChanged();
        }
    }

    void mark(String name) {
        Run current;
        synchronized (this) {
            current = run;
        }
        if (current != null) {
            current.mark(name);
        }
    }

    synchronized boolean isCanceled() {
        return canceled;
    }

    synchronized List<Marker> markers() {
        return trail == null ? List.of() : trail.markers();
    }
}
