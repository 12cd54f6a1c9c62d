package dev.volley.cache.redis;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Bounded waits that leave an interrupt to the caller. */
final class Latches {
    private Latches() {}

    /** Returns whether the latch is open, which it may not be after the time or an interrupt. */
    static boolean await(CountDownLatch latch, long nanos) {
        try {
            return latch.getCount() == 0 || latch.await(nanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
