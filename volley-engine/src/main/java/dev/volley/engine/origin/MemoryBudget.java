package dev.volley.engine.origin;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.volley.engine.call.Account;
import dev.volley.engine.call.Rank;
import dev.volley.engine.call.Scope;
import dev.volley.engine.call.WaitingLine;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Counts and bounds the bodies that the queue holds, from their first byte until they are delivered. Thread-safe.
 *
 * <p>Each body holds a {@link Lease} on its bytes. A body that is still arriving frees them only if its origin keeps
 * sending, and a complete body only if the application takes it. A stalled origin must not block the delivery of other
 * responses, so there are two rules:
 *
 * <ul>
 *   <li>A large body may grow only while the free part of the budget stays at least as large as its origin's total. One
 *       origin can therefore take at most half.
 *   <li>A small body, a cache hit and a waiter's copy of a shared response do not wait for bodies that are still
 *       arriving. They wait only while the complete bodies of their {@link Account} fill the budget.
 * </ul>
 *
 * <p>These rules alone could deadlock: a body may be larger than its rule ever allows, and half-read bodies could wait
 * for each other. So in each account, one lease of each kind at a time may exceed the budget, the most urgent
 * first. Such an overdraft does not count against the other leases.
 */
public final class MemoryBudget {
    private static final long NEGLIGIBLE = 16 << 10;
    private static final long SMALL_BODY = 64 << 10;

    /** All bodies count as small while their origin holds no more than this. */
    private static final long SMALL_SHARE = 256 << 10;

    private static final long RECHECK_NANOS = MILLISECONDS.toNanos(50);

    /** The leases of one kind that wait for memory, and the one lease of that kind that may overdraw. */
    private static final class Line {
        final WaitingLine<Lease> waiting = new WaitingLine<>();

        @Nullable
        Lease overdraft;
    }

    private enum Kind {
        ARRIVAL,
        RELOAD,
        COPY
    }

    private static final class Ledger {
        final Map<String, Long> byOrigin = new HashMap<>();
        final Line arrivals = new Line();
        final Line reloads = new Line();
        final Line copies = new Line();
        long complete;
    }

    private final long limit;
    private final LongAdder held = new LongAdder();
    private final Ledger direct = new Ledger();
    private final Ledger delivery = new Ledger();
    private final List<Line> lines = List.of(
            direct.copies, direct.reloads, direct.arrivals, delivery.copies, delivery.reloads, delivery.arrivals);

    /** The bytes that are charged to origins, which leaves out overdrafts and small direct results. */
    private long charged;

    public MemoryBudget(long limit) {
        this.limit = limit;
    }

    /**
     * Returns whether a cache hit needs no lease. A small hit for {@code send} or {@code submit} is never queued, and
     * takes less memory than the stack of the thread that parses it.
     */
    public static boolean isNegligible(long bytes, Scope scope) {
        return bytes <= NEGLIGIBLE && scope.rank().account() == Account.DIRECT;
    }

    public long heldBytes() {
        return held.sum();
    }

    /** Returns an empty lease for a body that is about to arrive. Every lease is closed with its scope. */
    public Lease forArrival(String origin, Scope scope) {
        Lease lease = new Lease(origin, scope, Kind.ARRIVAL);
        scope.onClose(lease::close);
        return lease;
    }

    /** Returns a lease for a stale body that waits for its revalidation, or null if its origin has no room to spare. */
    public @Nullable Lease tryHold(String origin, long bytes, Scope scope) {
        Lease lease = forArrival(origin, scope);
        return lease.tryResize(bytes) ? lease : null;
    }

    /**
     * Returns a lease for a recipient's copy of a complete body. If there is no room now, it returns null, and passes
     * the lease to {@code later} in a step of the scope once there is. That action should not refer to the body, or the
     * memory would be held while it waits.
     */
    public @Nullable Lease forCopy(String origin, long bytes, Scope scope, Consumer<Lease> later) {
        return reserve(new Lease(origin, scope, Kind.COPY), bytes, later);
    }

