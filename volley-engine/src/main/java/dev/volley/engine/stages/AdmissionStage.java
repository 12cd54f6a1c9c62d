package dev.volley.engine.stages;

import static java.util.Objects.requireNonNull;

import dev.volley.Body;
import dev.volley.engine.body.BodyStream;
import dev.volley.engine.body.Reply;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Scope;
import dev.volley.engine.origin.NetworkDispatcher;
import dev.volley.internal.access.EngineAccess;
import dev.volley.internal.access.RequestSpec;
import java.util.concurrent.Executor;

/** Waits for a network slot, which the exchange keeps until its body is closed. */
final class AdmissionStage implements Stage {
    private final NetworkDispatcher dispatcher;
    private final Executor threads;
    private final Executor platformThreads;
    private final Stage next;

    AdmissionStage(NetworkDispatcher dispatcher, Executor threads, Executor platformThreads, Stage next) {
        this.threads = threads;
        this.platformThreads = platformThreads;
        this.dispatcher = dispatcher;
        this.next = next;
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        Executor pool = callsApplication(hop) ? platformThreads : threads;
        dispatcher.dispatch(hop.origin(), hop.policy().slots(), scope, pool, slot -> {
            scope.trace().mark("network-queue-take");
            next.proceed(hop, scope, Callback.of(reply -> callback.onReply(holding(slot, reply)), failure -> {
                slot.release();
                callback.onFailure(failure);
            }));
        });
    }

    /**
     * Returns whether the exchange runs the application's code. Virtual threads are not preempted, so if that code spun
     * on one, it would take a carrier thread away from all other exchanges.
     */
    private static boolean callsApplication(Hop hop) {
        RequestSpec spec = hop.spec();
        Body body = hop.request().body().orElse(null);
        return spec.uploadListener() != null
                || spec.downloadListener() != null
                || spec.destination() != null
                || (body != null && !EngineAccess.get().isInMemory(body));
    }

    private static Reply holding(NetworkDispatcher.Slot slot, Reply reply) {
        BodyStream stream = requireNonNull(reply.stream());
        Runnable closer = () -> {
            stream.close();
            slot.release();
        };
        return reply.withStream(new BodyStream(stream.in(), stream.length(), closer, slot::lend));
    }
}
