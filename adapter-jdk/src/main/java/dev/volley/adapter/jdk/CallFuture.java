package dev.volley.adapter.jdk;

import java.util.concurrent.CompletableFuture;

/**
 * The future of {@code sendAsync}. Cancelling it aborts the exchange. As the JDK's client specifies, so does {@code
 * cancel(true)} on any future that is derived from it.
 *
 * @param <T> the type of the result
 */
final class CallFuture<T> extends CompletableFuture<T> {
    private final Runnable abort;
    private final boolean derived;

    CallFuture(Runnable abort) {
        this(abort, false);
    }

    private CallFuture(Runnable abort, boolean derived) {
        this.abort = abort;
        this.derived = derived;
    }

    @Override
    public <U> CompletableFuture<U> newIncompleteFuture() {
        return new CallFuture<>(abort, true);
    }

    @Override
    public boolean cancel(boolean mayInterruptIfRunning) {
        boolean pending = !isDone();
        boolean cancelled = super.cancel(mayInterruptIfRunning);
        if (pending && cancelled && (mayInterruptIfRunning || !derived)) {
            abort.run();
        }
        return cancelled;
    }
}
