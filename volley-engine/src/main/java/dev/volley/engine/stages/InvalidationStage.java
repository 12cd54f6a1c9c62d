package dev.volley.engine.stages;

import static java.util.Objects.requireNonNull;

import dev.volley.Headers;
import dev.volley.Url;
import dev.volley.engine.body.Reply;
import dev.volley.engine.caching.Invalidation;
import dev.volley.engine.caching.ResponseCache;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Failure;
import dev.volley.engine.call.Scope;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Removes from the cache what a write may have changed (RFC 9111 §4.4, RFC 9875), before the writer learns its outcome. */
final class InvalidationStage implements Stage {
    private final ResponseCache cache;
    private final Rewriting rewriting;
    private final Credentials credentials;
    private final Executor workers;
    private final Stage next;

    InvalidationStage(ResponseCache cache, Rewriting rewriting, Credentials credentials, Executor workers, Stage next) {
        this.cache = cache;
        this.rewriting = rewriting;
        this.credentials = credentials;
        this.workers = workers;
        this.next = next;
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        if (hop.request().method().isSafe() || !cache.isPresent()) {
            next.proceed(hop, scope, callback);
            return;
        }
        int attempts = scope.trace().attempts();
        Invalidation invalidation = new Invalidation(cache, hop.origin(), credentials.partition(hop));
        AtomicReference<Headers> head = new AtomicReference<>(Headers.of());
        // The origin may carry out a write that was cancelled or timed out. Its caller does not wait for the store.
        Scope.Registration abandoned = scope.onClose(() -> {
            if (scope.trace().attempts() > attempts) {
                Headers response = requireNonNull(head.get());
                invalidation.addGroupsOf(response);
                invalidation.apply(resourcesOf(hop, response), workers);
            }
        });
        next.proceed(
                hop.onHead(head::set),
                scope,
                Callback.of(
                        reply -> {
                            invalidate(invalidation, hop, reply);
                            // An origin that streams its answer may make the change only at the end of it.
                            if (reply.stream() == null) {
                                abandoned.remove();
                            }
                            callback.onReply(reply);
                        },
                        failure -> {
                            if (failure.reach().compareTo(Failure.Reach.SENT) >= 0) {
                                invalidate(invalidation, hop, failure.head());
                            }
                            abandoned.remove();
                            callback.onFailure(failure);
                        }));
    }

    /**
     * Invalidates after a write. A null head means that the response was lost, and the origin may still have carried
     * the write out. An error status invalidates only the cache groups that the response names.
     */
    private void invalidate(Invalidation invalidation, Hop hop, @Nullable Reply head) {
        Headers response = head == null ? Headers.of() : head.headers();
        invalidation.addGroupsOf(response);
        invalidation.apply(head == null || head.status() < 400 ? resourcesOf(hop, response) : Set.of(), Runnable::run);
    }

    private Set<String> resourcesOf(Hop hop, Headers response) {
        Set<String> resources = new HashSet<>(List.of(hop.resource(), hop.url().encoded()));
        for (String name : List.of("location", "content-location")) {
            for (String reference : response.all(name)) {
                ofSameOrigin(hop.url(), reference)
                        .ifPresent(url -> resources.addAll(
                                rewriting.resourcesOf(url, hop.request().timeout())));
            }
        }
        return resources;
    }

    private static Optional<Url> ofSameOrigin(Url base, String reference) {
        try {
            Url url = Redirects.resolve(base, reference);
            return url.origin().equals(base.origin()) ? Optional.of(url) : Optional.empty();
        } catch (IllegalArgumentException namesNothingStored) {
            return Optional.empty();
        }
    }
}
