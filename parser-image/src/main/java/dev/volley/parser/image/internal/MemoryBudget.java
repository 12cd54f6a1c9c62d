package dev.volley.parser.image.internal;

import java.util.concurrent.Semaphore;

/** The memory that decodes may hold at once. They start in the order in which they ask, so none starves. */
final class MemoryBudget {
    /** For all queues that set none of their own, since they share one heap. */
    static final MemoryBudget SHARED = new MemoryBudget(Runtime.getRuntime().maxMemory() / 4);

    private static final int UNIT = 1024;

    private final int units;
    private final Semaphore free;

    MemoryBudget(long bytes) {
        units = (int) Math.min(Integer.MAX_VALUE, Math.max(1, bytes / UNIT));
        free = new Semaphore(units, true);
    }

    long bytes() {
        return (long) units * UNIT;
    }

    /** Waits until the bytes are free. A request for more than the whole budget takes all of it, and so runs alone. */
    void reserve(long bytes) throws InterruptedException {
        free.acquire(unitsOf(bytes));
    }

    void release(long bytes) {
        free.release(unitsOf(bytes));
    }

    private int unitsOf(long bytes) {
        return (int) Math.min(units, bytes / UNIT + 1);
    }
}
