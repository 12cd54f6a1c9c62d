package dev.volley.cache.redis;

import dev.volley.spi.CacheKey;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The puts that wait for the background thread, in order and bounded by bytes. */
final class WriteQueue {
    private static final long MAX_BYTES = 32L << 20;
    private static final long BATCH_BYTES = 1L << 20;

    private final Executor worker;
    private final Consumer<List<Write>> writer;
    private final Map<CacheKey, Write> latest = new ConcurrentHashMap<>();

    // Guarded by this. A write stays in the queue until it is done.
    private final Deque<Write> queue = new ArrayDeque<>();
    private long bytes;
    private long progressNanos;
    private boolean closed;

    WriteQueue(Executor worker, Consumer<List<Write>> writer) {
        this.worker = worker;
        this.writer = writer;
    }

    /** Returns false if there is no room. */
    synchronized boolean offer(Write write) {
        if (closed || bytes >= MAX_BYTES) {
            return false;
        }
        if (queue.isEmpty()) {
            progressNanos = System.nanoTime();
            worker.execute(this::writeBatch);
        }
        queue.add(write);
        latest.put(write.key(), write);
        bytes += weight(write);
        return true;
    }

    private static long weight(Write write) {
        return write.entry().weight() + write.key().length();
    }

    private void writeBatch() {
        List<Write> batch = new ArrayList<>();
        synchronized (this) {
            long size = 0;
            for (Write write : queue) {
                batch.add(write);
                size += weight(write);
                if (size >= BATCH_BYTES) {
                    break;
                }
            }
        }
        try {
            writer.accept(batch);
        } finally {
            finish(batch);
        }
    }

    private synchronized void finish(List<Write> batch) {
        for (Write write : batch) {
            queue.remove();
            bytes -= weight(write);
            latest.remove(write.key(), write);
            write.done().countDown();
        }
        progressNanos = System.nanoTime();
        if (!queue.isEmpty() && !closed) {
            worker.execute(this::writeBatch);
        }
    }

    /** Returns the last unfinished write to the key. */
    @Nullable
    Write latest(CacheKey key) {
        return latest.get(key);
    }

    /** Returns the last unfinished write of all. */
    synchronized @Nullable Write last() {
        return queue.peekLast();
    }

    /** Returns for how long the current batch has been under way. */
    synchronized long busyNanos() {
        return queue.isEmpty() ? 0 : System.nanoTime() - progressNanos;
    }

    synchronized void close() {
        closed = true;
        queue.forEach(write -> write.done().countDown());
    }
}
