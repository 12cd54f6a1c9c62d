package dev.volley.engine.stages;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.volley.Method;
import dev.volley.NetworkResponse;
import dev.volley.VolleyError;
import dev.volley.engine.body.BodyParsers;
import dev.volley.engine.body.BodyStream;
import dev.volley.engine.body.Download;
import dev.volley.engine.body.Failures;
import dev.volley.engine.body.Reply;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Scope;
import dev.volley.internal.access.EngineAccess;
import dev.volley.spi.CallInterceptor;
import dev.volley.spi.NetworkRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Runs the call interceptors around all other stages. */
final class CallInterceptorStage implements Stage {
    private final List<CallInterceptor> interceptors;
    private final Rewriting rewriting;
    private final BodyParsers parsers;
    private final Stage next;

    CallInterceptorStage(List<CallInterceptor> interceptors, Rewriting rewriting, BodyParsers parsers, Stage next) {
        this.interceptors = interceptors;
        this.rewriting = rewriting;
        this.parsers = parsers;
        this.next = next;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The action only posts a step, whose failure goes to the scope.
    public void proceed(Hop hop, Scope scope, Callback callback) {
        // An interceptor may block the thread of a send until its try has ended, and only the timer can end that.
        scope.prepareToWait();
        Interception call = new Interception(hop, scope);
        call.from(0, call.parsers.written(hop.request()))
                .whenComplete((response, thrown) -> scope.post(() -> {
                    if (thrown != null) {
                        throw Failures.of(
                                thrown instanceof CompletionException
                                        ? requireNonNullElse(thrown.getCause(), thrown)
                                        : thrown,
                                "an interceptor");
                    }
                    callback.onReply(call.replyOf(requireNonNull(response, "An interceptor gave no response")));
                }));
    }

    /** One call's way through the interceptors. */
    private final class Interception {
        final BodyParsers parsers;
        private final Hop hop;
        private final Scope scope;

        /** The bodies of all streamed responses so far, since an interceptor may answer with any of them. */
        private final Queue<BodyStream> streams = new ConcurrentLinkedQueue<>();

        /** The scopes of the tries whose buffered bodies still count against the memory budget. */
        private final Queue<Scope> buffered = new ConcurrentLinkedQueue<>();

        private final AtomicInteger running = new AtomicInteger();

        /** Whether a try has had a 2xx, in which case a download has been written. */
        private volatile boolean succeeded;

        Interception(Hop hop, Scope scope) {
            this.hop = hop;
            this.scope = scope;
            parsers = CallInterceptorStage.this.parsers.after(hop.spec().parser());
        }

        CompletionStage<NetworkResponse> from(int index, NetworkRequest request) {
            if (index == interceptors.size()) {
                return send(request);
            }
            CallInterceptor interceptor = interceptors.get(index);
            try {
                return requireNonNull(interceptor.intercept(
                        request, changed -> from(index + 1, rewriting.checked(request, changed))));
            } catch (RuntimeException e) {
                return CompletableFuture.failedFuture(Failures.of(
                        e, "the interceptor " + interceptor.getClass().getName()));
            }
        }

        /** The rest runs on the queue's threads, so an interceptor that waits for it cannot block its own steps. */
        private CompletionStage<NetworkResponse> send(NetworkRequest request) {
            Rewriting.check(request, hop.spec());
            // A further try may need the slot or the memory of an earlier one.
            running.incrementAndGet();
            streams.forEach(BodyStream::close);
            releaseBuffered();
            CompletableFuture<NetworkResponse> future = new CompletableFuture<>();
            Scope.Registration ended = scope.onClose(() -> scope.postAfterClose(
                    () -> future.completeExceptionally(new VolleyError("the call was cancelled or has timed out"))));
            AtomicReference<Scope> own = new AtomicReference<>();
            Consumer<VolleyError> fail = error -> {
                if (ended.remove()) {
                    running.decrementAndGet();
                    requireNonNull(own.get()).close();
                    scope.postAfterClose(() -> future.completeExceptionally(error));
                }
            };
            Scope child = scope.child(fail);
            own.set(child);
            Callback callback = Callback.of(
                    reply -> {
                        if (ended.remove()) {
                            note(reply, child);
                            future.complete(parsers.responseOf(reply));
                        }
                    },
                    failure -> fail.accept(failure.error()));
            child.run(() -> next.proceed(hop.asking(request), child, callback));
            return future;
        }

        private void note(Reply reply, Scope own) {
            if (reply.isSuccess()) {
                succeeded = true;
            }
            BodyStream stream = reply.stream();
            if (stream != null) {
                streams.add(stream);
            } else {
                buffered.add(own);
            }
            if (running.decrementAndGet() > 0) {
                releaseBuffered();
            }
        }

        /** The interceptor can still use these bodies, but they no longer keep another try waiting for memory. */
        private void releaseBuffered() {
            for (Scope answered = buffered.poll(); answered != null; answered = buffered.poll()) {
                answered.close();
            }
        }

        /** Returns the reply with the body that belongs to the response, and frees the slots of all others. */
        @SuppressWarnings("ReferenceEquality") // A response is matched with its own stream.
        Reply replyOf(NetworkResponse response) {
            Reply reply = Reply.of(response);
            InputStream arriving = EngineAccess.get().isStreamed(response) ? response.stream() : null;
            for (BodyStream stream : streams) {
                if (stream.in() == arriving) {
                    reply = reply.withStream(stream);
                } else {
                    stream.close();
                }
            }
            if (arriving != null && reply.stream() == null) {
                throw new VolleyError("an interceptor answered with the stream of another call");
            }
            Object destination = hop.spec().destination();
            if (destination != null
                    && reply.isSuccess()
                    && !succeeded
                    && !hop.request().method().equals(Method.HEAD)) {
                save(reply.body(), destination);
            }
            return reply;
        }

        private void save(byte[] body, Object destination) {
            Download download = new Download(scope::isOpen, scope.owner()::commit);
            scope.onClose(download::discard);
            try {
                download.save(new ByteArrayInputStream(body), destination);
            } catch (IOException e) {
                throw Failures.ofExchange(e);
            }
        }
    }
}
