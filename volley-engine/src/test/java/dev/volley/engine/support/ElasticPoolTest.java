package dev.volley.engine.support;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.spi.DaemonThreads;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ElasticPoolTest {
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean outOfThreads = new AtomicBoolean();
    private final ThreadFactory daemons = DaemonThreads.numbered("test");
    private final Timer timer = new Timer(daemons, new Log());
    private final ElasticPool pool = ElasticPool.unbounded(this::newThread, timer, new Log());
    private final ElasticPool narrow = ElasticPool.narrow(this::newThread, 1, timer, new Log());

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
        pool.close();
        narrow.close();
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
            used.add(CompletableFuture.supplyAsync(Thread::currentThread, pool).get(30, SECONDS));
        }
        assertEquals(1, used.size());
    }

    @Test
    void everyTaskOfManyCallersRunsOnce() throws Exception {
        AtomicInteger runs = new AtomicInteger();
        CountDownLatch callers = new CountDownLatch(4);
        for (int caller = 0; caller < 4; caller++) {
            pool.execute(() -> {
                Semaphore done = new Semaphore(0);
                for (int i = 0; i < 2000; i++) {
                    pool.execute(() -> {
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
        pool.execute(() -> {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("thrown by the test");
        });
        Resting.await(threads);
        assertFalse(CompletableFuture.supplyAsync(Thread::interrupted, pool).get(30, SECONDS));
        assertEquals(1, threads.size());
    }

    @Test
    void aTaskForWhichNoThreadStartsRunsOnceOneDoes() throws Exception {
        for (ElasticPool each : List.of(pool, narrow)) {
            outOfThreads.set(true);
            CompletableFuture<String> task = CompletableFuture.supplyAsync(() -> "ran", each);
            assertFalse(task.isDone());
            outOfThreads.set(false);
            assertEquals("ran", task.get(30, SECONDS));
        }
    }

    @Test
    void aNarrowPoolWidensForTasksThatBlockAndThenKeepsOrderAgain() throws Exception {
        CountDownLatch blocked = new CountDownLatch(50);
        Semaphore gate = new Semaphore(0);
        for (int i = 0; i < 50; i++) {
            narrow.execute(() -> {
                blocked.countDown();
                gate.acquireUninterruptibly();
            });
        }
        assertTrue(blocked.await(30, SECONDS));
        List<Integer> order = new CopyOnWriteArrayList<>();
        CountDownLatch done = new CountDownLatch(20);
        IntStream.range(0, 20)
                .forEach(i -> narrow.execute(() -> {
                    order.add(i);
                    done.countDown();
                }));
        assertTrue(done.await(30, SECONDS));
        gate.release(50);
        assertEquals(IntStream.range(0, 20).boxed().toList(), order);
    }

    @Test
    void closingRunsWhatWasGivenAndEndsTheThreads() throws Exception {
        CountDownLatch given = new CountDownLatch(100);
        for (int i = 0; i < 100; i++) {
            pool.execute(given::countDown);
        }
        pool.close();
        assertTrue(given.await(30, SECONDS));
        for (Thread thread : threads) {
            thread.join(30_000);
            assertFalse(thread.isAlive());
        }
    }

    private void runSideBySide(int tasks) throws Exception {
        Phaser together = new Phaser(tasks + 1);
        for (int i = 0; i < tasks; i++) {
            pool.execute(together::arriveAndAwaitAdvance);
        }
        together.awaitAdvanceInterruptibly(together.arrive(), 30, SECONDS);
    }
}
