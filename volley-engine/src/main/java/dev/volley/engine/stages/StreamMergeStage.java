package dev.volley.engine.stages;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.engine.body.Reply;
import dev.volley.engine.caching.Fetch;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Scope;
import dev.volley.engine.support.Timer;
import dev.volley.spi.CacheKey;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Single flight for streamed requests. A stream has one reader, so it cannot be shared as a {@link Flight} is. The first
 * request leads, and is stored while its caller reads it. Identical ones wait for that, and are then cache hits.
 *
 * <p>The leader's caller sets the pace, and may have no timeout. So the wait is limited, and a follower that has waited
 * in vain goes out by itself.
 */
final class StreamMergeStage implements Stage {
    private static final long LONGEST_WAIT_NANOS = SECONDS.toNanos(5);
    private static final long WAIT_FOR_BODY_NANOS = MILLISECONDS.toNanos(500);

    private final Unshareable unshareable = new Unshareable();
    private final Map<CacheKey, Lead> leads = new HashMap<>();
    private final Timer timer;
    private final Stage next;

    StreamMergeStage(Timer timer, Stage next) {
        this.timer = timer;
        this.next = next;
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        Fetch fetch = hop.fetch();
        if (fetch == null || !fetch.canMerge() || !hop.spec().flags().streams()) {
            next.proceed(hop, scope, callback);
            return;
        }
        fetch.stopMerging();
        Caller caller = new Caller(hop, fetch, scope, callback);
        if (unshareable.contains(fetch)) {
            caller.fetchAlone();
        } else {
            leadOrFollow(caller).run();
        }
    }

    /** Returns the step to take once the lock is released. */
    private synchronized Runnable leadOrFollow(Caller caller) {
        Lead known = leads.get(caller.fetch.key());
        int priority = caller.scope.rank().priorityIndex();
        if (known != null && known.priority <= priority && Timer.now() < known.joinableUntil) {
            known.followers.add(caller);
            return () -> caller.follow(known);
        } else if (caller.fetch.hasEntryChanged()) {
            return caller::lookAgain;
        }
        Lead lead = new Lead(caller.fetch.key(), priority);
        leads.put(lead.key, lead);
        return () -> caller.lead(lead);
    }

    private synchronized boolean leave(Lead lead, Caller follower) {
        return lead.followers.remove(follower);
    }

    /** Ends the wait for a leader, and runs the step for each follower. A later call finds no followers. */
    private void release(Lead lead, Consumer<Caller> step) {
        List<Caller> followers;
        synchronized (this) {
            leads.remove(lead.key, lead);
            followers = List.copyOf(lead.followers);
            lead.followers.clear();
        }
        followers.forEach(follower -> follower.scope.post(() -> step.accept(follower)));
    }

    /** A fetch that others may wait for. The stage's lock guards its followers. */
    private static final class Lead {
        final CacheKey key;
        final int priority;
        final long joinableUntil = Timer.now() + LONGEST_WAIT_NANOS;
        final Set<Caller> followers = new LinkedHashSet<>();

        Lead(CacheKey key, int priority) {
            this.key = key;
            this.priority = priority;
        }
    }

    private final class Caller {
        private final Hop hop;
        private final Fetch fetch;
        private final Scope scope;
        private final Callback callback;

        Caller(Hop hop, Fetch fetch, Scope scope, Callback callback) {
            this.hop = hop;
            this.fetch = fetch;
            this.scope = scope;
            this.callback = callback;
        }

        void lead(Lead lead) {
            // The scope closes at the end of the body, which has been stored by then.
            scope.onClose(() -> release(lead, Caller::lookAgain));
            send(
                    reply -> {
                        if (reply.stream() == null || !fetch.mayBeShareable()) {
                            release(lead, Caller::lookAgain);
                        } else {
                            after(WAIT_FOR_BODY_NANOS, () -> release(lead, Caller::fetchUnlessStored));
                        }
                    },
                    () -> release(lead, Caller::lookAgain));
        }

        void follow(Lead lead) {
            fetch.dropBody();
            scope.trace().mark("waiting-for-response");
            scope.onClose(() -> leave(lead, this));
            after(Math.min(LONGEST_WAIT_NANOS, NANOSECONDS.convert(hop.request().timeout())), () -> {
                if (leave(lead, this)) {
                    scope.post(this::fetchUnlessStored);
                }
            });
        }

        private void after(long nanos, Runnable task) {
            scope.onClose(timer.schedule(Timer.now() + nanos, scope::postAfterClose, task)::cancel);
        }

        void lookAgain() {
            callback.onReply(MergeStage.LOOK_AGAIN);
        }

        void fetchUnlessStored() {
            if (fetch.hasEntryChanged()) {
                lookAgain();
            } else {
                fetchAlone();
            }
        }

        void fetchAlone() {
            send(reply -> {}, () -> {});
        }

        private void send(Consumer<Reply> beforeReply, Runnable beforeFailure) {
            Consumer<Reply> onReply = reply -> {
                boolean shareable = fetch.mayBeShareable();
                if (shareable || !MergeStage.isTemporaryFailure(reply)) {
                    unshareable.note(fetch, shareable);
                }
                beforeReply.accept(reply);
                callback.onReply(reply);
            };
            next.proceed(hop, scope, Callback.of(onReply, failure -> {
                beforeFailure.run();
                callback.onFailure(failure);
            }));
        }
    }
}
