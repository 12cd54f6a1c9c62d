package dev.volley.engine.support;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;

class WorkersTest {
    private static final int WIDTH = 6;

    @Test
    void aTrickleOfTasksUsesOneThreadSoThatTheOthersCanRetire() throws Exception {
        Workers workers = new Workers("test", WIDTH, new Log());
        Set<Thread> all = ConcurrentHashMap.newKeySet();
        Phaser together = new Phaser(WIDTH + 1);
        for (int i = 0; i < WIDTH; i++) {
            workers.execute(() -> {
                all.add(Thread.currentThread());
                together.arriveAndAwaitAdvance();
            });
        }
        together.awaitAdvanceInterruptibly(together.arrive(), 30, SECONDS);

        Set<Thread> used = new HashSet<>();
        for (int i = 0; i < WIDTH; i++) {
            Resting.await(all);
            used.add(CompletableFuture.supplyAsync(Thread::currentThread, workers)
                    .get(30, SECONDS));
        }
        workers.close();
        assertEquals(1, used.size());
    }
}
