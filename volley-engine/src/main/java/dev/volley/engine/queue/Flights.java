package dev.volley.engine.queue;

import dev.volley.engine.caching.Fetch;
import dev.volley.engine.caching.Lookup;
import dev.volley.engine.support.Stamps;
import dev.volley.spi.CacheKey;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.TreeSet;

/** Lets identical requests wait for the one among them, the leader, that is being fetched. */
final class Flights {
    /** After so many waits in vain, a job goes out by itself. */
    static final int MAX_WAITS = 3;

    private static final int MAX_UNSHAREABLE = 4096;
    private static final long UNSHAREABLE_FOR_MILLIS = Duration.ofMinutes(1).toMillis();

    /** What a job does next. */
    enum Role {
        FETCH,
        WAIT,
        /** A flight landed since the job's look-up, so that it may now be a hit. */
        LOOK_AGAIN
    }

    private final Map<CacheKey, Flight> flying = new HashMap<>();
    private final Map<CacheKey, Long> unshareableUntil = new LinkedHashMap<>();
    private final Stamps stamps = new Stamps();
    private final NetworkDispatcher network;

    Flights(NetworkDispatcher network) {
        this.network = network;
    }

    /** Returns a number that changes when a flight for the resource lands. Read it before the look-up. */
    int stamp(String resource) {
        return stamps.of(resource);
    }

    synchronized boolean isFlying(CacheKey key) {
        return flying.containsKey(key);
    }

    /** Makes the job a waiter or a leader, or lets it fetch by itself. With no stamp, it need not look again. */
    Role join(Job job, OptionalInt stamp) {
        Lookup lookup = job.lookup();
        Job leader;
        synchronized (this) {
            if (!job.isBackground() && (job.waits >= MAX_WAITS || isUnshareable(lookup))) {
                return Role.FETCH;
            }
            Flight flight = flying.get(lookup.key());
            if (flight != null && flight.isOutdated()) {
                // It goes on for those who joined before the write, and a new one takes its place.
                flight = null;
            }
            if (flight == null
                    && stamp.isPresent()
                    && stamp.getAsInt() != stamp(job.hop().resource())) {
                return Role.LOOK_AGAIN;
            } else if (flight == null) {
                flight = new Flight(lookup.key(), job);
                flying.put(lookup.key(), flight);
            } else if (job.fromListener && flight.leader.recipient instanceof ListenerRecipient<?>) {
                // The leader's bytes may be waiting for room that only this listener's return can free.
                return Role.FETCH;
            } else {
                Lookup leading = flight.leader.lookup;
                job.lookup = leading == null ? lookup : lookup.sharingWith(leading);
                job.waits++;
                flight.waiters.add(job);
            }
            job.flight = flight;
            leader = flight.leader;
        }
        job.withdrawIfEnded();
        if (leader == job) {
            return Role.FETCH;
        }
        network.hurry(leader, job);
        return Role.WAIT;
    }

    /** Ends the flight that the job leads, if any, and returns its waiters in their order. */
    List<Job> land(Job job) {
        Flight flight = job.flight;
        if (flight == null) {
            return List.of();
        }
        synchronized (this) {
            job.flight = null;
            if (flight.leader != job) {
                return List.of();
            }
            flying.remove(flight.key, flight);
            stamps.change(job.hop().resource());
            List<Job> waiters = List.copyOf(flight.waiters);
            flight.waiters.clear();
            waiters.forEach(waiter -> waiter.flight = null);
            return waiters;
        }
    }

    /** Notes whether the latest answer could be shared. If not, the URL makes no request wait for a while. */
    synchronized void setShareable(Lookup lookup, boolean shareable) {
        unshareableUntil.remove(lookup.key());
        if (!shareable) {
            unshareableUntil.put(lookup.key(), lookup.now() + UNSHAREABLE_FOR_MILLIS);
            if (unshareableUntil.size() > MAX_UNSHAREABLE) {
                unshareableUntil.remove(unshareableUntil.keySet().iterator().next());
            }
        }
    }

    private boolean isUnshareable(Lookup lookup) {
        Long until = unshareableUntil.get(lookup.key());
        return until != null && lookup.now() < until;
    }

    /** One fetch and those who wait for it. Guarded by the lock of the flights. */
    final class Flight {
        private final CacheKey key;
        private final NavigableSet<Job> waiters = new TreeSet<>(Job.BY_TURN);
        private Job leader;

        private Flight(CacheKey key, Job leader) {
            this.key = key;
            this.leader = leader;
        }

        private boolean isOutdated() {
            Fetch fetch = leader.fetch;
            return fetch != null && fetch.isOutdated();
        }

        /** Takes out a job that has ended. The first waiter takes a leader's place. */
        void leave(Job job) {
            Job successor;
            synchronized (Flights.this) {
                if (leader != job) {
                    waiters.remove(job);
                    return;
                }
                successor = waiters.pollFirst();
                if (successor == null) {
                    flying.remove(key, this);
                    return;
                }
                leader = successor;
            }
            network.dispatch(successor);
        }
    }
}
