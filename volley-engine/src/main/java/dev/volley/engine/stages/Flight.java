package dev.volley.engine.stages;

import dev.volley.engine.caching.Fetch;
import dev.volley.engine.call.Account;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Scope;
import dev.volley.engine.call.WaitingLine;
import dev.volley.engine.support.Timer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One shared fetch and the requests that want its response, which are its members. Thread-safe.
 *
 * <p>The fetch has a scope of its own, which stays open while it has a member, and takes the rank of the most urgent
 * one. The flight <em>lands</em> when the response or a failure arrives. Members stay until their calls end, so that
 * the body is counted against the memory budget for as long as any of them uses it.
 */
final class Flight {
    /** A request, with its own look-up. */
    static final class Member extends WaitingLine.Entry {
        private final Fetch fetch;
        private final Scope scope;
        private final Callback callback;

        Member(Fetch fetch, Scope scope, Callback callback) {
            this.fetch = fetch;
            this.scope = scope;
            this.callback = callback;
        }

        Fetch fetch() {
            return fetch;
        }

        Scope scope() {
            return scope;
        }

        Callback callback() {
            return callback;
        }
    }

    /** The members at the landing: the request that began the fetch, unless it has left, and the others in order. */
    record Landing(@Nullable Member starter, List<Member> waiters) {}

    private final WaitingLine<Member> members = new WaitingLine<>();
    private final long startNanos = Timer.now();
    private final Fetch fetch;
    private @Nullable Member starter;
    private @Nullable Scope scope;
    private long latestDeadlineNanos;
    private int directMembers;
    private boolean joinable = true;
    private boolean landed;

    Flight(Member starter) {
        this.starter = starter;
        fetch = starter.fetch;
        add(starter);
    }

    /** Gives the flight the scope of its fetch. */
    void start(Scope shared) {
        synchronized (this) {
            scope = shared;
        }
        updateRank();
    }

    /**
     * Adds a member, unless a write has outdated the fetch or its reply may have been lost. That is suspected once a
     * member has waited until its deadline, or the fetch has taken longer than the newcomer has left.
     */
    synchronized boolean tryJoin(Member member) {
        long now = Timer.now();
        if (!joinable || now - startNanos > member.scope.deadlineNanos() - now || fetch.isOutdated()) {
            return false;
        }
        add(member);
        return true;
    }

    private void add(Member member) {
        members.put(member, member.scope.rank().turn());
        fetch.needBy(member.scope.deadlineNanos());
        latestDeadlineNanos = Math.max(latestDeadlineNanos, member.scope.deadlineNanos());
        if (scope != null && starter == null) {
            scope.setDeadline(latestDeadlineNanos);
        }
        directMembers += isDirect(member) ? 1 : 0;
    }

    void leave(Member member) {
        synchronized (this) {
            if (!members.remove(member)) {
                return;
            }
            directMembers -= isDirect(member) ? 1 : 0;
            starter = starter == member ? null : starter;
            joinable = joinable && !members.isEmpty() && Timer.now() < member.scope.deadlineNanos();
            if (scope != null && starter == null) {
                // The last member's deadline tells the stages whether the fetch ends by a timeout or a cancellation.
                scope.setDeadline(members.isEmpty() ? member.scope.deadlineNanos() : latestDeadlineNanos);
            }
        }
        updateRank();
    }

    private static boolean isDirect(Member member) {
        return member.scope.rank().account() == Account.DIRECT;
    }

    /** Gives the fetch the rank that its members have now, or ends it if none is left. */
    void updateRank() {
        Runnable then;
        synchronized (this) {
            Member first = members.first();
            if (scope == null || (landed && first != null)) {
                return;
            }
            // A listener may be blocked on a member that came from send or submit. To avoid a deadlock, the body must
            // then not wait for memory that only listeners can free.
            Account account = directMembers > 0 ? Account.DIRECT : Account.DELIVERY;
            then = first == null
                    ? scope::close
                    : scope.setRank(scope.rank().withPriorityOf(first.scope.rank(), account));
        }
        then.run();
    }

    /** Closes the flight to new members and returns the present ones. A later call returns none. */
    synchronized Landing land() {
        if (landed) {
            return new Landing(null, List.of());
        }
        landed = true;
        joinable = false;
        List<Member> waiters = new ArrayList<>(members.toList());
        waiters.remove(starter);
        return new Landing(starter, waiters);
    }
}
