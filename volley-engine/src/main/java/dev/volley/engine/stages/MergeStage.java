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
    /**
     * Tells the cache stage that a request got no answer from another's fetch, and should start again from there. It is
     * a signal that is compared by identity, and its status means nothing.
     */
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
                // Another fetch has stored a response since the look-up, so the request may now be a hit.
                flight = null;
                then = () -> callback.onReply(LOOK_AGAIN);
            } else {
                // This may replace a flight that accepts no new members. That one continues for its present members.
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
     * Starts the shared fetch. If a {@code send} began it, the fetch runs on that caller's thread where possible. A
     * blocking exchange cannot move to another thread when that caller's deadline passes. So the caller's thread is
     * used only if its deadline is further away than the timeout, which ends a silent exchange anyway.
     */
    private void fly(Flight flight, Hop hop, Flight.Member starter) {
        Fetch fetch = starter.fetch();
        Scope own = starter.scope();
        Scope.Owner owner = error ->
                endWithoutReply(flight, LOOK_AGAIN, member -> member.scope().fail(error));
        boolean patient = own.deadlineNanos() - Timer.now()
                > NANOSECONDS.convert(hop.request().timeout());
        Scope shared = patient
                ? own.detachOnSameThread(owner, () -> endWithoutReply(flight, LOOK_AGAIN, member -> {}))
                : own.detach(owner);
        shared.onClose(() -> forget(flight, fetch));
        flight.start(shared);
        Callback landing = Callback.of(
                reply -> land(flight, fetch, hop.origin(), reply),
                failure -> endWithoutReply(
                        flight,
                        failure.isOutage() ? ORIGIN_FAILED : LOOK_AGAIN,
                        member -> member.callback().onFailure(failure)));
        shared.run(() -> next.proceed(hop, shared, landing));
    }

    private void land(Flight flight, Fetch fetch, String origin, Reply reply) {
        noteShareable(fetch, reply);
        forget(flight, fetch);
        Flight.Landing landing = flight.land();
        // Check for an invalidation only now that nobody can join. Otherwise a request could join after both the check
        // and a write, and get the response from before that write.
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

    /** Gives a waiter the response. The flight accounts for the shared body, and each waiter for its parsed copy. */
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

    /** Ends a flight that has failed. Only the request that began it gets the failure, and the others try again. */
    private void endWithoutReply(Flight flight, Reply verdict, Consumer<Flight.Member> tellStarter) {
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

    /** Returns whether the reply is a temporary failure, which says nothing of whether the URL can be shared. */
    static boolean isTemporaryFailure(Reply reply) {
        return reply.status() >= 500 || reply.isTransientFailure();
    }

    private void noteShareable(Fetch fetch, Reply reply) {
        boolean shareable = fetch.isShareable();
        if (reply == LOOK_AGAIN || (!shareable && isTemporaryFailure(reply))) {
            return;
        }
        unshareable.note(fetch, shareable);
    }
}
