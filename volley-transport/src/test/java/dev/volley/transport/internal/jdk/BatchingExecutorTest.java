package dev.volley.transport.internal.jdk;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BatchingExecutorTest {
    private final ExecutorService pool = Executors.newCachedThreadPool();

    @AfterEach
    void stop() {
        pool.shutdownNow();
    }

    @Test
    void aTaskThatBlocksHoldsUpNoOther() throws Exception {
        BatchingExecutor line = new BatchingExecutor(pool);
        CountDownLatch started = new CountDownLatch(50);
        CompletableFuture<Boolean> release = new CompletableFuture<>();
        for (int i = 0; i < 50; i++) {
            line.execute(() -> {
                started.countDown();
                release.join();
            });
        }
        try {
            assertTrue(started.await(30, SECONDS));
        } finally {
            release.complete(true);
        }
    }

    @Test
    void noTaskIsLeftBehindWhenManyThreadsAdd() throws Exception {
        BatchingExecutor line = new BatchingExecutor(pool);
        CountDownLatch ran = new CountDownLatch(4 * 5000);
        for (int i = 0; i < 4; i++) {
            pool.execute(() -> {
                for (int k = 0; k < 5000; k++) {
                    line.execute(ran::countDown);
                }
            });
        }
        assertTrue(ran.await(30, SECONDS));
    }

    @Test
    void anInterruptThatOneTaskLeavesDoesNotReachTheNext() throws Exception {
        ExecutorService single = Executors.newSingleThreadExecutor();
        try {
            BatchingExecutor line = new BatchingExecutor(single);
            CompletableFuture<Boolean> bothAdded = new CompletableFuture<>();
            CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
            line.execute(() -> {
                bothAdded.join();
                Thread.currentThread().interrupt();
            });
            line.execute(() -> interrupted.complete(Thread.currentThread().isInterrupted()));
            bothAdded.complete(true);
            assertFalse(interrupted.get(30, SECONDS));
        } finally {
            single.shutdownNow();
        }
    }

    @Test
    void aRefusedTaskNeverRunsAndLaterOnesDo() {
        AtomicBoolean refusing = new AtomicBoolean(true);
        BatchingExecutor line = new BatchingExecutor(task -> {
            if (refusing.get()) {
                throw new RejectedExecutionException();
            }
            task.run();
        });
        List<String> ran = new ArrayList<>();
        assertThrows(RejectedExecutionException.class, () -> line.execute(() -> ran.add("refused")));
        refusing.set(false);
        line.execute(() -> ran.add("later"));
        assertEquals(List.of("later"), ran);
    }
}
