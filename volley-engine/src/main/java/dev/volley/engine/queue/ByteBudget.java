package dev.volley.engine.queue;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.InterruptedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Bounds the bytes that large responses hold, from their arrival until they are delivered.
 *
 * <p>Several half-read responses could fill the budget and wait for each other for ever, so one at a time may
 * overdraw it. Responses for listeners have an overdraft apart from the rest, because a listener may be waiting
 * for a future while the responses behind it hold the budget. They may hold all network slots as well, so they tell
 * the {@link NetworkDispatcher} when only a listener can free them.
 */
final class ByteBudget {
    private static final long STATE_CHECK_MILLIS = 50;

    private final long limit;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition freed = lock.newCondition();
    private final Map<Boolean, Lease> overdrawing = new HashMap<>();
    private final AtomicLong used = new AtomicLong();

    ByteBudget(long limit) {
        this.limit = limit;
    }

    long used() {
        return used.get();
    }

    /** Returns an empty lease, which the job's ending closes. */
    Lease open(Job job) {
        Lease lease = new Lease(job);
        job.lease = lease;
        return lease;
    }

    /** What one response holds. */
    final class Lease {
        private final Job job;
        private final boolean forListener;
        private long held;

        private Lease(Job job) {
            this.job = job;
            forListener = job.recipient instanceof ListenerRecipient<?>;
        }

        /** Waits until the response may hold so many bytes in all, or its job has ended. */
        void resize(long bytes) throws InterruptedIOException {
            while (!resizeUnlessStuck(bytes)) {
                requireNonNull(job.ticket).heldUpByListener();
            }
        }

        private boolean resizeUnlessStuck(long bytes) throws InterruptedIOException {
            lock.lock();
            try {
                while (job.isRunning() && !mayHold(bytes)) {
                    boolean wasBehindListener = isBehindListener();
                    if (!freed.await(STATE_CHECK_MILLIS, MILLISECONDS) && wasBehindListener) {
                        return false;
                    }
                }
                if (!job.isRunning()) {
                    throw new InterruptedIOException("the request has ended");
                }
                hold(bytes);
                return true;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted");
            } finally {
                lock.unlock();
            }
        }

        void close() {
            lock.lock();
            try {
                overdrawing.remove(forListener, this);
                hold(0);
                freed.signalAll();
            } finally {
                lock.unlock();
            }
        }

        /** Returns whether the overdraft is with a response that is complete, and waits for its listener's turn. */
        private boolean isBehindListener() {
            Lease holder = overdrawing.get(true);
            return forListener && holder != null && !holder.job.isRunning();
        }

        private boolean mayHold(long bytes) {
            return bytes <= held
                    || used.get() - held + bytes <= limit
                    || overdrawing.computeIfAbsent(forListener, kind -> this) == this;
        }

        private void hold(long bytes) {
            used.addAndGet(bytes - held);
            held = bytes;
        }
    }
}
