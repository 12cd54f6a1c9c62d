package dev.volley;

import dev.volley.internal.access.Run;
import dev.volley.internal.access.Trail;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** Links a {@link Request} to its current run. A run lasts from adding the request to a queue until its outcome. */
final class RunHolder {
    private @Nullable Run run;
    private @Nullable Trail trail;
    private @Nullable Runnable cancelStream;
    private @Nullable CountDownLatch seriesCanceled;
    private boolean canceled;

    /**
     * Makes all later runs one series, such as the connections of an {@link EventStream}. A cancellation then opens the
     * returned latch and also applies to the runs that have yet to start.
     */
    synchronized CountDownLatch beginSeries() {
        seriesCanceled = new CountDownLatch(1);
        return seriesCanceled;
    }

    synchronized boolean isInLiveSeries() {
        return seriesCanceled != null && seriesCanceled.getCount() > 0;
    }

    /** Starts a run. Returns false if the request was cancelled before its first run, or its series was cancelled. */
    synchronized boolean begin(Run run, Trail trail) {
        if (this.run != null) {
            throw new IllegalStateException("This request is already in a queue; add it again once it has ended");
        }
        canceled = (canceled && this.trail == null) || (seriesCanceled != null && !isInLiveSeries());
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
            if (seriesCanceled != null) {
                seriesCanceled.countDown();
            }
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
