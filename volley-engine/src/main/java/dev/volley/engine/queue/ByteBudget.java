package dev.volley.engine.queue;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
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

    /** So much of each body is outside the budget, so that small responses never wait behind large ones. */
    static final int FREE_BYTES = 128 << 10;

    /** A stored response that was dropped again for want of room. */
    private record Deferred(long bytes, Runnable resume) {}

    private final long limit;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition freed = lock.newCondition();
    private final Map<Boolean, Lease> overdrawing = new HashMap<>();
    private final Map<Lease, Deferred> deferredForListeners = new LinkedHashMap<>();
    private final Map<Lease, Deferred> deferredForFutures = new LinkedHashMap<>();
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

    /**
     * Returns whether the job may deliver a stored body of this size now. If not, it is resumed once there is room,
     * and reads the body again. This never blocks, since the cache thread asks.
     */
    boolean admit(Job job, long bytes, Runnable resume) {
        Lease reserved = job.lease;
        if (reserved != null) {
            if (bytes > FREE_BYTES && reserved.held >= bytes) {
                return true;
            }
            reserved.close();
        }
        // A blocked caller is one thread with one body, and so its own bound.
        if (bytes <= FREE_BYTES || job.recipient.hasCaller()) {
            return true;
        }
        Lease lease = open(job);
        boolean admitted = lease.holdOrDefer(new Deferred(bytes, resume));
        if (job.state() == Job.State.FINISHED) {
            lease.close();
        }
        return admitted;
    }

    private void reserveFor(Map<Lease, Deferred> line, List<Runnable> resumed) {
        for (Iterator<Map.Entry<Lease, Deferred>> waiting = line.entrySet().iterator(); waiting.hasNext(); ) {
            Map.Entry<Lease, Deferred> next = waiting.next();
            if (!next.getKey().mayHold(next.getValue().bytes())) {
                return;
            }
            next.getKey().hold(next.getValue().bytes());
            resumed.add(next.getValue().resume());
            waiting.remove();
        }
    }

    /** What one response holds. */
    final class Lease {
        private final Job job;
        private final boolean forListener;
        private volatile long held;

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
            List<Runnable> resumed = new ArrayList<>();
            lock.lock();
            try {
                line().remove(this);
                overdrawing.remove(forListener, this);
                hold(0);
                reserveFor(deferredForFutures, resumed);
                reserveFor(deferredForListeners, resumed);
                freed.signalAll();
            } finally {
                lock.unlock();
            }
            resumed.forEach(Runnable::run);
        }

        private boolean holdOrDefer(Deferred wanted) {
            lock.lock();
            try {
                boolean now = line().isEmpty() && mayHold(wanted.bytes());
                if (now) {
                    hold(wanted.bytes());
                } else {
                    line().put(this, wanted);
                }
                return now;
            } finally {
                lock.unlock();
            }
        }

        private Map<Lease, Deferred> line() {
            return forListener ? deferredForListeners : deferredForFutures;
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
