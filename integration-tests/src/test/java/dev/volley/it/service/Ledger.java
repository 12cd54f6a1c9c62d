package dev.volley.it.service;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.LongAdder;

/** The soak's account of how often each request ended. It is allocated up front, so that it hides no leak. */
final class Ledger {
    private static final int SHOWN = 20;

    final LongAdder results = new LongAdder();
    final LongAdder errors = new LongAdder();
    final LongAdder cancellations = new LongAdder();
    final LongAdder openObservations = new LongAdder();

    private final AtomicIntegerArray told;
    private final AtomicIntegerArray cancelled;
    private final AtomicIntegerArray finished;
    private final AtomicInteger faults = new AtomicInteger();

    Ledger(int requests) {
        told = new AtomicIntegerArray(requests);
        cancelled = new AtomicIntegerArray(requests);
        finished = new AtomicIntegerArray(requests);
    }

    /** The application was given the outcome. */
    void told(int id) {
        told.incrementAndGet(id);
    }

    /** The queue's finished listener was called. {@code silently} if by a cancellation that no listener hears of. */
    void finished(int id, boolean silently) {
        cancelled.set(id, silently ? 1 : 0);
        finished.incrementAndGet(id);
    }

    void fault(String description) {
        if (faults.incrementAndGet() <= SHOWN) {
            System.out.println("FAULT: " + description);
        }
    }

    /** Returns the number of faults, once all queues are closed. */
    int audit() {
        for (int id = 0; id < told.length(); id++) {
            // A listener may have had a stale result before its request was cancelled.
            if (finished.get(id) != 1 || told.get(id) > 1 || told.get(id) + cancelled.get(id) == 0) {
                fault("request " + id + " had " + told.get(id) + " outcomes and finished " + finished.get(id)
                        + " times");
            }
        }
        if (openObservations.sum() != 0) {
            fault(openObservations + " observers heard of no outcome, or of two if that is negative");
        }
        return faults.get();
    }
}
