package dev.volley.engine.queue;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.volley.VolleyError;
import dev.volley.engine.settings.Keys;
import dev.volley.engine.support.Pool;
import dev.volley.engine.support.Threads;
import dev.volley.spi.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the network slots, within a limit in all and one for each origin: highest priority first, and first in,
 * first out within one. A slot is a permit, not a thread, so the caller of {@code send} can use it too.
 *
 * <p>Each origin has its own line, and only those below their limit compete. However long a stalled origin's line
 * is, finding the next job does not look at it.
 *
 * <p>There is one spare slot beyond the limits. Responses that wait for the {@link ByteBudget} can hold every slot
 * until a listener returns, and that listener may be waiting for another request.
 */
final class NetworkDispatcher {
    /** How many threads may be in the application's code after their exchange, before workers take that over. */
    private static final int MAX_FINISHING = 64;

    /** A search for the spare slot's job reads whole lines, so one that found nothing is not repeated at once. */
    private static final long SPARE_SEARCH_NANOS = MILLISECONDS.toNanos(40);

    /** A job's claim to one slot. */
    final class Ticket {
        private final Job job;
        private final Origin origin;
        private long turn;
        private boolean granted;

        private Ticket(Job job, Origin origin) {
            this.job = job;
            this.origin = origin;
            turn = job.networkTurn;
        }

        private boolean needsNoListener() {
            return !(job.recipient instanceof ListenerRecipient<?>);
        }

        /** Says that the job in this slot cannot go on until a listener returns. */
        void heldUpByListener() {
            Ticket chosen = grantSpare(origin);
            if (chosen != null) {
                start(chosen);
            }
        }
    }

    private static final class Origin {
        private static final Comparator<Ticket> BY_TURN = Comparator.comparingLong(ticket -> ticket.turn);

        final String name;
        final NavigableSet<Ticket> line = new TreeSet<>(BY_TURN);
        int inFlight;
        /** The key under which it is among the competing origins, or -1. */
        long listedAt = -1;

        Origin(String name) {
            this.name = name;
        }
    }

    /** Keeps a task until the thread has given its slot back. */
    private static final class Afterwards implements Executor {
        @Nullable
        Runnable task;

        @Override
        public void execute(Runnable given) {
            task = given;
        }
    }

    private final int maxInFlight;
    private final int maxPerOrigin;
    private final Pool pool;
    private final Executor workers;
    private final Endings endings;
    private final BiConsumer<Job, Executor> attempt;
    private final Map<String, Origin> origins = new HashMap<>();
    private final TreeMap<Long, Origin> competing = new TreeMap<>();
    private final Semaphore finishing = new Semaphore(MAX_FINISHING);
    private volatile int inFlight;
    private boolean paused;
    private @Nullable Ticket spare;
    private long nextSpareSearch;

    /** {@code attempt} runs in the slot, and may give the executor one task to run after it. */
    NetworkDispatcher(Settings settings, Context context, BiConsumer<Job, Executor> attempt) {
        workers = context.workers;
        endings = context.endings;
        this.attempt = attempt;
        maxInFlight = settings.get(Keys.THREADS);
        maxPerOrigin = settings.get(Keys.PER_HOST);
        pool = Threads.unbounded("network", settings.get(Keys.VIRTUAL_THREADS), context.log);
    }

    void dispatch(Job job) {
        if (!job.isRunning()) {
            return;
        }
        Ticket ticket;
        boolean granted;
        synchronized (this) {
            Origin origin = origins.computeIfAbsent(job.hop().url().origin(), Origin::new);
            ticket = new Ticket(job, origin);
            // While a slot is free, only jobs of origins at their limit wait, so this overtakes nobody.
            granted = !paused && inFlight < maxInFlight && origin.inFlight < maxPerOrigin;
            job.ticket = ticket;
            if (granted) {
                grant(ticket);
            } else {
                job.waitIn(() -> remove(job));
                origin.line.add(ticket);
            }
            relist(origin);
        }
        if (granted) {
            start(ticket);
        } else {
            job.withdrawIfEnded();
        }
    }

    /** Gives a job the priority of one that waits for it, if that is higher. */
    synchronized void hurry(Job job, Job waiter) {
        job.networkTurn = Math.min(job.networkTurn, job.turnAtPriorityOf(waiter));
        Ticket ticket = job.ticket;
        if (ticket != null && !ticket.granted && ticket.turn != job.networkTurn) {
            ticket.origin.line.remove(ticket);
            ticket.turn = job.networkTurn;
            ticket.origin.line.add(ticket);
            relist(ticket.origin);
        }
    }

