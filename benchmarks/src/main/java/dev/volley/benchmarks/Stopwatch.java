package dev.volley.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Measures the time, processor time and allocation of the whole JVM from when it is made. */
final class Stopwatch {
    private final long allocatedAtStart = allocated();
    private final long cpuAtStart = cpu();
    private final long start = System.nanoTime();

    Round stop(long calls) {
        return stop(calls, 0, 0);
    }

    Round stop(long calls, long p50, long p99) {
        long nanos = System.nanoTime() - start;
        long bytes = allocatedAtStart < 0 ? -1 : allocated() - allocatedAtStart;
        return new Round(calls, nanos, bytes, cpu() - cpuAtStart, p50, p99);
    }

    private static long cpu() {
        return ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getProcessCpuTime();
    }

    /** The only count that includes threads that have ended is not in the API of the first releases of Java 17. */
    private static long allocated() {
        try {
            return (long) ThreadMXBean.class
                    .getMethod("getTotalThreadAllocatedBytes")
                    .invoke(ManagementFactory.getThreadMXBean());
        } catch (ReflectiveOperationException e) {
            return -1;
        }
    }
}
