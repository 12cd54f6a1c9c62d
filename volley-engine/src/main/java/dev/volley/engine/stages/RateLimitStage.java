package dev.volley.engine.stages;

import dev.volley.VolleyError;
import dev.volley.engine.body.Reply;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Failure;
import dev.volley.engine.call.Scope;
import dev.volley.engine.origin.PerOrigin;
import dev.volley.engine.origin.RateLimiter;
import dev.volley.engine.support.Timer;
import java.time.Clock;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;

/** Keeps the attempts at an origin within its rate limit, and within what its responses ask for. */
final class RateLimitStage implements Stage {
    private final PerOrigin<RateLimiter> limiters;
    private final Clock clock;
    private final Timer timer;
    private final Executor workers;
    private final Stage next;

    RateLimitStage(PerOrigin<RateLimiter> limiters, Clock clock, Timer timer, Executor workers, Stage next) {
        this.limiters = limiters;
        this.clock = clock;
        this.timer = timer;
        this.workers = workers;
        this.next = next;
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        double rate = hop.policy().rateLimit();
        if (rate == 0) {
            next.proceed(hop, scope, callback);
            return;
        }
        RateLimiter limiter = limiters.get(hop.origin(), () -> new RateLimiter(rate, clock, timer, workers));
        if (scope.trace().servesAttemptAt(hop.origin())) {
            // The attempts that wait for this request may hold every token, so it would wait for ever.
            limiter.borrow();
            next.proceed(hop, scope, Callback.of(reply -> heed(limiter, reply, callback), callback::onFailure));
            return;
        }
        limiter.acquire(
                scope,
                permit -> send(hop, limiter, permit, scope, callback),
                error -> callback.onFailure(new Failure(error, Failure.Reach.REFUSED, null)));
    }

    private void send(Hop hop, RateLimiter limiter, RateLimiter.Permit permit, Scope scope, Callback callback) {
        AtomicBoolean heldBack = new AtomicBoolean();
        Runnable departure = () -> {
            permit.spend();
            if (limiter.isPaused()) {
                heldBack.set(true);
                throw new VolleyError("the origin asked for a pause while the request waited for a slot");
            }
        };
        next.proceed(
                hop.beforeDeparture(departure), scope, Callback.of(reply -> heed(limiter, reply, callback), failure -> {
                    permit.spend();
                    if (heldBack.get()) {
                        proceed(hop, scope, callback);
                    } else {
                        callback.onFailure(failure);
                    }
                }));
    }

    private void heed(RateLimiter limiter, Reply reply, Callback callback) {
        RateHeaders.quotaOf(reply.status(), reply.headers(), clock.millis())
                .ifPresent(quota -> limiter.heed(quota.remaining(), quota.millis()));
        callback.onReply(reply);
    }
}
