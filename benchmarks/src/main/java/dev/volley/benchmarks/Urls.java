package dev.volley.benchmarks;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Chooses the next URL for one of several callers. Thread-safe. */
@FunctionalInterface
interface Urls {
    String next(int caller, int callers);

    /** Picks uniformly from {@code count} URLs whose numbers are {@code stride} apart. */
    static Urls random(String prefix, int count, int stride) {
        String[] urls = list(prefix, count, stride);
        return (caller, callers) -> urls[ThreadLocalRandom.current().nextInt(count)];
    }

    /** Gives each caller URLs of its own, so that no client can save a fetch by merging two requests. */
    static Urls disjoint(String prefix, int count) {
        String[] urls = list(prefix, count, 1);
        return (caller, callers) -> urls[ThreadLocalRandom.current().nextInt(count / callers) * callers + caller];
    }

    /** Gives each URL once, in order from the given number. */
    static Urls ascending(String prefix, int first) {
        AtomicInteger next = new AtomicInteger(first);
        return (caller, callers) -> prefix + next.getAndIncrement();
    }

    private static String[] list(String prefix, int count, int stride) {
        return IntStream.range(0, count).mapToObj(i -> prefix + i * stride).toArray(String[]::new);
    }
}
