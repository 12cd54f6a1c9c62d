package dev.volley.engine.origin;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.volley.engine.call.Account;
import dev.volley.engine.call.Rank;
import dev.volley.engine.call.Scope;
import dev.volley.engine.call.WaitingLine;
import dev.volley.engine.settings.Keys;
import dev.volley.engine.support.Timer;
import dev.volley.spi.Settings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the network slots: highest priority first, and first in, first out within one. A slot is a permit and not
 * a thread, so the caller of {@code send} can use it too.
 *
 * <p>There is a total limit, and a limit for each origin. Several stalled origins could still take every slot, so the
 * last quarter is a reserve: the more an origin has in flight, the more of the reserve it must leave to the others.
 *
 * <p>Each origin has its own waiting line for each {@link Account}, and only the first request of each line competes
 * for a free slot. So a stalled origin's backlog, however long, does not slow the search for the next request.
 */
public final class NetworkDispatcher {
    /**
     * If the total limit is not set explicitly, an origin with nothing in flight may start one exchange beyond it, up
     * to this multiple of the limit.
     */
    private static final int DEFAULT_OVERRUN = 4;

    /** How long an aborted exchange may take to free its slot, before that is taken from it. */
    private static final long ABORT_NANOS = MILLISECONDS.toNanos(250);

    private enum State {
        WAITING,
        GRANTED,
        RUNNING,
        RELEASED
    }

    /** A claim to one slot. */
    public final class Slot extends WaitingLine.Entry {
        private final Origin origin;
        private final Scope scope;
        private final Executor threads;
        private final Consumer<Slot> exchange;
        private Rank rank;
        private State state = State.WAITING;
        private boolean lent;
        private Timer.@Nullable Timeout eviction;

        private Slot(Origin origin, Scope scope, Executor threads, Consumer<Slot> exchange) {
            this.origin = origin;
            this.threads = threads;
            this.scope = scope;
            this.exchange = exchange;
            rank = scope.rank();
        }

        /** Gives the slot back, or leaves the line. It may be called twice. */
        public void release() {
            change(() -> free(this));
        }

        /**
         * Records that the exchange is waiting for memory that only a listener can free. That listener may itself be
         * waiting in {@code send} or for a future. To avoid a deadlock, this slot then no longer counts against such
         * requests.
         */
        public void lend() {
            change(() -> {
                if (state == State.RUNNING && !lent) {
                    lent = true;
                    origin.lent++;
                    lentInAll++;
                }
            });
        }
    }

    private static final class Origin {
        final String name;
        final int maxInFlight;
        final Map<Account, Line> lines = new EnumMap<>(Account.class);
        int inFlight;
        int lent;

        Origin(String name, int maxInFlight) {
            this.name = name;
            this.maxInFlight = maxInFlight;
        }
    }

    private static final class Line extends WaitingLine.Entry {
        final WaitingLine<Slot> slots = new WaitingLine<>();
        final Origin origin;
        final Account account;

        Line(Origin origin, Account account) {
            this.origin = origin;
            this.account = account;
        }
    }

    private final int maxInFlight;
    private final long ceiling;
    private final Timer timer;
    private final Map<String, Origin> origins = new HashMap<>();
    private final WaitingLine<Line> competing = new WaitingLine<>();
    private volatile int inFlight;
    private int lentInAll;
    private boolean paused;

    public NetworkDispatcher(Settings settings, Timer timer) {
        this.timer = timer;
        maxInFlight = settings.get(Keys.THREADS);
        boolean isDefault =
                settings.source(Keys.THREADS).equals(Settings.defaults().source(Keys.THREADS));
        ceiling = isDefault ? (long) DEFAULT_OVERRUN * maxInFlight : maxInFlight;
    }

    /** Runs the exchange as a step of the scope, once a slot is free. The exchange releases the slot. */
    public void dispatch(String originName, int originSlots, Scope scope, Executor threads, Consumer<Slot> exchange) {
        Rank rank = scope.rank();
        Slot slot;
        boolean granted;
        synchronized (this) {
            Origin origin = origins.computeIfAbsent(originName, name -> new Origin(name, originSlots));
            slot = new Slot(origin, scope, threads, exchange);
            // Any request that could use a free slot has been given one already, so taking one here does not jump the
            // queue.
            granted = hasRoom(origin, rank.account());
            if (granted) {
                grant(slot);
            } else {
                enqueue(slot);
            }
        }
        scope.onClose(() -> abandon(slot), () -> change(() -> move(slot)));
        if (granted) {
            start(slot);
        } else if (!scope.rank().equals(rank)) {
            change(() -> move(slot));
        }
    }

