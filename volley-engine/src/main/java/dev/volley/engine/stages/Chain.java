package dev.volley.engine.stages;

import dev.volley.Url;
import dev.volley.engine.body.BodyParsers;
import dev.volley.engine.body.BodyReader;
import dev.volley.engine.caching.CacheRules;
import dev.volley.engine.caching.Lifetimes;
import dev.volley.engine.caching.ResponseCache;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Scope;
import dev.volley.engine.call.Work;
import dev.volley.engine.origin.CircuitBreaker;
import dev.volley.engine.origin.MemoryBudget;
import dev.volley.engine.origin.NetworkDispatcher;
import dev.volley.engine.origin.PerOrigin;
import dev.volley.engine.origin.RateLimiter;
import dev.volley.engine.origin.RetryBudget;
import dev.volley.engine.settings.Keys;
import dev.volley.engine.settings.OriginPolicies;
import dev.volley.engine.support.Log;
import dev.volley.engine.support.Threads;
import dev.volley.engine.support.Timer;
import dev.volley.internal.access.RequestSpec;
import dev.volley.spi.AttemptInterceptor;
import dev.volley.spi.CallInterceptor;
import dev.volley.spi.CredentialHeaders;
import dev.volley.spi.Settings;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/**
 * The way of a request. {@link dev.volley.engine.call.Intake} makes a call of it and starts it here. It goes down the
 * list in the constructor, and its reply comes back up to the call, which parses and delivers it.
 *
 * <p>To follow an ordinary GET, read {@link CacheStage}, {@link MergeStage}, {@link StoreStage}, {@link BodyStage} and
 * {@link TransportStage}. The other stages mostly pass it on. A {@code send} stays on its caller's thread. Any other
 * request moves to the cache's thread in {@link CacheStage}, and to a network thread in {@link AdmissionStage}.
 */
public final class Chain implements Work {
    private final Stage first;
    private final OriginPolicies policies;
    private final PerOrigin<CircuitBreaker> breakers;
    private final PerOrigin<RateLimiter> limiters = new PerOrigin<>(RateLimiter::isIdle);
    private final ResponseCache cache;
    private final Rewriting rewriting;
    private final boolean interceptsAttempts;

    /** {@code background} starts a call that nobody waits for. */
    public Chain(
            Settings settings,
            OriginPolicies policies,
            Plugins plugins,
            CacheDispatcher lookUps,
            NetworkDispatcher slots,
            MemoryBudget memory,
            BiConsumer<RequestSpec, Work> background,
            Threads threads,
            Log log) {
        this.policies = policies;
        BodyParsers parsers = plugins.parsers();
        Clock clock = plugins.clock();
        Timer timer = threads.timer();
        Executor workers = threads.workers();
        List<CallInterceptor> ofCalls = plugins.callInterceptors();
        List<AttemptInterceptor> ofAttempts = plugins.attemptInterceptors();
        interceptsAttempts = !ofAttempts.isEmpty();
        boolean remote = plugins.store() != null && plugins.store().isRemote();
        CredentialHeaders credentialHeaders = CredentialHeaders.of(settings);
        Credentials credentials = new Credentials(credentialHeaders);
        Cookies cookies = new Cookies(plugins.cookies(), log);
        Reauthentication auth =
                new Reauthentication(plugins.authenticator(), credentials, settings.get(Keys.TIMEOUT), workers);
        BodyReader reader = new BodyReader(settings.get(Keys.MAX_SIZE), Keys.MAX_SIZE.key());
        RetryBudget retries = new RetryBudget();
        breakers = new PerOrigin<>(breaker -> breaker.isIdle(clock.millis()));
        cache = new ResponseCache(plugins.store(), rulesOf(settings), clock, credentialHeaders, log);
        rewriting = new Rewriting(plugins.rewriters(), ofAttempts, policies, parsers, credentials, cookies);

        first = link(
                List.of(
                        next -> ofCalls.isEmpty() ? next : new CallInterceptorStage(ofCalls, rewriting, parsers, next),
                        next -> new FollowUpStage(rewriting, new Redirects(settings), auth, parsers, next),
                        next -> new CacheStage(cache, lookUps, credentials, memory, background, parsers, next),
                        next -> new StreamMergeStage(timer, next),
                        next -> new MergeStage(memory, next),
                        next -> new LeaseStage(settings, remote, lookUps, timer, next),
                        next -> new StoreStage(memory, reader.maxBytes(), next),
                        next -> new RetryStage(retries, parsers, clock, timer, log, next),
                        next -> new HedgeStage(retries, timer, next),
                        next -> new BreakerStage(breakers, clock, next),
                        next -> new RateLimitStage(limiters, clock, timer, workers, next),
                        next -> ofAttempts.isEmpty()
                                ? next
                                : new AttemptInterceptorStage(ofAttempts, credentials, workers, next),
                        next -> new InvalidationStage(cache, rewriting, credentials, workers, next),
                        next -> new BodyStage(reader, memory, threads.afterExchange(), log, next),
                        next -> new AdmissionStage(slots, threads.network(), threads.platformNetwork(), next)),
                new TransportStage(credentials, cookies, clock, log));
    }

    private static Stage link(List<UnaryOperator<Stage>> stages, Stage last) {
        Stage chain = last;
        for (int i = stages.size() - 1; i >= 0; i--) {
            chain = stages.get(i).apply(chain);
        }
        return chain;
    }

    private static CacheRules rulesOf(Settings settings) {
        return new CacheRules(
                settings.get(Keys.SHARED_MODE),
                Math.min(settings.get(Keys.STALE_IF_ERROR).toMillis(), Long.MAX_VALUE / 4),
                settings.find(Keys.LIFETIMES).orElse(Lifetimes.NONE),
                settings.get(Keys.HEURISTIC));
    }

    @Override
    public void start(RequestSpec spec, Scope scope, Callback callback) {
        if (interceptsAttempts) {
            scope.trace().setInterceptedOrigin(AttemptInterceptorStage.interceptedOrigin());
        }
        first.proceed(Hop.of(spec, policies.of(spec.url().origin())), scope, callback);
    }

    public int openBreakers() {
        return breakers.sum(breaker -> breaker.isOpen() ? 1 : 0);
    }

    public int rateLimited() {
        return limiters.sum(RateLimiter::waiting);
    }

    public ResponseCache cache() {
        return cache;
    }

    /** Returns the names under which a GET of the URL may be stored. */
    public Set<String> resourcesOf(Url url) {
        return rewriting.resourcesOf(url, policies.general().timeout());
    }
}
