package dev.volley.benchmarks;

import dev.volley.benchmarks.clients.Client;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Measures the memory that a JVM needs while many requests wait for their answers. */
final class Footprint {
    private static final int SETTLE_MILLIS = 1800;

    private Footprint() {}

    /** Returns the live heap, which holds the stacks of virtual threads, and the direct buffers. */
    static int kibibytesWhileHolding(Client client, String prefix, int requests) throws InterruptedException {
        CountDownLatch ended = new CountDownLatch(requests);
        for (int i = 0; i < requests; i++) {
            client.submit(prefix + i, failure -> ended.countDown());
        }
        TimeUnit.MILLISECONDS.sleep(SETTLE_MILLIS);
        System.gc();
        long bytes = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        for (BufferPoolMXBean pool : ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class)) {
            bytes += pool.getName().equals("direct") ? pool.getMemoryUsed() : 0;
        }
        if (ended.getCount() < requests) {
            throw new IllegalStateException("Some requests ended before the memory was measured");
        }
        ended.await();
        return (int) (bytes >> 10);
    }
}
