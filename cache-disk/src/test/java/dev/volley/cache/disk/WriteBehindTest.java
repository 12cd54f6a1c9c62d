package dev.volley.cache.disk;

import static dev.volley.cache.disk.Samples.key;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WriteBehindTest {
    private final CompletableFuture<Void> diskAnswers = new CompletableFuture<>();
    private final Semaphore writesBegun = new Semaphore(0);
    private final Map<NewEntry, Thread> written = new ConcurrentHashMap<>();
    private final WriteBehind behind = new WriteBehind(batch -> {
        writesBegun.release();
        diskAnswers.join();
        batch.forEach(entry -> written.put(entry, Thread.currentThread()));
    });

    @AfterEach
    void close() {
        diskAnswers.complete(null);
        behind.close();
    }

    @Test
    void aCallerThatIsAloneWritesItsOwnEntry() {
        diskAnswers.complete(null);
        NewEntry entry = newcomer("a");
        assertTrue(behind.writeOrLeave(entry));
        assertEquals(Map.of(entry, Thread.currentThread()), written);
        assertNull(behind.find(entry.key()));
    }

    @Test
    void besideAnotherWriteAnEntryIsLeftAndCanBeFoundUntilItIsWritten() throws Exception {
        Thread first = blockedInAWrite();
        NewEntry entry = newcomer("b");
        assertFalse(behind.writeOrLeave(entry));
        writesBegun.acquire();
        assertSame(entry, behind.find(entry.key()));

        diskAnswers.complete(null);
        behind.await(entry.key());
        assertEquals("volley-disk-cache-writer", written.get(entry).getName());
        assertNull(behind.find(entry.key()));
        first.join();
    }

    @Test
    void closingWritesAllThatWaitsAndEndsTheThread() throws Exception {
        Thread first = blockedInAWrite();
        List<NewEntry> left = new ArrayList<>();
        for (int i = 0; i < 50; i++) {
            left.add(newcomer(i));
            assertFalse(behind.writeOrLeave(left.get(i)));
        }
        Thread closer = start(behind::close);
        awaitWaiting(closer);
        diskAnswers.complete(null);
        closer.join();
        assertTrue(written.keySet().containsAll(left));
        assertFalse(written.get(left.get(0)).isAlive());
        first.join();
    }

    @Test
    void aStalledDiskHoldsCallersBackAndLosesNothing() throws Exception {
        List<Thread> callers = new ArrayList<>(List.of(blockedInAWrite()));
        Set<NewEntry> all = ConcurrentHashMap.newKeySet();
        AtomicInteger accepted = new AtomicInteger();
        for (String caller : List.of("x", "y", "z")) {
            callers.add(start(() -> {
                for (int i = 0; i < 300; i++) {
                    NewEntry entry = newcomer(caller + i);
                    all.add(entry);
                    behind.writeOrLeave(entry);
                    accepted.incrementAndGet();
                }
            }));
        }
        // Beside the first caller, any two of the thread and the callers that found the line full.
        writesBegun.acquire(2);
        callers.forEach(WriteBehindTest::awaitWaiting);
        assertEquals(0, writesBegun.availablePermits(), "a fourth write has begun");
        long cost = newcomer("x0").cost();
        assertTrue(accepted.get() <= Samples.MIB / cost + 1 + 2 * 16, accepted + " entries are in memory");

        diskAnswers.complete(null);
        for (Thread caller : callers) {
            caller.join();
        }
        behind.flush();
        assertEquals(900, all.size());
        assertTrue(written.keySet().containsAll(all));
    }

    private Thread blockedInAWrite() throws InterruptedException {
        Thread thread = start(() -> behind.writeOrLeave(newcomer("first")));
        writesBegun.acquire();
        return thread;
    }

    private static NewEntry newcomer(Object resource) {
        return Samples.newcomer(key(resource), 1, 5000);
    }

    private static Thread start(Runnable task) {
        Thread thread = new Thread(task);
        thread.start();
        return thread;
    }

    private static void awaitWaiting(Thread thread) {
        while (thread.getState() != Thread.State.WAITING) {
            assertTrue(thread.isAlive(), "it did not wait");
            LockSupport.parkNanos(100_000);
        }
    }
}
