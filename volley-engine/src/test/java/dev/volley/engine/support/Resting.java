package dev.volley.engine.support;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.concurrent.locks.LockSupport;

final class Resting {
    private Resting() {}

    /** Waits until each of a pool's threads waits for work, or has ended. */
    static void await(Set<Thread> threads) {
        long end = System.nanoTime() + SECONDS.toNanos(30);
        while (threads.stream()
                .anyMatch(thread -> thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING)) {
            assertTrue(System.nanoTime() < end, "the threads never came to rest");
            LockSupport.parkNanos(100_000);
        }
    }
}
