package dev.volley.engine.stages;

import static java.util.Objects.requireNonNull;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.ProgressListener;
import dev.volley.VolleyError;
import dev.volley.engine.body.BodyStream;
import dev.volley.engine.body.Failures;
import dev.volley.engine.body.Progress;
import dev.volley.engine.body.Reply;
import dev.volley.engine.caching.Fetch;
import dev.volley.engine.caching.Fields;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Failure;
import dev.volley.engine.call.Scope;
import dev.volley.engine.call.Trace;
import dev.volley.engine.support.Log;
import dev.volley.engine.support.Timer;
import dev.volley.spi.Exchange;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** Runs one exchange on the current thread, up to the head of the response. It is the end of the chain. */
final class TransportStage implements Stage {
    private static final long LEAST_SILENCE_NANOS = 100_000_000;

    private final Credentials credentials;
    private final Cookies cookies;
    private final Clock clock;
    private final Log log;

    TransportStage(Credentials credentials, Cookies cookies, Clock clock, Log log) {
        this.credentials = credentials;
        this.cookies = cookies;
        this.clock = clock;
        this.log = log;
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        try {
            hop.departure().check().run();
        } catch (VolleyError refusal) {
            callback.onFailure(new Failure(refusal, Failure.Reach.REFUSED, null));
            return;
        }
        Attempt attempt = new Attempt(scope);
        Reply reply;
        try {
            reply = attempt.execute(hop);
        } catch (Throwable t) {
            Failure failure = new Failure(Failures.ofExchange(t), attempt.reach(), attempt.head);
            attempt.close();
            callback.onFailure(failure);
            return;
        }
        callback.onReply(reply);
    }

    private NetworkRequest requestFor(Hop hop, Trace trace) {
        NetworkRequest request = hop.toSend(trace.retries());
        Body body = request.body().orElse(null);
        ProgressListener listener = hop.spec().uploadListener();
        if (body != null && listener != null) {
            request = request.withBody(Progress.of(body, listener, trace::hasEnded, log));
        }
        Headers observed = trace.onAttempt(request);
        if (observed.size() == 0) {
            return request;
        }
        Headers added = hop.foreign() ? credentials.tracingAmong(observed) : observed;
        Fetch fetch = hop.fetch();
        if (fetch != null && credentials.anyPersonal(added)) {
            fetch.markPersonal();
        }
        return request.withHeaders(request.headers().with(added));
    }

    private static long lengthOf(Method method, StreamingResponse response) {
        int status = response.statusCode();
        return status == 204 || status == 304 || method.equals(Method.HEAD)
                ? 0
                : Fields.number(response.headers().first("content-length").orElse(""), Long.MAX_VALUE / 16);
    }

    private void quietly(Runnable action) {
        try {
            action.run();
        } catch (Throwable t) {
            log.warn("The network failed to end an exchange", t);
        }
    }

    /** One exchange, and how far it has got. */
    private final class Attempt {
        private final Scope scope;
        private @Nullable Exchange exchange;
        private @Nullable Runnable unblock;
        private volatile @Nullable Reply head;
        private boolean executed;

        Attempt(Scope scope) {
            this.scope = scope;
            scope.trace().beginExchange();
        }

        Reply execute(Hop hop) throws IOException {
            long sentNanos = System.nanoTime();
            long sentMillis = clock.millis();
            NetworkRequest request = requestFor(hop, scope.trace());
            Exchange started = hop.policy().network().newExchange(request);
            exchange = started;
            unblock = scope.whileBlocked(() -> quietly(isSilenced(sentNanos) ? started::timeOut : started::abort));
            if (!scope.isOpen()) {
                throw new InterruptedIOException("the request has ended");
            }
            executed = true;
            StreamingResponse response = started.execute();
            BodyStream body =
                    new BodyStream(response.body(), lengthOf(request.method(), response), this::close, () -> {});
            Reply reply = Reply.arriving(
                    response.statusCode(),
                    response.reason(),
                    response.headers(),
                    body,
                    new Reply.Timing(sentNanos, sentMillis, clock.millis()));
            head = reply;
            hop.departure().onHead().accept(response.headers());
            cookies.takeFrom(hop.url(), response.headers(), hop.spec().flags());
            return reply;
        }

        /** Returns whether the deadline has passed after so long a silence that the connection may be dead. */
        private boolean isSilenced(long sentNanos) {
            return head == null
                    && Timer.now() >= scope.deadlineNanos()
                    && System.nanoTime() - sentNanos >= LEAST_SILENCE_NANOS;
        }

        Failure.Reach reach() {
            return head != null || (executed && requireNonNull(exchange).mayHaveSent())
                    ? Failure.Reach.SENT
                    : Failure.Reach.UNSENT;
        }

        void close() {
            if (unblock != null) {
                unblock.run();
            }
            if (exchange != null) {
                quietly(exchange::close);
            }
            scope.trace().endExchange();
        }
    }
}