    /**
     * As {@link #forCopy}, for a stale body that is read from the store again after a 304. It has an overdraft of its
     * own, because a shared fetch keeps this lease until all its waiters have had their copies.
     */
    public @Nullable Lease forReload(String origin, long bytes, Scope scope, Consumer<Lease> later) {
        return reserve(new Lease(origin, scope, Kind.RELOAD), bytes, later);
    }

    private static @Nullable Lease reserve(Lease lease, long bytes, Consumer<Lease> later) {
        Scope scope = lease.scope;
        boolean granted =
                lease.holdUnlisted(bytes) || lease.request(bytes, () -> scope.post(() -> later.accept(lease)));
        scope.onClose(lease::close);
        return granted ? lease : null;
    }

    private Ledger ledgerOf(Account account) {
        return account == Account.DIRECT ? direct : delivery;
    }

    private boolean leavesEnoughFree(Lease lease, long bytes) {
        return charged - lease.chargedBytes() + bytes + lease.shareWith(bytes) <= limit;
    }

    /** Resizes the lease if one of the rules or the overdraft allows it, and returns whether it did. */
    private boolean grant(Lease lease, long bytes) {
        boolean smallShare = lease.shareWith(bytes) <= SMALL_SHARE;
        long completeLimit = smallShare ? limit + 4 * SMALL_SHARE : limit;
        boolean ignoresArrivals = lease.isCopy() || smallShare || bytes <= SMALL_BODY;
        boolean fits =
                ignoresArrivals ? lease.ledger.complete + bytes <= completeLimit : leavesEnoughFree(lease, bytes);
        Line line = lease.line();
        if (line.overdraft == lease || (!fits && bytes > lease.bytes && line.overdraft == null)) {
            line.overdraft = lease;
            lease.account(() -> lease.setUncharged(bytes));
        } else if (fits || bytes <= lease.bytes) {
            lease.account(() -> lease.setCharged(bytes));
        } else {
            return false;
        }
        return true;
    }

    /**
     * Grants the waiting leases that now fit, the most urgent first. Returns their notifications, to be run outside the
     * lock.
     */
    private List<Runnable> grantWaiting() {
        List<Runnable> granted = new ArrayList<>(0);
        for (Line line : lines) {
            List<Lease> served = new ArrayList<>(0);
            for (Lease lease : line.waiting) {
                if (grant(lease, lease.wanted)) {
                    served.add(lease);
                } else if (lease.isCopy()) {
                    // Any number of copies may be waiting, so stop at the first that does not fit. Arriving bodies are
                    // few, since each holds a network slot.
                    break;
                }
            }
            for (Lease lease : served) {
                line.waiting.remove(lease);
                granted.add(requireNonNull(lease.onGrant));
                lease.onGrant = null;
            }
        }
        return granted;
    }

    /** One body's share of the budget. */
    public final class Lease extends WaitingLine.Entry {
        private final String origin;
        private final Scope scope;
        private final Kind kind;
        private Ledger ledger;
        private boolean complete;
        private boolean isCharged;
        private long bytes;
        private long wanted;
        private @Nullable Runnable onGrant;
        private boolean closed;

        /**
         * Whether this lease takes part in the budget's accounting, under the budget's lock. Until then it is guarded
         * by its own lock, so that small responses do not contend for the shared one.
         */
        private boolean listed;

        private Lease(String origin, Scope scope, Kind kind) {
            this.origin = origin;
            this.scope = scope;
            this.kind = kind;
            complete = isCopy();
            ledger = ledgerOf(scope.rank().account());
        }

        /**
         * Waits until an arriving body may hold this total number of bytes.
         *
         * @param heldUp runs whenever the wait depends on a listener
         * @throws InterruptedIOException if the scope is closed or the thread is interrupted
         */
        public void resize(long size, Runnable heldUp) throws InterruptedIOException {
            synchronized (this) {
                if (!closed && holdUnlisted(size)) {
                    return;
                }
            }
            Thread reader = Thread.currentThread();
            // Each new request also picks up a change in the scope's rank.
            while (!request(size, () -> LockSupport.unpark(reader))) {
                if (!scope.isOpen() || reader.isInterrupted()) {
                    throw new InterruptedIOException("the request has ended");
                }
                LockSupport.parkNanos(this, RECHECK_NANOS);
                if (isBehindListeners()) {
                    heldUp.run();
                }
            }
        }

