package dev.volley.engine.call;

import dev.volley.engine.body.Reply;
import dev.volley.internal.Sha256;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;

/** A stale reply that a listener is given while its call goes on to refresh it. Only a hash of the body is kept. */
final class Interim {
    private final CompletableFuture<Boolean> told = new CompletableFuture<>();
    private final int status;
    private volatile byte[] hash = {};

    Interim(int status) {
        this.status = status;
    }

    int status() {
        return status;
    }

    void remember(byte[] body) {
        hash = Sha256.of(body);
    }

    /** Says that the listener has returned, or with false that the reply could not be parsed for it. */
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
