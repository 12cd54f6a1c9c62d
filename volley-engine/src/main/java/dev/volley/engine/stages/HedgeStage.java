package dev.volley.engine.stages;

import static java.util.Objects.requireNonNullElse;

import dev.volley.Body;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Failure;
import dev.volley.engine.call.Scope;
import dev.volley.engine.origin.RetryBudget;
import dev.volley.engine.support.Timer;
import dev.volley.internal.access.RequestSpec;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a second attempt beside one that is slow. The first good answer wins, and the other attempt is aborted. */
final class HedgeStage implements Stage {
    private final RetryBudget budget;
    private final Timer timer;
    private final Stage next;

    HedgeStage(RetryBudget budget, Timer timer, Stage next) {
        this.budget = budget;
        this.timer = timer;
        this.next = next;
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        if (hop.policy().hedgeAfterNanos() > 0 && mayHedge(hop)) {
            new Race(hop, scope, callback).start();
        } else {
            next.proceed(hop, scope, callback);
        }
    }

    /** Two attempts cannot share a destination, a progress listener or a one-time body. */
    private static boolean mayHedge(Hop hop) {
        RequestSpec spec = hop.spec();
        return requireNonNullElse(spec.flags().hedged(), hop.request().method().isIdempotent())
                && spec.destination() == null
                && spec.uploadListener() == null
                && spec.downloadListener() == null
                && hop.request().body().map(Body::isRepeatable).orElse(true);
    }

    /** The attempts for one request. Each has a scope of its own, so that it can be aborted alone. */
    private final class Race {
        private final Hop hop;
        private final Scope scope;
        private final Callback callback;
        private final List<Scope> started = new ArrayList<>(2);
        private int running;
        private boolean decided;
        private volatile boolean hedgeSent;

        /** Delivers the outcome of the attempt that failed first. It is null if that attempt was refused unsent. */
        private @Nullable Runnable earlierOutcome;

        Race(Hop hop, Scope scope, Callback callback) {
            this.hop = hop;
            this.scope = scope;
            this.callback = callback;
        }

        /**
         * Starts the first attempt. The hedge's delay begins when that attempt is sent, because until then a second
         * attempt would only wait in the same queue.
         */
        void start() {
            Scope first = scope.child(scope::fail);
            synchronized (this) {
                started.add(first);
                running++;
            }
            Runnable startTimer = () -> first.onClose(timer.schedule(
                    Timer.after(Timer.now(), hop.policy().hedgeAfterNanos()), first::post, this::hedge)::cancel);
            run(hop.beforeDeparture(startTimer), first, false);
        }

        private void hedge() {
            Scope second = scope.child(scope::fail);
            synchronized (this) {
                if (decided || !budget.spend(hop.origin())) {
                    return;
                }
                started.add(second);
                running++;
            }
            scope.trace().mark("hedge");
            run(hop.beforeDeparture(() -> hedgeSent = true), second, true);
        }

        private void run(Hop attempt, Scope own, boolean isHedge) {
            Callback finish = Callback.of(
                    reply -> {
                        boolean good = !reply.isTransientFailure() && !reply.isOriginFailure();
                        // A stream keeps its slot, which a hedge that has not been sent may be waiting for.
                        boolean decides = good || (reply.stream() != null && !hedgeSent);
                        end(own, decides, false, () -> {
                            if (isHedge && good) {
                                scope.trace().mark("hedge-won");
                            }
                            callback.onReply(reply);
                        });
                    },
                    failure -> end(
                            own, false, failure.reach() == Failure.Reach.REFUSED, () -> callback.onFailure(failure)));
            own.run(() -> next.proceed(attempt, own, finish));
        }

        private void end(Scope own, boolean decides, boolean refused, Runnable outcome) {
            List<Scope> losers;
            Runnable chosen;
            synchronized (this) {
                running--;
                if (decided) {
                    return;
                } else if (!decides && running > 0) {
                    earlierOutcome = refused ? null : outcome;
                    return;
                }
                decided = true;
                // The earlier attempt may have been sent, which decides whether the request may be retried.
                Runnable earlier = decides ? null : earlierOutcome;
                chosen = earlier == null ? outcome : earlier;
                // An attempt that has ended may still hold a stream or memory.
                losers = earlier == null
                        ? started.stream().filter(other -> other != own).toList()
                        : List.of(own);
            }
            losers.forEach(Scope::close);
            scope.resume(chosen);
        }
    }
}
