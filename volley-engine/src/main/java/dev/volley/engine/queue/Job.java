package dev.volley.engine.queue;

import static java.util.Objects.requireNonNull;

import dev.volley.Marker;
import dev.volley.Priority;
import dev.volley.RetryPolicy;
import dev.volley.engine.caching.Fetch;
import dev.volley.engine.caching.Lookup;
import dev.volley.engine.caching.Reply;
import dev.volley.internal.access.RequestSpec;
import java.time.Duration;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * One run of one request: its state and its progress.
 *
 * <p>One step at a time works on a job, and hands it to the next through a queue, so the progress needs no lock.
 * Only an ending comes from the side, at any time. It changes the state and then calls {@link #withdraw}; a step
 * that leaves the job somewhere says so with {@link #waitIn} and then checks the state. One of them sees the other.
 */
final class Job {
    static final long NEVER = Long.MAX_VALUE;
    static final Comparator<Job> BY_TURN = Comparator.comparingLong(job -> job.turn);

    private static final long EPOCH = System.nanoTime();
    private static final int PRIORITY_SHIFT = 60;

    /** The states, which a job only moves forward through. */
    enum State {
        /** It is on its way through the pipeline. */
        RUNNING,
        /** It has a response or an error, which the request is parsing. The deadline still applies. */
        PARSING,
        /** Its outcome stands, and only a cancellation can keep that from the application. */
        SETTLED,
        FINISHED
    }

    final Recipient<?> recipient;
    final RequestSpec spec;
    final RetryPolicy policy;
    final long startNanos;
    final long deadlineNanos;
    /** Lower goes first: the priority, then the order of arrival. */
    final long turn;

    final Trail trail = new Trail();
    private final Listeners listeners;
    private volatile State state = State.RUNNING;
    private volatile @Nullable Runnable withdrawal;

    volatile @Nullable Observation observation;
    volatile @Nullable Hop hop;
    volatile @Nullable Lookup lookup;
    volatile @Nullable Fetch fetch;
    volatile Flights.@Nullable Flight flight;
    volatile ByteBudget.@Nullable Lease lease;
    /** The stale response that a listener was given while this job refreshes it. */
    volatile @Nullable Reply served;

    volatile int attempts;
    volatile boolean inExchange;
    /** Set once a download replaces its file, after which the deadline must not call it failed. */
    volatile boolean committed;

    volatile long resumeNanos = NEVER;
    int retries;
    int waits;
    boolean mayAuthenticate;
    /** Whether a listener made this request and may be waiting for it. */
    boolean fromListener;

    /** Guarded by the network dispatcher's lock. */
    NetworkDispatcher.@Nullable Ticket ticket;
    /** The turn at the network, which a more urgent job that waits for this one improves. Guarded as the ticket. */
    long networkTurn;

    /** Guarded by the lock of its stripe in {@link Jobs}. */
    int heapIndex = -1;

    long dueNanos;
    final int stripe = System.identityHashCode(Thread.currentThread());

    Job(
            Recipient<?> recipient,
            RequestSpec spec,
            RetryPolicy policy,
            long allowedNanos,
            long sequence,
            Listeners listeners) {
        this.recipient = recipient;
        this.spec = spec;
        this.policy = policy;
        this.listeners = listeners;
        startNanos = now();
        deadlineNanos = after(startNanos, allowedNanos);
        turn = (long) Priority.IMMEDIATE.compareTo(spec.priority()) << PRIORITY_SHIFT | sequence;
        networkTurn = turn;
    }

    /** Returns nanoseconds that start near zero, so that times compare as plain numbers. */
    static long now() {
        return System.nanoTime() - EPOCH;
    }

    static long after(long nanos, long delay) {
        return delay >= NEVER - nanos ? NEVER : nanos + delay;
    }

    /** Returns this job's turn if it had the other's priority. */
    long turnAtPriorityOf(Job other) {
        long sequence = (1L << PRIORITY_SHIFT) - 1;
        return (other.turn & ~sequence) | (turn & sequence);
    }

    State state() {
        return state;
    }

    boolean isRunning() {
        return state == State.RUNNING;
    }

    boolean isBackground() {
        return recipient instanceof Recipient.Nobody;
    }

    /** Moves to the next state unless the job is past {@code latest}, and returns whether it did. */
    synchronized boolean advance(State latest, State next) {
        if (state.compareTo(latest) > 0) {
            return false;
        }
        state = next;
        return true;
    }

    /** As {@link #advance} to SETTLED, for an ending that comes from the side. */
    synchronized boolean cutShort() {
        return !committed && advance(State.PARSING, State.SETTLED);
    }

    synchronized boolean commit() {
        committed = isRunning();
        return committed;
    }

    /** Says how to take the job out of where it is about to wait. That may be done twice, or too late. */
    void waitIn(@Nullable Runnable withdrawal) {
        this.withdrawal = withdrawal;
    }

    /** Takes a job that is no longer running out of its queue, exchange or flight. */
    void withdraw() {
        Runnable action = withdrawal;
        if (action != null) {
            action.run();
        }
        Flights.Flight joined = flight;
        if (joined != null) {
            joined.leave(this);
        }
    }

    /** Call this after leaving the job somewhere, in case it ended meanwhile. */
    void withdrawIfEnded() {
        if (!isRunning()) {
            withdraw();
        }
    }

    synchronized void beginExchange() {
        attempts++;
        withdrawal = null;
        inExchange = true;
    }

    synchronized void endExchange() {
        inExchange = false;
    }

    /** Aborts the exchange, if one is under way, and leaves the job running. */
    synchronized void abortExchange() {
        Runnable abort = withdrawal;
        if (inExchange && abort != null) {
            abort.run();
        }
    }

    Hop hop() {
        return requireNonNull(hop);
    }

    Lookup lookup() {
        return requireNonNull(lookup);
    }

    void mark(String name) {
        if (state != State.FINISHED) {
            markAt(name, now() - startNanos);
        }
    }

    void markAt(String name, long elapsedNanos) {
        trail.add(name, elapsedNanos);
        Observation observers = observation;
        if (observers != null || listeners.wantEvents()) {
            Marker marker = new Marker(name, Duration.ofNanos(elapsedNanos));
            if (observers != null) {
                observers.onMarker(marker);
            }
            listeners.tellEvent(this, marker);
        }
    }

    @Override
    public String toString() {
        Hop current = hop;
        return spec.method() + " " + spec.url()
                + (current == null || current.redirects() == 0 ? "" : ", redirected to " + current.url() + ",");
    }
}
