package dev.volley.engine.call;

import dev.volley.engine.body.Reply;
import dev.volley.internal.Sha256;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;

/**
 * Tracks a stale reply that is delivered to a listener while the call refreshes it. It keeps a hash of the body, so
 * that the listener is not called again if the content turns out to be unchanged.
 */
final class IntermediateResponse {
    private final CompletableFuture<Boolean> told = new CompletableFuture<>();
    private final int status;
    private volatile byte[] hash = {};

    IntermediateResponse(int status) {
        this.status = status;
    }

    int status() {
        return status;
    }

    void remember(byte[] body) {
        hash = Sha256.of(body);
    }

    /**
     * Records that the listener has returned or, with false, that the stale reply could not be parsed and was not
     * delivered.
     */
    void end(boolean wasTold) {
        told.complete(wasTold);
    }

    /** Runs the task after {@link #end}, since the application's executor need not keep two deliveries in order. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task only posts another.
    void afterwards(Runnable task) {
        told.thenRun(task);
    }

    boolean wasTold() {
        return told.getNow(false);
    }

    boolean wasToldContentOf(Reply reply) {
        return wasTold() && status == reply.status() && Arrays.equals(hash, Sha256.of(reply.body()));
    }
}
