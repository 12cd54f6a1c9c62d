package dev.volley.engine.stages;

import dev.volley.Body;
import dev.volley.CacheStatus;
import dev.volley.Headers;
import dev.volley.InvalidRequestError;
import dev.volley.Method;
import dev.volley.Response;
import dev.volley.engine.body.BodyParsers;
import dev.volley.engine.body.Reply;
import dev.volley.engine.caching.CacheRules;
import dev.volley.engine.caching.Fetch;
import dev.volley.engine.caching.Lookup;
import dev.volley.engine.caching.ResponseCache;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Failure;
import dev.volley.engine.call.Scope;
import dev.volley.engine.call.Work;
import dev.volley.engine.origin.MemoryBudget;
import dev.volley.engine.support.Timer;
import dev.volley.internal.Sha256;
import dev.volley.internal.access.EngineAccess;
import dev.volley.internal.access.RequestSpec;
import dev.volley.spi.CacheKey;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Answers from the cache with a fresh entry, or with a stale one where the rules allow that. */
final class CacheStage implements Stage {
    /** A request that has waited this often for identical ones, without getting an answer, makes its own fetch. */
    private static final int MAX_WAITS = 3;

    /** The body of a QUERY is part of its cache key, and is read to compute that key. A larger one is not cached. */
    private static final int MAX_QUERY_BYTES = 1 << 20;

    private static final CacheStatus METHOD = new CacheStatus(CacheStatus.Forward.METHOD, false, false, List.of());
    private static final CacheStatus NO_CACHE =
            new CacheStatus(CacheStatus.Forward.BYPASS, false, false, List.of(CacheStatus.Detail.NO_CACHE));
    private static final CacheStatus TURNED_OFF =
            new CacheStatus(CacheStatus.Forward.BYPASS, false, false, List.of(CacheStatus.Detail.TURNED_OFF));
    private static final CacheStatus STALE = new CacheStatus(CacheStatus.Forward.STALE, false, false, List.of());

    private final ResponseCache cache;
    private final CacheDispatcher dispatcher;
    private final Credentials credentials;
    private final MemoryBudget memory;
    private final BiConsumer<RequestSpec, Work> background;
    private final BodyParsers parsers;
    private final Stage next;
    private final Set<CacheKey> refreshing = ConcurrentHashMap.newKeySet();

    /** {@code background} starts a call that nobody waits for, if there is room for one. */
    CacheStage(
            ResponseCache cache,
            CacheDispatcher dispatcher,
            Credentials credentials,
            MemoryBudget memory,
            BiConsumer<RequestSpec, Work> background,
            BodyParsers parsers,
            Stage next) {
        this.cache = cache;
        this.dispatcher = dispatcher;
        this.credentials = credentials;
        this.memory = memory;
        this.background = background;
        this.parsers = parsers;
        this.next = next;
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        CacheStatus bypass = whyBypassed(hop);
        if (bypass == null) {
            Visit visit = new Visit(hop, scope, callback);
            dispatcher.dispatch(scope, () -> {
                scope.trace().mark("cache-queue-take");
                visit.lookUp(null);
            });
        } else if (ResponseCache.isOnlyIfCached(hop.request().headers())) {
            scope.post(() -> callback.onReply(Lookup.unavailable()));
        } else {
            next.proceed(hop, scope, Callback.of(reply -> callback.onReply(reply.with(bypass)), callback::onFailure));
        }
    }

    /** Returns null for a request that uses the cache. */
    private @Nullable CacheStatus whyBypassed(Hop hop) {
        Method method = hop.request().method();
        Body body = hop.request().body().orElse(null);
        if (!cache.isPresent()) {
            return NO_CACHE;
        } else if (!method.equals(Method.GET) && !method.equals(Method.HEAD) && !method.equals(Method.QUERY)) {
            return METHOD;
        }
        boolean keyed = body == null
                || (method.equals(Method.QUERY)
                        && body.isRepeatable()
                        && body.length() >= 0
                        && body.length() <= MAX_QUERY_BYTES);
        return keyed && hop.spec().shouldCache() && hop.spec().destination() == null ? null : TURNED_OFF;
    }

