package dev.volley.benchmarks;

import java.io.Serializable;

/**
 * One timed stretch.
 *
 * @param allocated bytes, by all threads of the JVM; negative if it cannot tell
 * @param cpuNanos of the whole JVM
 * @param p50 nanoseconds from submitting to the callback, or 0 if that was not measured
 */
record Round(long calls, long nanos, long allocated, long cpuNanos, long p50, long p99) implements Serializable {
    double perSecond() {
        return calls * 1e9 / nanos;
    }

    /** Returns both stretches as one, without their latencies. */
    Round plus(Round other) {
        return new Round(
                calls + other.calls, nanos + other.nanos, allocated + other.allocated, cpuNanos + other.cpuNanos, 0, 0);
    }

    double microsEach() {
        return nanos / 1e3 / calls;
    }
}
