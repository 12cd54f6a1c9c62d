package dev.volley.engine.support;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RelayTest {
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean outOfThreads = new AtomicBoolean();
    private final ThreadFactory daemons = Threads.platform("test");
    private final Relay relay = new Relay(this::newThread, new Log());

    private Thread newThread(Runnable task) {
        if (outOfThreads.get()) {
            throw new OutOfMemoryError("unable to create native thread");
        }
        Thread thread = daemons.newThread(task);
        threads.add(thread);
        return thread;
    }

    @AfterEach
    void close() {
        relay.close();
    }

    @Test
    void noTaskWaitsBehindOneThatBlocks() throws Exception {
        for (int round = 1; round <= 60; round++) {
            runSideBySide(round);
        }
        assertTrue(threads.size() >= 60);
    }

    @Test
    void aTrickleOfTasksUsesOneThreadSoThatTheOthersCanRetire() throws Exception {
        runSideBySide(6);
        Set<Thread> used = new HashSet<>();
        for (int i = 0; i < 6; i++) {
            Resting.await(threads);
            used.add(CompletableFuture.supplyAsync(Thread::currentThread, relay).get(30, SECONDS));
        }
        assertEquals(1, used.size());
    }

    @Test
    void everyTaskOfManyCallersRunsOnce() throws Exception {
        AtomicInteger runs = new AtomicInteger();
        CountDownLatch callers = new CountDownLatch(4);
        for (int caller = 0; caller < 4; caller++) {
            relay.execute(() -> {
                Semaphore done = new Semaphore(0);
                for (int i = 0; i < 2000; i++) {
                    relay.execute(() -> {
                        runs.incrementAndGet();
                        done.release();
                    });
                    done.acquireUninterruptibly();
                }
                callers.countDown();
            });
        }
        assertTrue(callers.await(30, SECONDS));
        assertEquals(8000, runs.get());
    }

    @Test
    void neitherAFailureNorAnInterruptReachesTheNextTask() throws Exception {
        relay.execute(() -> {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("thrown by the test");
        });
        Resting.await(threads);
        assertFalse(CompletableFuture.supplyAsync(Thread::interrupted, relay).get(30, SECONDS));
        assertEquals(1, threads.size());
    }

    @Test
    void aTaskForWhichNoThreadStartsIsRefusedAndNeverRuns() throws Exception {
        AtomicBoolean ran = new AtomicBoolean();
        outOfThreads.set(true);
        assertThrows(OutOfMemoryError.class, () -> relay.execute(() -> ran.set(true)));
        outOfThreads.set(false);
        runSideBySide(2);
        Resting.await(threads);
        assertFalse(ran.get());
    }

    @Test
    void closingRunsWhatWasGivenRefusesMoreAndEndsTheThreads() throws Exception {
        CountDownLatch given = new CountDownLatch(100);
        for (int i = 0; i < 100; i++) {
            relay.execute(given::countDown);
        }
        relay.close();
        assertThrows(RejectedExecutionException.class, () -> relay.execute(() -> {}));
        assertTrue(given.await(30, SECONDS));
        for (Thread thread : threads) {
            thread.join(30_000);
            assertFalse(thread.isAlive());
        }
    }

    private void runSideBySide(int tasks) throws Exception {
        Phaser together = new Phaser(tasks + 1);
        for (int i = 0; i < tasks; i++) {
            relay.execute(together::arriveAndAwaitAdvance);
        }
        together.awaitAdvanceInterruptibly(together.arrive(), 30, SECONDS);
    }
}
