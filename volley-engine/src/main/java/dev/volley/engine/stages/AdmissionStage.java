package dev.volley.engine.stages;

import static java.util.Objects.requireNonNull;

import dev.volley.engine.body.BodyStream;
import dev.volley.engine.body.Reply;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Scope;
import dev.volley.engine.origin.NetworkDispatcher;

/** Waits for a network slot, which the exchange keeps until its body is closed. */
final class AdmissionStage implements Stage {
    private final NetworkDispatcher dispatcher;
    private final Stage next;

    AdmissionStage(NetworkDispatcher dispatcher, Stage next) {
        this.dispatcher = dispatcher;
        this.next = next;
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        dispatcher.dispatch(hop.origin(), hop.policy().slots(), scope, slot -> {
            scope.trace().mark("network-queue-take");
            next.proceed(hop, scope, Callback.of(reply -> callback.onReply(holding(slot, reply)), failure -> {
                slot.release();
                callback.onFailure(failure);
            }));
        });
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
