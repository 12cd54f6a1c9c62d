package dev.volley.cache.disk;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.spi.CacheKey;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@link NewEntry} records in batches under load. While no other write is running, the caller writes its own
 * entry. Otherwise the entry joins a bounded queue, which a background thread writes in batches. A directory creates
 * only one name at a time anyway, and a batch costs much less than its entries would one by one. A caller that finds
 * the queue full writes a batch itself, or waits. Thread-safe.
 */
final class WriteBehind {
    private static final long MAX_BYTES = 1 << 20;
    private static final int MAX_BATCH = 16;

    /** Limits the open files, since each writer holds a batch of them. */
    private static final int MAX_WRITERS = 3;

    private static final long IDLE_NANOS = SECONDS.toNanos(1);

    private final Consumer<List<NewEntry>> writer;
    private final Map<CacheKey, NewEntry> unwritten = new ConcurrentHashMap<>();
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition joined = lock.newCondition();
    private final Condition written = lock.newCondition();
    private final Deque<NewEntry> line = new ArrayDeque<>();
    private long lineBytes;
    private int writers;
    private boolean running;
    private boolean closed;
    private @Nullable Thread thread;

    WriteBehind(Consumer<List<NewEntry>> writer) {
        this.writer = writer;
    }

    /** Returns the entry under the key that has yet to reach its file. */
    @Nullable
    NewEntry find(CacheKey key) {
        return unwritten.get(key);
    }

    /** Writes the entry and returns true, or queues it and returns false. */
    boolean writeOrLeave(NewEntry entry) {
        lock.lock();
        try {
            boolean alone = writers == 0 && line.isEmpty();
            while (lineBytes >= MAX_BYTES) {
                writeBatchOrWait();
            }
            if (alone || closed || unwritten.containsKey(entry.key())) {
                write(List.of(entry));
                return true;
            }
            join(entry);
            return false;
        } finally {
            lock.unlock();
        }
    }

    /** Waits until the entry under the key, if there is one, has been dealt with. */
    void await(CacheKey key) {
        NewEntry entry = unwritten.get(key);
        if (entry == null) {
            return;
        }
        lock.lock();
        try {
            while (entry.equals(unwritten.get(key))) {
                written.awaitUninterruptibly();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Waits for the entries that are unwritten now. */
    void flush() {
        List.copyOf(unwritten.keySet()).forEach(this::await);
    }

    /** Waits until all is written and the thread has ended. */
    void close() {
        Thread last;
        lock.lock();
        try {
            closed = true;
            last = thread;
            joined.signal();
        } finally {
            lock.unlock();
        }
        Daemons.awaitEnd(last);
        flush();
    }

    private void join(NewEntry entry) {
        if (!running) {
            Thread started = Daemons.create(this::run, "volley-disk-cache-writer");
            started.start();
            thread = started;
            running = true;
        }
        line.add(entry);
        lineBytes += entry.cost();
        unwritten.put(entry.key(), entry);
        joined.signal();
    }

    private void run() {
        Thread self = Thread.currentThread();
        lock.lock();
        try {
            while (awaitLine()) {
                try {
                    writeBatchOrWait();
                } catch (RuntimeException | Error e) {
                    // Callers wait for this thread, so it must survive an OutOfMemoryError.
                    self.getUncaughtExceptionHandler().uncaughtException(self, e);
                }
            }
        } finally {
            running = false;
            lock.unlock();
        }
    }

    /** Waits for an entry to be queued. Returns false if none comes before the idle timeout or the close. */
    private boolean awaitLine() {
        for (long left = IDLE_NANOS; line.isEmpty() && !closed && left > 0; ) {
            try {
                left = joined.awaitNanos(left);
            } catch (InterruptedException retire) {
                left = 0;
            }
        }
        return !line.isEmpty();
    }

    @SuppressWarnings("WaitNotInLoop") // Both callers loop.
    private void writeBatchOrWait() {
        if (writers < MAX_WRITERS) {
            write(nextBatch());
        } else {
            written.awaitUninterruptibly();
        }
    }

    private List<NewEntry> nextBatch() {
        List<NewEntry> batch = new ArrayList<>(MAX_BATCH);
        while (!line.isEmpty() && batch.size() < MAX_BATCH) {
            lineBytes -= line.element().cost();
            batch.add(line.remove());
        }
        return batch;
    }

    /** Must be called with the lock held, and releases it while it writes. */
    @SuppressWarnings("LockNotBeforeTry") // The caller's try block follows.
    private void write(List<NewEntry> batch) {
        writers++;
        lock.unlock();
        try {
            writer.accept(batch);
        } finally {
            lock.lock();
            writers--;
            for (NewEntry entry : batch) {
                unwritten.remove(entry.key(), entry);
            }
            written.signalAll();
        }
    }
}