    private Lookup read(Hop hop, String caller) {
        NetworkRequest request = hop.request();
        String partition = caller;
        if (!request.decompress()) {
            partition = Sha256.hex(partition + "\nas sent");
        }
        if (request.method().equals(Method.QUERY)) {
            Headers headers = request.headers();
            partition = Sha256.hex(partition + "\nQUERY" + headers.all("content-type") + headers.all("content-encoding")
                    + digestOf(request.body().orElse(null)));
        }
        Lookup lookup = cache.lookUp(
                request, hop.resource(), partition, hop.spec().flags().lifetime());
        // Stored redirects can form a loop that the origin no longer has, as after a page has moved back.
        return lookup.wouldRedirect() && hop.cameThrough(hop.url()) ? lookup.distrusted() : lookup;
    }

    private static String digestOf(@Nullable Body body) {
        try (InputStream in = body == null ? InputStream.nullInputStream() : body.open()) {
            return HexFormat.of().formatHex(Sha256.of(in.readNBytes(MAX_QUERY_BYTES + 1)));
        } catch (IOException e) {
            throw new InvalidRequestError("the request body cannot be read", e);
        }
    }

    /**
     * Reserves memory for the recipient's copy of a stored reply, and returns the reply. If the budget has no room,
     * this returns null so that the body can be collected. {@code again} then runs once there is room, and must read
     * the entry again.
     */
    private @Nullable Reply charge(
            Reply reply,
            MemoryBudget.@Nullable Lease reserved,
            Hop hop,
            Scope scope,
            Consumer<MemoryBudget.Lease> again) {
        if (reserved == null && MemoryBudget.isNegligible(reply.body().length, scope)) {
            return reply;
        }
        MemoryBudget.Lease lease = reserved;
        if (lease == null || lease.bytes() < reply.body().length) {
            release(reserved);
            lease = memory.forCopy(hop.origin(), reply.body().length, scope, again);
        }
        return lease == null ? null : reply.releasedBy(lease::close);
    }

    private static void release(MemoryBudget.@Nullable Lease lease) {
        if (lease != null) {
            lease.close();
        }
    }

    /** Passes the stale response to the action if stale-if-error allows it, and otherwise runs {@code otherwise}. */
    private void standIn(
            Hop hop, Scope scope, MemoryBudget.@Nullable Lease reserved, Consumer<Reply> action, Runnable otherwise) {
        Reply stale = cache.onError(read(hop, credentials.partition(hop)));
        if (stale == null) {
            release(reserved);
            otherwise.run();
            return;
        }
        Reply charged = charge(stale, reserved, hop, scope, lease -> standIn(hop, scope, lease, action, otherwise));
        if (charged != null) {
            scope.trace().mark("cache-hit-stale-on-error");
            action.accept(charged.with(STALE));
        }
    }

    private void refreshInBackground(Hop hop, Lookup lookup, long startNanos) {
        if (refreshing.contains(lookup.key())) {
            return;
        }
        Fetch fetch = new Fetch(cache, lookup.forRefresh(), startNanos, true);
        NetworkRequest sent = fetch.request();
        RequestSpec plain = hop.spec()
                .forRefresh(
                        sent.method(), sent.url(), sent.headers(), sent.body().orElse(null));
        CacheKey key = lookup.key();
        background.accept(plain, (spec, scope, callback) -> {
            boolean first = refreshing.add(key);
            if (first) {
                scope.onClose(() -> refreshing.remove(key));
            }
            if (first && !fetch.hasEntryChanged()) {
                next.proceed(hop.fetching(spec, fetch), scope, callback);
            } else {
                callback.onReply(MergeStage.LOOK_AGAIN);
            }
        });
    }

    /** The state of one hop in this stage. Its steps never run at the same time, so it needs no lock. */
    private final class Visit {
        private final Hop hop;
        private final Scope scope;
        private final Callback callback;
        private int waits;

        /** Whether the recipient has been given the stale response, and now waits for a newer one. */
        private boolean served;

        Visit(Hop hop, Scope scope, Callback callback) {
            this.hop = hop;
            this.scope = scope;
            this.callback = callback;
        }