    public void setPaused(boolean wanted) {
        change(() -> paused = wanted);
    }

    public int inFlight() {
        return inFlight;
    }

    public synchronized int inFlightAt(String originName) {
        Origin origin = origins.get(originName);
        return origin == null ? 0 : origin.inFlight;
    }

    public synchronized List<Scope> waiting() {
        List<Scope> scopes = new ArrayList<>();
        competing.forEach(line -> line.slots.forEach(slot -> scopes.add(slot.scope)));
        return scopes;
    }

    /** Makes the change, and under the same lock hands out the slots that it has freed. */
    private void change(Runnable change) {
        List<Slot> granted = new ArrayList<>(1);
        synchronized (this) {
            change.run();
            for (Slot slot = next(); slot != null; slot = next()) {
                grant(slot);
                dequeue(slot);
                granted.add(slot);
            }
        }
        granted.forEach(this::start);
    }

    /**
     * Returns the most urgent request that may start, or null. The search only skips origins that hold a slot, so it
     * visits at most twice as many lines as there are slots.
     */
    private @Nullable Slot next() {
        if (!paused && !competing.isEmpty() && inFlight - lentInAll < ceiling) {
            for (Line line : competing) {
                if (hasRoom(line.origin, line.account)) {
                    return line.slots.first();
                } else if (line.origin.inFlight == 0 && lentInAll == 0) {
                    break;
                }
            }
        }
        return null;
    }

    private boolean hasRoom(Origin origin, Account account) {
        boolean direct = account == Account.DIRECT;
        int own = origin.inFlight - (direct ? origin.lent : 0);
        int all = inFlight - (direct ? lentInAll : 0);
        if (paused || own >= origin.maxInFlight) {
            return false;
        }
        int reserve = Math.max(0, Math.min(maxInFlight / 4, maxInFlight - origin.maxInFlight));
        return own == 0 ? all < ceiling : maxInFlight - all > (long) reserve * own / (own + 1);
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Written under the lock alone.
    private void grant(Slot slot) {
        slot.state = State.GRANTED;
        slot.origin.inFlight++;
        inFlight++;
    }

    private void start(Slot slot) {
        slot.scope.execute(() -> run(slot), slot.threads);
    }

    private void run(Slot slot) {
        synchronized (this) {
            if (slot.state != State.GRANTED) {
                return;
            }
            slot.state = State.RUNNING;
        }
        slot.exchange.accept(slot);
    }

    /**
     * Frees the slot of a scope that has closed. A running exchange has been aborted, and normally frees its slot
     * itself. In case it is stuck in a plugin's code, a timer takes the slot away.
     */
    private void abandon(Slot slot) {
        boolean running;
        synchronized (this) {
            if (slot.state == State.RELEASED) {
                return;
            }
            running = slot.state == State.RUNNING;
        }
        if (running) {
            Timer.Timeout timeout = timer.schedule(Timer.now() + ABORT_NANOS, Runnable::run, slot::release);
            synchronized (this) {
                slot.eviction = timeout;
            }
        } else {
            slot.release();
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Written under the lock alone.
    private void free(Slot slot) {
        Origin origin = slot.origin;
        if (slot.state == State.RELEASED) {
            return;
        } else if (slot.state == State.WAITING) {
            dequeue(slot);
        } else {
            inFlight--;
            origin.inFlight--;
            origin.lent -= slot.lent ? 1 : 0;
            lentInAll -= slot.lent ? 1 : 0;
        }
        slot.state = State.RELEASED;
        if (slot.eviction != null) {
            slot.eviction.cancel();
        }
        if (origin.inFlight == 0 && origin.lines.isEmpty()) {
            origins.remove(origin.name);
        }
    }

    private void move(Slot slot) {
        if (slot.state == State.WAITING && !slot.scope.rank().equals(slot.rank)) {
            dequeue(slot);
            enqueue(slot);
        }
    }

    private void enqueue(Slot slot) {
        Rank rank = slot.scope.rank();
        Line line = slot.origin.lines.computeIfAbsent(rank.account(), account -> new Line(slot.origin, account));
        slot.rank = rank;
        line.slots.put(slot, rank.turn());
        competing.put(line, line.slots.firstTurn());
    }

    private void dequeue(Slot slot) {
        Line line = requireNonNull(slot.origin.lines.get(slot.rank.account()));
        line.slots.remove(slot);
        if (line.slots.isEmpty()) {
            competing.remove(line);
            slot.origin.lines.remove(line.account);
        } else {
            competing.put(line, line.slots.firstTurn());
        }
    }
}
