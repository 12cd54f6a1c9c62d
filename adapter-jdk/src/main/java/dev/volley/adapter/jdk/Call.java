package dev.volley.adapter.jdk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.VolleyError;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpResponse.BodySubscribers;
import java.net.http.HttpTimeoutException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One request, from the queue's response through the body handler to the future. Thread-safe.
 *
 * @param <T> the type of the body
 */
final class Call<T> implements BodyPump.Listener {
    /**
     * The JDK's subscribers that consume a whole body without blocking. The thread that received the headers feeds them
     * directly. Any other subscriber is fed by a worker, because its {@code getBody} may block until it has been fed.
     */
    private static final Set<Class<?>> EAGER = Set.copyOf(List.of(
            BodySubscribers.ofByteArray().getClass(),
            BodySubscribers.discarding().getClass(),
            BodySubscribers.ofFile(Path.of("unopened")).getClass()));

    private final AdaptedRequest outgoing;
    private final BodyHandler<T> handler;
    private final Executor workers;
    private final @Nullable Executor completer;
    private final Consumer<Call<?>> whenEnded;
    private final CompletableFuture<HttpResponse<T>> result = new CallFuture<>(this::cancel);
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /** Completes normally when the head has arrived or the call has failed, and otherwise at the request's timeout. */
    private final CompletableFuture<@Nullable Void> head = new CompletableFuture<>();

    /** Completes once the call listens to the subscriber's result. */
    private final CompletableFuture<@Nullable Void> listening = new CompletableFuture<>();

    /** Whether the future's outcome has been chosen. It may still be on its way through the completer. */
    private final AtomicBoolean decided = new AtomicBoolean();

    private volatile @Nullable BodyPump pump;
    private volatile boolean bodyEnded;

    /** Makes a call. Its future is completed on the completer, if there is one. */
    Call(
            AdaptedRequest outgoing,
            BodyHandler<T> handler,
            Executor workers,
            @Nullable Executor completer,
            Consumer<Call<?>> whenEnded) {
        this.outgoing = outgoing;
        this.handler = handler;
        this.workers = workers;
        this.completer = completer;
        this.whenEnded = whenEnded;
    }

    /** Runs the call on this thread, except for the parts that involve a publisher or subscriber which may block. */
    HttpResponse<T> send(RequestQueue queue) throws IOException, InterruptedException {
        if (outgoing.mayStall()) {
            var unused = submit(queue);
        } else if (begin()) {
            try {
                receive(queue.send(outgoing.request()));
            } catch (VolleyError | CancellationException e) {
                refused(e);
            }
        }
        try {
            if (result.isCompletedExceptionally() && Thread.interrupted()) {
                throw new InterruptedException();
            }
            return result.get();
        } catch (InterruptedException e) {
            cancel();
            throw e;
        } catch (ExecutionException e) {
            throw Faults.forSend(requireNonNull(e.getCause()));
        }
    }

    CompletableFuture<HttpResponse<T>> submit(RequestQueue queue) {
        if (begin()) {
            Thread caller = Thread.currentThread();
            var unused = queue.submit(outgoing.request()).whenComplete((response, thrown) -> {
                if (thrown != null) {
                    refused(thrown);
                } else if (Thread.currentThread().equals(caller)) {
                    // The response was there already, and the caller must not be the one to read it.
                    workers.execute(() -> receive(response));
                } else {
                    receive(response);
                }
            });
        }
        return result;
    }

    /** Starts the request's timeout, which covers the wait for the head. Returns false if the call has failed already. */
    private boolean begin() {
        outgoing.source().timeout().ifPresent(timeout -> {
            var unused = head.orTimeout(NANOSECONDS.convert(timeout), NANOSECONDS)
                    .whenComplete((arrived, late) -> {
                        if (late != null) {
                            workers.execute(() -> abort(new HttpTimeoutException("request timed out")));
                        }
                    });
        });
        return failure.get() == null;
    }

    private void refused(Throwable thrown) {
        abort(requireNonNullElse(outgoing.publisherFault(), Faults.ofRequest(thrown)));
    }

    private void receive(Response<InputStream> response) {
        InputStream in = requireNonNull(response.result());
        if (!head.complete(null)) {
            BodyPump.close(in);
            return;
        }
        try {
            ResponseHead incoming = ResponseHead.of(outgoing, response);
            BodySubscriber<T> subscriber = requireNonNull(handler.apply(incoming), "The body handler returned null");
            boolean eager = EAGER.contains(subscriber.getClass());
            feed(subscriber, new BodyPump(in, incoming.length(), subscriber, workers, this), eager);
            Thread receiver = Thread.currentThread();
            var unused = subscriber.getBody().whenComplete((body, thrown) -> {
                if (thrown != null) {
                    abort(Faults.unwrapped(thrown));
                } else if (!decided.compareAndSet(false, true)) {
                    return;
                } else if (eager || Thread.currentThread().equals(receiver)) {
                    complete(() -> result.complete(incoming.with(body)));
                } else {
                    // This may be the pump's thread, and a callback on it could wait for the rest of the body.
                    workers.execute(() -> complete(() -> result.complete(incoming.with(body))));
                }
            });
            listening.complete(null);
        } catch (Throwable thrown) {
            abort(thrown);
        }
    }

    private void feed(BodySubscriber<T> subscriber, BodyPump started, boolean onThisThread) {
        pump = started;
        Throwable earlier = failure.get();
        if (earlier != null) {
            started.fail(earlier);
        }
        subscriber.onSubscribe(started);
        if (onThisThread) {
            started.run();
        } else {
            workers.execute(started);
        }
    }

    @Override
    public void onEnd() {
        bodyEnded = true;
        leaveIfEnded();
    }

    /**
     * The subscriber's result comes first. One that gives a stream reports the failure to its reader, and any other may
     * recover from it.
     */
    @Override
    public void onFailure(Throwable cause) {
        var unused = listening.thenRun(() -> abort(cause));
    }

    private void cancel() {
        abort(new CancellationException("Request cancelled"));
    }

    /** Ends the exchange, and fails the future and the subscriber unless they have their outcome. The first cause wins. */
    void abort(Throwable cause) {
        if (!failure.compareAndSet(null, cause)) {
            return;
        }
        head.complete(null);
        BodyPump running = pump;
        if (running != null) {
            running.fail(cause);
        }
        outgoing.cancel();
        bodyEnded = true;
        if (decided.compareAndSet(false, true)) {
            // The JDK's client returns a dependent future, so callbacks expect the failure in a CompletionException.
            complete(() -> result.completeExceptionally(new CompletionException(cause)));
        } else {
            leaveIfEnded();
        }
    }

    private void complete(Runnable outcome) {
        Runnable task = () -> {
            outcome.run();
            leaveIfEnded();
        };
        try {
            requireNonNullElse(completer, (Executor) Runnable::run).execute(task);
        } catch (RejectedExecutionException e) {
            result.completeExceptionally(new CompletionException(e));
            abort(e);
            leaveIfEnded();
        }
    }

    private void leaveIfEnded() {
        if (hasEnded()) {
            whenEnded.accept(this);
        }
    }

    /** Returns whether the future has its outcome and the body is no longer being read. */
    boolean hasEnded() {
        return bodyEnded && result.isDone();
    }
}
