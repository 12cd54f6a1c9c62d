package dev.volley.engine.support;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A thread that repeats a check while there is something to check, and retires when there is not. */
public final class Ticker {
    private static final long PERIOD_NANOS = MILLISECONDS.toNanos(10);
    private static final int IDLE_TICKS = 100;

    private final ThreadFactory factory = Threads.platform("timer");
    private final AtomicBoolean running = new AtomicBoolean();
    private final BooleanSupplier check;
    private final Log log;
    private volatile boolean closed;

    /** Makes a ticker whose check returns whether it should be called again. */
    public Ticker(BooleanSupplier check, Log log) {
        this.check = check;
        this.log = log;
    }

    /** Call this after making the work visible to the check. */
    public void wake() {
        if (!running.get() && running.compareAndSet(false, true)) {
            boolean started = false;
            try {
                factory.newThread(this::run).start();
                started = true;
            } finally {
                if (!started) {
                    running.set(false);
                }
            }
        }
    }

    /** Lets the thread end as soon as there is nothing to check. */
    public void close() {
        closed = true;
    }

    private void run() {
        do {
            int quiet = 0;
            while (quiet < (closed ? 1 : IDLE_TICKS)) {
                LockSupport.parkNanos(this, PERIOD_NANOS);
                Thread.interrupted();
                quiet = tick() ? 0 : quiet + 1;
            }
            running.set(false);
            // Work that came before the flag was cleared woke nobody.
        } while (tick() && running.compareAndSet(false, true));
    }

    private boolean tick() {
        try {
            return check.getAsBoolean();
        } catch (Throwable t) {
            log.warn("The queue's timer failed", t);
            return true;
        }
    }
}
