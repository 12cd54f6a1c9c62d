package dev.volley.it.service;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/** What this JVM holds after a collection. */
record Footprint(long heapBytes, long descriptors, List<String> threads) {
    static Footprint now() {
        System.gc();
        return new Footprint(
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed(),
                ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                        ? unix.getOpenFileDescriptorCount()
                        : 0,
                Thread.getAllStackTraces().keySet().stream()
                        .map(Thread::getName)
                        .sorted()
                        .toList());
    }

    /** Waits for threads and sockets that are on their way out, and fails if they stay. */
    static Footprint once(String expected, Predicate<Footprint> settled) {
        long end = System.nanoTime() + SECONDS.toNanos(90);
        Footprint footprint = now();
        while (!settled.test(footprint)) {
            if (System.nanoTime() > end) {
                throw new AssertionError("Expected " + expected + ", but found " + footprint + footprint.threads);
            }
            LockSupport.parkNanos(MILLISECONDS.toNanos(250));
            footprint = now();
        }
        return footprint;
    }

    static Footprint onceQueueThreadsAreGone() {
        return once("no thread of a queue", footprint -> footprint.threadsNamed("volley-") == 0);
    }

    /** Waits until no more is held than before. */
    Footprint regained() {
        return once(
                "at most " + this + threads,
                later -> later.threadsNamed("volley-") == 0
                        && later.ownThreads() <= ownThreads()
                        && later.descriptors <= descriptors);
    }

    long threadsNamed(String prefix) {
        return threads.stream().filter(name -> name.startsWith(prefix)).count();
    }

    /** Leaves out the pools that the JDK and OkHttp keep for the whole JVM, and shrink in their own time. */
    long ownThreads() {
        return threads.stream()
                .filter(name ->
                        !name.matches("(ForkJoinPool|Keep-Alive|OkHttp TaskRunner|Okio Watchdog|process reaper).*"))
                .count();
    }

    @Override
    public String toString() {
        return (heapBytes >> 10) + " KiB of heap, " + threads.size() + " threads, " + descriptors + " descriptors";
    }
}