        void lookUp(MemoryBudget.@Nullable Lease reserved) {
            String caller = credentials.partition(hop);
            Lookup lookup = read(hop, caller);
            CacheRules.Verdict verdict = lookup.verdict();
            boolean refreshDue = verdict == CacheRules.Verdict.USE_AND_REFRESH;
            if (verdict == CacheRules.Verdict.FETCH || (refreshDue && served)) {
                release(reserved);
                if (waits == 0) {
                    scope.trace().mark(lookup.isMiss() ? "cache-miss" : "cache-hit-expired");
                }
                fetch(lookup, caller);
                return;
            }
            Reply reply = charge(lookup.answer(), reserved, hop, scope, this::lookAgain);
            if (reply == null) {
                return;
            } else if (!refreshDue) {
                scope.trace().mark(verdict == CacheRules.Verdict.USE ? "cache-hit" : "cache-miss");
                scope.resume(() -> answer(reply));
                return;
            }
            scope.trace().mark("cache-hit-refresh-needed");
            served = reply.isSuccess() && lookup.canMerge() && scope.owner().offerInterim(reply);
            if (served) {
                cache.counts().count(reply.source());
                fetch(lookup, caller);
            } else {
                refreshInBackground(hop, lookup, startNanos());
                scope.resume(() -> answer(reply));
            }
        }

        private long startNanos() {
            return Timer.toNanoTime(scope.trace().startNanos());
        }

        private void lookAgain(MemoryBudget.@Nullable Lease reserved) {
            dispatcher.dispatch(scope, () -> lookUp(reserved));
        }

        private void fetch(Lookup lookup, String caller) {
            Fetch fetch = new Fetch(cache, lookup, startNanos(), waits < MAX_WAITS);
            if (lookup.isMiss() && !caller.isEmpty()) {
                fetch.explain(CacheStatus.Detail.CREDENTIALS);
            }
            scope.setFallback(served || !fetch.mayServeOnError() ? null : this::afterDeadline);
            next.proceed(
                    hop.fetching(hop.spec(), fetch),
                    scope,
                    Callback.of(reply -> fetched(fetch, reply), failure -> failed(fetch, failure)));
        }

        private void afterDeadline(Scope grace, Callback late) {
            standIn(
                    hop,
                    grace,
                    null,
                    stale -> {
                        cache.counts().count(stale.source());
                        late.onReply(stale);
                    },
                    () -> late.onReply(Lookup.unavailable()));
        }

        private void fetched(Fetch fetch, Reply reply) {
            scope.setFallback(null);
            fetch.dropResponse();
            CacheStatus status = fetch.status(reply.source() == Response.Source.MERGED);
            Runnable goOn = () -> answer(reply.with(status));
            if (reply == MergeStage.LOOK_AGAIN || reply == MergeStage.ORIGIN_FAILED) {
                waits++;
                goOn = () -> lookAgain(null);
            }
            if (reply.isOriginFailure() && !served && fetch.mayServeOnError()) {
                Consumer<Reply> instead = stale -> {
                    reply.release();
                    answer(stale);
                };
                standIn(hop, scope, null, instead, goOn);
            } else {
                goOn.run();
            }
        }

        private void failed(Fetch fetch, Failure failure) {
            Runnable fail = () -> {
                if (failure.isOutage() && fetch.isWithheld()) {
                    EngineAccess.get().keep(failure.error(), parsers.responseOf(Lookup.unavailable()));
                }
                callback.onFailure(failure);
            };
            if (failure.isOutage() && !served && fetch.mayServeOnError()) {
                standIn(hop, scope, null, this::answer, fail);
            } else {
                fail.run();
            }
        }

        private void answer(Reply reply) {
            // The 504 for only-if-cached counts neither as a hit nor as a fetch.
            if (!served && !Lookup.isUnavailable(reply)) {
                cache.counts().count(reply.source());
            }
            if (reply.isShared()) {
                scope.trace().onUnreadable(this::invalidate);
            }
            callback.onReply(reply);
        }

        /** Removes a response that its request found malformed, so that the next request reaches the origin. */
        private void invalidate() {
            cache.invalidate(hop.resource(), Runnable::run);
        }
    }
}
