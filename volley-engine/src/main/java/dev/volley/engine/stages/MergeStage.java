package dev.volley.engine.stages;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.volley.Headers;
import dev.volley.engine.body.Reply;
import dev.volley.engine.caching.Fetch;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Scope;
import dev.volley.engine.origin.MemoryBudget;
import dev.volley.engine.support.Timer;
import dev.volley.internal.access.Provenance;
import dev.volley.spi.CacheKey;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Single flight: lets identical requests share one fetch. */
final class MergeStage implements Stage {
    /** Tells the cache stage that a request got no answer from another's fetch, and should start again from there. */
    static final Reply LOOK_AGAIN = new Reply(304, Headers.of(), Reply.NO_BODY, Provenance.MADE_UP, true);

    /** As {@link #LOOK_AGAIN}, after a failure for which a stale entry may stand in. */
    static final Reply ORIGIN_FAILED = new Reply(504, Headers.of(), Reply.NO_BODY, Provenance.MADE_UP, true);

    private final MemoryBudget memory;
    private final Stage next;
    private final Map<CacheKey, Flight> flying = new HashMap<>();
    private final Unshareable unshareable = new Unshareable();

    MergeStage(MemoryBudget memory, Stage next) {
        this.memory = memory;
        this.next = next;
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        Fetch fetch = hop.fetch();
        if (fetch == null || !fetch.canMerge()) {
            next.proceed(hop, scope, callback);
            return;
        }
        Flight.Member member = new Flight.Member(fetch, scope, callback);
        Flight flight;
        Runnable then;
        synchronized (this) {
            Flight known = flying.get(fetch.key());
            if (unshareable.contains(fetch)) {
                flight = null;
                then = () -> fetchAlone(hop, member);
            } else if (known != null && known.tryJoin(member)) {
                flight = known;
                then = () -> waitFor(known, member);
            } else if (fetch.hasEntryChanged()) {
                // A flight has landed since the look-up, so the request may now be a hit.
                flight = null;
                then = () -> callback.onReply(LOOK_AGAIN);
            } else {
                // A flight that takes no more members goes on for those that it has.
                Flight started = new Flight(member);
                flying.put(fetch.key(), started);
                flight = started;
                then = () -> fly(started, hop, member);
            }
        }
        if (flight != null) {
            scope.onClose(() -> flight.leave(member));
        }
        then.run();
    }

    private void fetchAlone(Hop hop, Flight.Member member) {
        Callback callback = member.callback();
        member.fetch().stopMerging();
        next.proceed(
                hop,
                member.scope(),
                Callback.of(
                        reply -> {
                            noteShareable(member.fetch(), reply);
                            callback.onReply(reply);
                        },
                        callback::onFailure));
    }

    private static void waitFor(Flight flight, Flight.Member member) {
        member.fetch().dropBody();
        flight.updateRank();
        member.scope().trace().mark("waiting-for-response");
    }

    /**
     * A blocking exchange cannot move to another thread. So the fetch borrows its starter's own thread, if that has one,
     * only if the timeout would end a silent exchange before the starter's deadline does.
     */
    private void fly(Flight flight, Hop hop, Flight.Member starter) {
        Fetch fetch = starter.fetch();
        Scope own = starter.scope();
        Scope.Owner owner =
                error -> miss(flight, LOOK_AGAIN, member -> member.scope().fail(error));
        boolean patient = own.deadlineNanos() - Timer.now()
                > NANOSECONDS.convert(hop.request().timeout());
        Scope shared = patient
                ? own.detachOnSameThread(owner, () -> miss(flight, LOOK_AGAIN, member -> {}))
                : own.detach(owner);
        shared.onClose(() -> forget(flight, fetch));
        flight.start(shared);
        Callback landing = Callback.of(
                reply -> land(flight, fetch, hop.origin(), reply),
                failure -> miss(
                        flight,
                        failure.isOutage() ? ORIGIN_FAILED : LOOK_AGAIN,
                        member -> member.callback().onFailure(failure)));
        shared.run(() -> next.proceed(hop, shared, landing));
    }

    private void land(Flight flight, Fetch fetch, String origin, Reply reply) {
        noteShareable(fetch, reply);
        forget(flight, fetch);
        Flight.Landing landing = flight.land();
        // Asked after the landing: a request that joined after a write had finished is then among the waiters.
        boolean shareable = !landing.waiters().isEmpty() && fetch.isShareable() && !fetch.isOutdatedAnywhere();
        for (Flight.Member waiter : landing.waiters()) {
            Reply shared = shareable ? fetch.shareWith(waiter.fetch()) : null;
            if (shared == null) {
                sendBack(flight, waiter, reply.isOriginFailure() ? ORIGIN_FAILED : LOOK_AGAIN);
            } else {
                share(waiter, origin, shared);
            }
        }
        Flight.Member starter = landing.starter();
        if (starter != null) {
            starter.scope().resume(() -> starter.callback().onReply(reply));
        }
    }

    /** The flight keeps the one body counted, and each waiter needs room for what it parses from that. */
    private void share(Flight.Member waiter, String origin, Reply shared) {
        Scope scope = waiter.scope();
        Consumer<MemoryBudget.Lease> deliver = lease -> {
            scope.trace().mark("merged-response");
            waiter.callback().onReply(shared.releasedBy(lease::close));
        };
        MemoryBudget.Lease lease = memory.forCopy(origin, shared.body().length, scope, deliver);
        if (lease != null) {
            scope.post(() -> deliver.accept(lease));
        }
    }

    /** Ends a flight that has no reply. The failure is the starter's alone, and the others try again. */
    private void miss(Flight flight, Reply verdict, Consumer<Flight.Member> tellStarter) {
        Flight.Landing landing = flight.land();
        Flight.Member starter = landing.starter();
        landing.waiters().forEach(waiter -> sendBack(flight, waiter, verdict));
        if (starter != null) {
            flight.leave(starter);
            starter.scope().resume(() -> tellStarter.accept(starter));
        }
    }

    private static void sendBack(Flight flight, Flight.Member waiter, Reply verdict) {
        flight.leave(waiter);
        waiter.scope().post(() -> waiter.callback().onReply(verdict));
    }

    private synchronized void forget(Flight flight, Fetch fetch) {
        flying.remove(fetch.key(), flight);
    }

    /** Returns whether the reply is a failure that may pass, and so does not show what the URL answers as a rule. */
    static boolean mayPass(Reply reply) {
        return reply.status() >= 500 || reply.isTransientFailure();
    }

    private void noteShareable(Fetch fetch, Reply reply) {
        boolean shareable = fetch.isShareable();
        if (reply == LOOK_AGAIN || (!shareable && mayPass(reply))) {
            return;
        }
        unshareable.note(fetch, shareable);
    }
}
