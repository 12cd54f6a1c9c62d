package dev.volley.engine.support;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Hands tasks to their executors when their time has come. It runs none of them itself, so none can delay another.
 *
 * <p>Nearly every timeout is cancelled long before it is due. So scheduling wakes no thread: the timer looks every
 * 10 ms while it has anything to time, and retires when it has not. The timeouts lie in several sets, so that callers
 * on different threads seldom share a lock.
 */
public final class Timer {
    /** A time that never comes. */
    public static final long NEVER = Long.MAX_VALUE;

    public static final long TICK_NANOS = MILLISECONDS.toNanos(10);

    private static final long EPOCH = System.nanoTime();
    private static final int IDLE_TICKS = 100;
    private static final int STRIPES = 16;

    private final List<Stripe> stripes =
            Stream.generate(Stripe::new).limit(STRIPES).toList();
    private final AtomicBoolean running = new AtomicBoolean();
    private final ThreadFactory factory;
    private final Log log;
    private volatile boolean closed;

    public Timer(ThreadFactory factory, Log log) {
        this.factory = factory;
        this.log = log;
    }

    /** Returns nanoseconds that start near zero, so that times compare as plain numbers. */
    public static long now() {
        return System.nanoTime() - EPOCH;
    }

    /** Converts a time of {@link #now} to one of {@link System#nanoTime}. */
    public static long toNanoTime(long nanos) {
        return nanos + EPOCH;
    }

    /** Adds a delay to a time, without overflow. */
    public static long after(long nanos, long delay) {
        return delay >= NEVER - nanos ? NEVER : nanos + delay;
    }

    /** Gives the task to the executor once {@link #now} has reached the time. The executor must not block. */
    public Timeout schedule(long dueNanos, Executor executor, Runnable task) {
        Stripe stripe = stripes.get(System.identityHashCode(Thread.currentThread()) & (STRIPES - 1));
        Timeout timeout;
        synchronized (stripe) {
            timeout = new Timeout(stripe, dueNanos, stripe.scheduled++, executor, task);
            stripe.timeouts.add(timeout);
        }
        if (!running.get() && running.compareAndSet(false, true)) {
            start();
        }
        return timeout;
    }

    /** Lets the thread end as soon as there is nothing to time. */
    public void close() {
        closed = true;
    }

    private void start() {
        try {
            factory.newThread(this::run).start();
        } catch (RuntimeException | Error e) {
            running.set(false);
            log.warn("The queue's timer could not be started; the next request tries again", e);
        }
    }

    private void run() {
        do {
            int quiet = 0;
            while (quiet < (closed ? 1 : IDLE_TICKS)) {
                LockSupport.parkNanos(this, TICK_NANOS);
                Thread.interrupted();
                quiet = tick() ? 0 : quiet + 1;
            }
            running.set(false);
            // A timeout that was scheduled just before the flag was cleared did not start a thread, so check once more.
        } while (tick() && running.compareAndSet(false, true));
    }

    /** Returns whether there was anything to time. */
    private boolean tick() {
        try {
            long now = now();
            boolean busy = false;
            List<Timeout> due = new ArrayList<>();
            for (Stripe stripe : stripes) {
                busy |= stripe.takeDue(now, due);
            }
            due.forEach(timeout -> timeout.executor.execute(timeout.task));
            return busy;
        } catch (RuntimeException | Error e) {
            log.warn("The queue's timer failed", e);
            return true;
        }
    }

    private static final class Stripe {
        final NavigableSet<Timeout> timeouts = new TreeSet<>(Timeout::compare);
        long scheduled;

        synchronized boolean takeDue(long now, List<Timeout> due) {
            boolean busy = !timeouts.isEmpty();
            while (!timeouts.isEmpty() && timeouts.first().dueNanos <= now) {
                due.add(timeouts.pollFirst());
            }
            return busy;
        }
    }

    /** A task that waits for its time. */
    public static final class Timeout {
        private final Stripe stripe;
        private final long dueNanos;
        private final long serial;
        private final Executor executor;
        private final Runnable task;

        private Timeout(Stripe stripe, long dueNanos, long serial, Executor executor, Runnable task) {
            this.stripe = stripe;
            this.dueNanos = dueNanos;
            this.serial = serial;
            this.executor = executor;
            this.task = task;
        }

        private int compare(Timeout other) {
            return dueNanos != other.dueNanos
                    ? Long.compare(dueNanos, other.dueNanos)
                    : Long.compare(serial, other.serial);
        }

        /** Forgets the task. One that has been handed over already still runs. */
        public void cancel() {
            synchronized (stripe) {
                stripe.timeouts.remove(this);
            }
        }
    }
}
