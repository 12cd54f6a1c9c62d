package dev.volley.engine.stages;

import static java.util.Objects.requireNonNull;

import dev.volley.Headers;
import dev.volley.engine.body.Failures;
import dev.volley.engine.body.Reply;
import dev.volley.engine.caching.Fetch;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Scope;
import dev.volley.spi.AttemptInterceptor;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Lets the attempt interceptors add their headers to each exchange, and shows them the head of its response. */
final class AttemptInterceptorStage implements Stage {
    private static final ThreadLocal<String> INTERCEPTED_ORIGIN = new ThreadLocal<>();

    private final List<AttemptInterceptor> interceptors;
    private final Credentials credentials;
    private final Executor workers;
    private final Stage next;

    AttemptInterceptorStage(
            List<AttemptInterceptor> interceptors, Credentials credentials, Executor workers, Stage next) {
        this.interceptors = interceptors;
        this.credentials = credentials;
        this.workers = workers;
        this.next = next;
    }

    /** Returns the origin of the attempt whose interceptors are running on this thread, if any are. */
    static @Nullable String interceptedOrigin() {
        return INTERCEPTED_ORIGIN.get();
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        scope.execute(
                () -> {
                    NetworkRequest sent = intercept(hop, scope);
                    next.proceed(
                            hop.withFinalHeaders(sent.headers()),
                            scope,
                            Callback.of(
                                    reply -> {
                                        show(sent, reply);
                                        callback.onReply(reply);
                                    },
                                    failure -> {
                                        show(sent, failure.head());
                                        callback.onFailure(failure);
                                    }));
                },
                workers);
    }

    private NetworkRequest intercept(Hop hop, Scope scope) {
        String outer = INTERCEPTED_ORIGIN.get();
        INTERCEPTED_ORIGIN.set(hop.origin());
        try {
            return withAddedHeaders(hop, scope);
        } finally {
            INTERCEPTED_ORIGIN.set(outer);
        }
    }

    private NetworkRequest withAddedHeaders(Hop hop, Scope scope) {
        NetworkRequest request = hop.toSend(scope.trace().retries());
        for (int i = 0; i < interceptors.size(); i++) {
            AttemptInterceptor interceptor = interceptors.get(i);
            Headers added;
            try {
                added = requireNonNull(interceptor.beforeAttempt(request));
                added = hop.foreign() && !interceptor.trusts(hop.url()) ? Headers.of() : added;
            } catch (IOException | RuntimeException e) {
                throw Failures.of(e, "the interceptor " + interceptor.getClass().getName());
            }
            Rewriting.checkHeaders(added);
            Fetch fetch = hop.fetch();
            if (fetch != null && hop.identities().get(i).isEmpty() && !credentials.areTracing(added)) {
                fetch.markPersonal();
            }
            request = request.withHeaders(request.headers().with(added));
        }
        return request;
    }

    private void show(NetworkRequest sent, @Nullable Reply head) {
        if (head != null) {
            interceptors.forEach(interceptor -> interceptor.onResponse(sent, head.status(), head.headers()));
        }
    }
}