    void setPaused(boolean paused) {
        List<Ticket> granted = new ArrayList<>();
        synchronized (this) {
            this.paused = paused;
            // Under the same lock, or a new job could take a free slot from a more urgent one.
            for (Ticket next = next(); next != null; next = next()) {
                granted.add(next);
            }
        }
        granted.forEach(this::start);
    }

    int inFlight() {
        return inFlight;
    }

    synchronized List<Job> waiting() {
        return origins.values().stream()
                .flatMap(origin -> origin.line.stream())
                .map(ticket -> ticket.job)
                .toList();
    }

    void close() {
        pool.close();
    }

    private synchronized void remove(Job job) {
        Ticket ticket = job.ticket;
        if (ticket != null && !ticket.granted) {
            job.ticket = null;
            ticket.origin.line.remove(ticket);
            relist(ticket.origin);
        }
    }

    private void start(Ticket first) {
        Ticket ticket = first;
        while (ticket != null) {
            Ticket granted = ticket;
            try {
                granted.job.recipient.step(() -> run(granted), pool);
                return;
            } catch (RejectedExecutionException | OutOfMemoryError e) {
                endings.fail(granted.job, new VolleyError("no thread could be started for it", null, e), workers);
                ticket = release(granted);
            }
        }
    }

    private void run(Ticket ticket) {
        Afterwards afterwards = new Afterwards();
        try {
            if (ticket.job.isRunning()) {
                attempt.accept(ticket.job, afterwards);
            }
        } catch (Throwable t) {
            endings.fail(ticket.job, Failures.of(t, "a plugin"), workers);
        } finally {
            Ticket next = release(ticket);
            if (next != null) {
                start(next);
            }
        }
        if (afterwards.task != null) {
            finish(afterwards.task);
        }
    }

    /** Spares the hand-over to a worker, unless slow callbacks have tied up many threads already. */
    private void finish(Runnable task) {
        if (!finishing.tryAcquire()) {
            workers.execute(task);
            return;
        }
        try {
            task.run();
        } finally {
            finishing.release();
        }
    }

    /** Returns the ticket that the freed slot goes to, if any. */
    private synchronized @Nullable Ticket release(Ticket ticket) {
        if (ticket == spare) {
            spare = null;
        }
        occupy(ticket.origin, -1);
        relist(ticket.origin);
        return next();
    }

    private synchronized @Nullable Ticket next() {
        if (paused || inFlight >= maxInFlight || competing.isEmpty()) {
            return null;
        }
        Origin origin = competing.firstEntry().getValue();
        Ticket ticket = requireNonNull(origin.line.pollFirst());
        grant(ticket);
        relist(origin);
        return ticket;
    }

    /** Chooses among the jobs that need no listener, and that a slot of the stuck origin would let start. */
    private synchronized @Nullable Ticket grantSpare(Origin stuck) {
        if (paused || spare != null || Job.now() < nextSpareSearch) {
            return null;
        }
        Optional<Ticket> chosen = origins.values().stream()
                .filter(origin -> origin == stuck || origin.inFlight < maxPerOrigin)
                .flatMap(origin -> origin.line.stream().filter(Ticket::needsNoListener).findFirst().stream())
                .min(Origin.BY_TURN);
        if (chosen.isEmpty()) {
            nextSpareSearch = Job.now() + SPARE_SEARCH_NANOS;
            return null;
        }
        Ticket ticket = chosen.get();
        spare = ticket;
        ticket.origin.line.remove(ticket);
        grant(ticket);
        relist(ticket.origin);
        return ticket;
    }

    private void grant(Ticket ticket) {
        ticket.granted = true;
        occupy(ticket.origin, 1);
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Written under the lock alone.
    private void occupy(Origin origin, int slots) {
        inFlight += slots;
        origin.inFlight += slots;
    }

    private void relist(Origin origin) {
        long turn = origin.line.isEmpty() || origin.inFlight >= maxPerOrigin ? -1 : origin.line.first().turn;
        if (turn != origin.listedAt) {
            competing.remove(origin.listedAt);
            origin.listedAt = turn;
            if (turn >= 0) {
                competing.put(turn, origin);
            }
        }
        if (origin.inFlight == 0 && origin.line.isEmpty()) {
            origins.remove(origin.name);
        }
    }
}
