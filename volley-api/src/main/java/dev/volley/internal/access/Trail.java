package dev.volley.internal.access;

import dev.volley.Marker;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The timed steps of one run. A request keeps it after the run, so it refers to nothing else. Thread-safe. */
public final class Trail {
    private record Step(
            String name, long elapsedNanos, @Nullable Step previous) {}

    private final AtomicReference<@Nullable Step> latest = new AtomicReference<>();

    public Trail() {}

    public void add(String name, long nanos) {
        Step previous;
        Step step;
        do {
            previous = latest.get();
            // Two threads may read the clock in one order and get here in the other.
            step = new Step(name, previous == null ? nanos : Math.max(nanos, previous.elapsedNanos()), previous);
        } while (!latest.compareAndSet(previous, step));
    }

    /** Returns the time of the latest step. */
    public long elapsedNanos() {
        Step step = latest.get();
        return step == null ? 0 : step.elapsedNanos();
    }

    public List<Marker> markers() {
        Deque<Marker> markers = new ArrayDeque<>();
        for (Step step = latest.get(); step != null; step = step.previous()) {
            markers.addFirst(new Marker(step.name(), Duration.ofNanos(step.elapsedNanos())));
        }
        return List.copyOf(markers);
    }
}
