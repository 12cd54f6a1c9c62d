package dev.volley.engine.stages;

import dev.volley.CircuitOpenError;
import dev.volley.TlsError;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Failure;
import dev.volley.engine.call.Scope;
import dev.volley.engine.origin.CircuitBreaker;
import dev.volley.engine.origin.PerOrigin;
import dev.volley.engine.support.Timer;
import java.time.Clock;
import java.util.concurrent.atomic.AtomicBoolean;

/** Fails a request at once while its origin's circuit breaker is open, and tells the breaker how attempts went. */
final class BreakerStage implements Stage {
    private final PerOrigin<CircuitBreaker> breakers;
    private final Clock clock;
    private final Stage next;

    BreakerStage(PerOrigin<CircuitBreaker> breakers, Clock clock, Stage next) {
        this.breakers = breakers;
        this.clock = clock;
        this.next = next;
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        if (!hop.policy().breaker()) {
            next.proceed(hop, scope, callback);
            return;
        }
        CircuitBreaker breaker = breakers.get(hop.origin(), CircuitBreaker::new);
        CircuitBreaker.Permit permit = scope.trace().servesAttemptAt(hop.origin())
                ? breaker.tryAcquireForAnother(clock.millis())
                : breaker.tryAcquire(clock.millis());
        if (permit == null) {
            scope.post(() -> callback.onFailure(new Failure(refusal(hop, scope), Failure.Reach.REFUSED, null)));
            return;
        }
        AtomicBoolean sent = new AtomicBoolean();
        // An exchange that a deadline ends has failed too. One that is cancelled, or loses to its hedge, shows nothing.
        Scope.Registration abandoned = scope.onClose(() -> {
            if (sent.get() && Timer.now() >= scope.deadlineNanos()) {
                breaker.record(permit, true, clock.millis());
            } else {
                breaker.release(permit);
            }
        });
        Runnable departure = () -> {
            if (!breaker.stillAllows(permit)) {
                throw refusal(hop, scope);
            }
            sent.set(true);
        };
        next.proceed(
                hop.beforeDeparture(departure),
                scope,
                Callback.of(
                        reply -> {
                            if (abandoned.remove()) {
                                breaker.record(permit, reply.isOriginFailure(), clock.millis());
                            }
                            callback.onReply(reply);
                        },
                        failure -> {
                            boolean ofOrigin = failure.reach() != Failure.Reach.REFUSED
                                    && (failure.isOutage() || failure.error() instanceof TlsError);
                            if (abandoned.remove() && ofOrigin) {
                                breaker.record(permit, true, clock.millis());
                            }
                            breaker.release(permit);
                            callback.onFailure(failure);
                        }));
    }

    private static CircuitOpenError refusal(Hop hop, Scope scope) {
        scope.trace().mark("circuit-open");
        return new CircuitOpenError("the circuit breaker of " + hop.origin() + " is open, after repeated failures");
    }
}
