package dev.volley.engine.stages;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.volley.engine.body.Reply;
import dev.volley.engine.caching.Fetch;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Scope;
import dev.volley.engine.settings.Keys;
import dev.volley.engine.support.Timer;
import dev.volley.spi.Lease;
import dev.volley.spi.Settings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Extends single flight to all queues that share a remote store. The queue that gets the store's lease goes to the
 * origin. The others ask for the lease again and again, and read the store whenever it has changed hands.
 *
 * <p>A lease is not renewed, so a dead holder and a slow one look the same: after the term another queue takes over.
 */
final class LeaseStage implements Stage {
    /** A fetch goes to the origin without the lease once this many holders in a row have stored nothing. */
    private static final int MAX_HOLDERS = 3;

    private static final long LONGEST_PAUSE_NANOS = MILLISECONDS.toNanos(100);

    private final boolean enabled;
    private final Duration term;
    private final CacheDispatcher dispatcher;
    private final Timer timer;
    private final Stage next;

    LeaseStage(Settings settings, boolean remoteStore, CacheDispatcher dispatcher, Timer timer, Stage next) {
        this.enabled = remoteStore && settings.get(Keys.LEASE);
        this.term = settings.get(Keys.LEASE_TERM);
        this.dispatcher = dispatcher;
        this.timer = timer;
        this.next = next;
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        Fetch fetch = hop.fetch();
        if (enabled && fetch != null && fetch.canMerge()) {
            new Wait(hop, fetch, scope, callback).ask();
        } else {
            next.proceed(hop, scope, callback);
        }
    }

    /** One fetch's wait for the lease. Its steps never run at the same time, so it needs no lock. */
    private final class Wait {
        private final Hop hop;
        private final Fetch fetch;
        private final Scope scope;
        private final Callback callback;
        private final long startNanos = Timer.now();
        private Lease.@Nullable Taken awaited;
        private int holders;

        Wait(Hop hop, Fetch fetch, Scope scope, Callback callback) {
            this.hop = hop;
            this.fetch = fetch;
            this.scope = scope;
            this.callback = callback;
        }

        void ask() {
            Lease lease = fetch.lease(term);
            if (lease instanceof Lease.Granted granted) {
                hold(granted);
            } else if (lease instanceof Lease.Taken taken) {
                waitFor(taken);
            } else {
                next.proceed(hop, scope, callback);
            }
        }

        private void hold(Lease.Granted lease) {
            Scope.Registration held = scope.onClose(() -> lease.release(Lease.Outcome.FAILED));
            // Another queue may have stored the entry and released the lease since the look-up.
            if (fetch.hasStoreChanged()) {
                release(lease, held, Lease.Outcome.FAILED);
                lookAgain();
                return;
            }
            next.proceed(
                    hop,
                    scope,
                    Callback.of(
                            reply -> {
                                release(lease, held, outcomeOf(reply));
                                callback.onReply(reply);
                            },
                            failure -> {
                                release(lease, held, Lease.Outcome.FAILED);
                                callback.onFailure(failure);
                            }));
        }

        private void release(Lease.Granted lease, Scope.Registration held, Lease.Outcome outcome) {
            if (held.remove()) {
                lease.release(outcome);
            }
        }

        private Lease.Outcome outcomeOf(Reply reply) {
            if (fetch.isShareable()) {
                return Lease.Outcome.STORED;
            }
            return MergeStage.isTemporaryFailure(reply) ? Lease.Outcome.FAILED : Lease.Outcome.UNSHAREABLE;
        }

        private void waitFor(Lease.Taken lease) {
            boolean newHolder = !lease.equals(awaited);
            awaited = lease;
            holders += newHolder ? 1 : 0;
            long now = Timer.now();
            long left = patienceNanos() - (now - startNanos);
            boolean givingUp = left <= 0 || holders > MAX_HOLDERS;
            if ((newHolder || givingUp) && fetch.hasStoreChanged()) {
                lookAgain();
            } else if (givingUp) {
                next.proceed(hop, scope, callback);
            } else {
                if (newHolder && holders == 1) {
                    fetch.dropBody();
                    scope.trace().mark("waiting-for-lease");
                }
                // Each pause is an eighth of the wait so far, so polling lengthens the wait by at most that much.
                long pause = Math.min(Math.min((now - startNanos) / 8, LONGEST_PAUSE_NANOS), left);
                scope.onClose(
                        timer.schedule(now + pause, Runnable::run, () -> dispatcher.dispatch(scope, this::ask))
                                ::cancel);
            }
        }

        /**
         * Returns the longest total wait. That is one and a half terms, so that a dead holder's lease can expire and
         * the next holder can answer. It is never more than a third of the time until the earliest deadline of the
         * requests that share this fetch.
         */
        private long patienceNanos() {
            long termNanos = NANOSECONDS.convert(term);
            return Math.min(Timer.after(termNanos, termNanos / 2), (fetch.neededByNanos() - startNanos) / 3);
        }

        private void lookAgain() {
            scope.post(() -> callback.onReply(MergeStage.LOOK_AGAIN));
        }
    }
}
