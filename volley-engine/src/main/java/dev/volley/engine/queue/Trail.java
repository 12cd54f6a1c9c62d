package dev.volley.engine.queue;

import dev.volley.Marker;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The timed steps of one run. A request keeps it after the run, so it refers to nothing else. */
final class Trail implements Supplier<List<Marker>> {
    private String[] names = new String[8];
    private long[] elapsedNanos = new long[8];
    private int size;

    synchronized void add(String name, long nanos) {
        if (size == names.length) {
            names = Arrays.copyOf(names, size * 2);
            elapsedNanos = Arrays.copyOf(elapsedNanos, size * 2);
        }
        names[size] = name;
        // Two threads may read the clock in one order and get here in the other.
        elapsedNanos[size] = size == 0 ? nanos : Math.max(nanos, elapsedNanos[size - 1]);
        size++;
    }

    @Override
    public synchronized List<Marker> get() {
        return IntStream.range(0, size)
                .mapToObj(i -> new Marker(names[i], Duration.ofNanos(elapsedNanos[i])))
                .toList();
    }
}
