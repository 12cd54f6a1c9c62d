package dev.volley.engine.stages;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.volley.Body;
import dev.volley.VolleyError;
import dev.volley.engine.body.BodyParsers;
import dev.volley.engine.body.Failures;
import dev.volley.engine.body.Reply;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Failure;
import dev.volley.engine.call.Scope;
import dev.volley.engine.origin.RetryBudget;
import dev.volley.engine.support.Log;
import dev.volley.engine.support.Timer;
import dev.volley.spi.NetworkRequest;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;

/** Makes a failed attempt again, if that is safe and can help. During the pause, a request holds no thread or slot. */
final class RetryStage implements Stage {
    private static final long GIVE_UP = -1;

    private final RetryBudget budget;
    private final BodyParsers parsers;
    private final Clock clock;
    private final Timer timer;
    private final Log log;
    private final Stage next;

    RetryStage(RetryBudget budget, BodyParsers parsers, Clock clock, Timer timer, Log log, Stage next) {
        this.budget = budget;
        this.parsers = parsers;
        this.clock = clock;
        this.timer = timer;
        this.log = log;
        this.next = next;
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        next.proceed(hop, scope, new Callback() {
            @Override
            public void onReply(Reply reply) {
                count(hop, scope);
                if (reply.isTransientFailure() && retry(hop, errorOf(hop, reply), true, scope, callback)) {
                    reply.release();
                } else {
                    callback.onReply(reply);
                }
            }

            @Override
            public void onFailure(Failure failure) {
                count(hop, scope);
                boolean mayHelp = failure.isOutage()
                        && (failure.reach() == Failure.Reach.UNSENT || failure.reach() == Failure.Reach.SENT);
                if (!mayHelp || !retry(hop, failure.error(), failure.reach() == Failure.Reach.SENT, scope, callback)) {
                    callback.onFailure(failure);
                }
            }
        });
    }

    private void count(Hop hop, Scope scope) {
        if (scope.trace().retries() == 0) {
            budget.earn(hop.origin(), hop.policy().retryBudgetPercent());
        }
    }

    private VolleyError errorOf(Hop hop, Reply reply) {
        return Failures.ofStatus(parsers.after(hop.spec().parser()).responseOf(reply), reply.source());
    }

    private boolean retry(Hop hop, VolleyError error, boolean mayHaveSent, Scope scope, Callback callback) {
        long pause = pause(hop, error, mayHaveSent, scope);
        if (pause == GIVE_UP) {
            return false;
        }
        scope.trace().markRetry();
        scope.onClose(
                timer.schedule(Timer.after(Timer.now(), pause), scope::post, () -> proceed(hop, scope, callback))
                        ::cancel);
        return true;
    }

    /** Returns the pause in nanoseconds, or {@link #GIVE_UP}. */
    private long pause(Hop hop, VolleyError error, boolean mayHaveSent, Scope scope) {
        NetworkRequest request = hop.request();
        boolean repeatable = request.method().isIdempotent()
                || hop.spec().idempotent()
                || request.headers()
                        .first("idempotency-key")
                        .filter(key -> !key.isEmpty())
                        .isPresent();
        if ((mayHaveSent && !repeatable) || !request.body().map(Body::canOpen).orElse(true)) {
            return GIVE_UP;
        }
        Optional<Duration> delay;
        try {
            delay = requireNonNull(hop.retryPolicy().retryDelay(scope.trace().retries() + 1, error));
        } catch (RuntimeException e) {
            // A policy ported from Android's Volley gives up by throwing the error that it was given.
            if (!error.equals(e)) {
                log.warn("The retry policy of " + scope.trace() + " failed", e);
            }
            return GIVE_UP;
        }
        if (delay.isEmpty()) {
            return GIVE_UP;
        }
        long asked = error.networkResponse()
                .map(response -> MILLISECONDS.toNanos(RateHeaders.retryAfterMillis(response.headers(), clock.millis())))
                .orElse(0L);
        long pause = Math.max(Math.max(0, NANOSECONDS.convert(delay.get())), asked);
        long deadline = scope.deadlineNanos();
        long left = deadline == Timer.NEVER ? hop.policy().deadlineNanos() : deadline - Timer.now();
        return pause < left && budget.spend(hop.origin()) ? pause : GIVE_UP;
    }
}
