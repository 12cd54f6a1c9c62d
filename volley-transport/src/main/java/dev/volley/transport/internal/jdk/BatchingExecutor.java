package dev.volley.transport.internal.jdk;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs the client's tasks on a pool without waking a thread for each, because most tasks take less time than waking one
 * does.
 *
 * <p>Tasks wait in one queue, from which any free thread takes them. While that queue is not empty, one more thread has
 * always been asked to serve it, so a task that blocks holds up no other.
 */
final class BatchingExecutor implements Executor {
    private final Executor pool;
    private final Queue<Runnable> line = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean called = new AtomicBoolean();

    BatchingExecutor(Executor pool) {
        this.pool = pool;
    }

    @Override
    public void execute(Runnable task) {
        line.add(task);
        try {
            callThread();
        } catch (RejectedExecutionException | OutOfMemoryError noThread) {
            if (line.remove(task)) {
                throw noThread;
            }
        }
    }

    private void callThread() {
        if (called.compareAndSet(false, true)) {
            try {
                pool.execute(this::serve);
            } catch (RejectedExecutionException | OutOfMemoryError noThread) {
                called.set(false);
                throw noThread;
            }
        }
    }

    private void serve() {
        called.set(false);
        for (Runnable task = line.poll(); task != null; task = line.poll()) {
            try {
                if (!line.isEmpty()) {
                    callThread();
                }
            } catch (RejectedExecutionException | OutOfMemoryError noThread) {
                // The rest of the line waits for this thread.
            }
            task.run();
            if (Thread.currentThread().isInterrupted()) {
                // A pending interrupt would close the next task's socket. Return to the pool, which either clears it or
                // ends the thread.
                return;
            }
        }
    }
}