        /**
         * Resizes the lease of an optional body, such as a stale one, if its origin has room now. It never waits or
         * overdraws.
         */
        public boolean tryResize(long size) {
            synchronized (this) {
                listed = true;
            }
            synchronized (MemoryBudget.this) {
                boolean granted = !closed && leavesEnoughFree(this, size);
                if (granted) {
                    account(() -> setCharged(size));
                }
                return granted;
            }
        }

        private boolean isBehindListeners() {
            synchronized (MemoryBudget.this) {
                Lease overdraft = delivery.arrivals.overdraft;
                return ledger == delivery
                        && onGrant != null
                        && (delivery.complete > 0 || (overdraft != null && overdraft.complete));
            }
        }

        /**
         * Counts a small result for {@code send} or {@code submit} without limiting it, and returns whether it did.
         * Such a result is never queued, and its thread takes more memory than it does.
         */
        private boolean holdUnlisted(long size) {
            listed |= ledger != direct || size > (isCopy() ? SMALL_SHARE : SMALL_BODY);
            if (!listed) {
                held.add(size - bytes);
                bytes = size;
            }
            return !listed;
        }

        private boolean request(long size, Runnable whenGranted) {
            boolean granted;
            List<Runnable> others;
            synchronized (MemoryBudget.this) {
                if (closed) {
                    return false;
                }
                line().waiting.remove(this);
                Rank rank = scope.rank();
                Ledger current = ledgerOf(rank.account());
                if (current != ledger && line().overdraft != this) {
                    account(() -> ledger = current);
                }
                boolean shrinks = size < bytes;
                granted = grant(this, size);
                wanted = size;
                onGrant = granted ? null : whenGranted;
                if (!granted) {
                    line().waiting.put(this, rank.turn());
                }
                others = shrinks || line().overdraft == this ? grantWaiting() : List.of();
            }
            others.forEach(Runnable::run);
            return granted;
        }

        /** Says that the body has arrived, and now waits for the application alone. */
        public void complete() {
            if (isListed()) {
                synchronized (MemoryBudget.this) {
                    account(() -> complete = true);
                }
            }
        }

        private synchronized boolean isListed() {
            return listed;
        }

        public long bytes() {
            return bytes;
        }

        /** Gives the bytes back. It may be called twice. */
        public void close() {
            synchronized (this) {
                if (!listed) {
                    held.add(-bytes);
                    bytes = 0;
                    closed = true;
                    return;
                }
            }
            List<Runnable> granted;
            synchronized (MemoryBudget.this) {
                if (closed) {
                    return;
                }
                closed = true;
                onGrant = null;
                Line line = line();
                line.waiting.remove(this);
                line.overdraft = line.overdraft == this ? null : line.overdraft;
                account(() -> setUncharged(0));
                granted = grantWaiting();
            }
            granted.forEach(Runnable::run);
        }

        /** Returns whether the body is complete from the start, because it comes from the store or a shared fetch. */
        private boolean isCopy() {
            return kind != Kind.ARRIVAL;
        }

        private Line line() {
            return switch (kind) {
                case ARRIVAL -> ledger.arrivals;
                case RELOAD -> ledger.reloads;
                case COPY -> ledger.copies;
            };
        }

        private long chargedBytes() {
            return isCharged ? bytes : 0;
        }

        /** Returns the total that this lease's origin would hold in its account if the lease had the given size. */
        private long shareWith(long size) {
            return ledger.byOrigin.getOrDefault(origin, 0L) - chargedBytes() + size;
        }

        private void setCharged(long size) {
            isCharged = true;
            bytes = size;
        }

        private void setUncharged(long size) {
            isCharged = false;
            bytes = size;
        }

        /** Applies a change to this lease, and updates the budget's totals to match. */
        private void account(Runnable change) {
            long before = bytes;
            book(-chargedBytes());
            change.run();
            book(chargedBytes());
            held.add(bytes - before);
        }

        private void book(long amount) {
            if (amount != 0) {
                charged += amount;
                ledger.complete += complete ? amount : 0;
                ledger.byOrigin.merge(origin, amount, (one, other) -> one + other == 0 ? null : one + other);
            }
        }
    }
}
