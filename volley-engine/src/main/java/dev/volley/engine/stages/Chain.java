package dev.volley.engine.stages;

import dev.volley.DefaultRetryPolicy;
import dev.volley.RetryPolicy;
import dev.volley.Url;
import dev.volley.engine.body.BodyParsers;
import dev.volley.engine.body.BodyReader;
import dev.volley.engine.caching.CacheRules;
import dev.volley.engine.caching.Lifetimes;
import dev.volley.engine.caching.ResponseCache;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Scope;
import dev.volley.engine.call.Work;
import dev.volley.engine.origin.MemoryBudget;
import dev.volley.engine.origin.NetworkDispatcher;
import dev.volley.engine.settings.Keys;
import dev.volley.engine.support.Log;
import dev.volley.engine.support.Threads;
import dev.volley.internal.access.RequestSpec;
import dev.volley.spi.Settings;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/** The way of a request. It goes down this list, and its reply comes back up. */
public final class Chain implements Work {
    private final Stage first;
    private final Duration timeout;
    private final ResponseCache cache;
    private final Rewriting rewriting;

    /** {@code background} starts a call that nobody waits for. */
    public Chain(
            Settings settings,
            Plugins plugins,
            CacheDispatcher lookUps,
            NetworkDispatcher slots,
            MemoryBudget memory,
            BiConsumer<RequestSpec, Work> background,
            Threads threads,
            Log log) {
        timeout = settings.get(Keys.TIMEOUT);
        BodyParsers parsers = plugins.parsers();
        Clock clock = plugins.clock();
        Cookies cookies = new Cookies(plugins.cookies());
        Credentials credentials = new Credentials(settings, plugins.identity());
        Reauthentication auth = new Reauthentication(plugins.authenticator(), credentials, timeout, threads.workers());
        RetryPolicy policy = new DefaultRetryPolicy(timeout, settings.get(Keys.MAX_RETRIES), 0);
        BodyReader reader = new BodyReader(settings.get(Keys.MAX_SIZE), Keys.MAX_SIZE.key());
        cache = new ResponseCache(plugins.store(), rulesOf(settings), clock, credentials.names(), log);
        rewriting = new Rewriting(plugins.rewriters(), parsers, credentials, cookies);
        boolean remote = plugins.store() != null && plugins.store().isRemote();

        first = link(
                List.of(
                        next -> new FollowUpStage(rewriting, new Redirects(settings), auth, parsers, next),
                        next -> new CacheStage(cache, lookUps, credentials, memory, background, parsers, next),
                        next -> new MergeStage(memory, next),
                        next -> new LeaseStage(settings, remote, lookUps, threads.timer(), next),
                        next -> new StoreStage(memory, next),
                        next -> new RetryStage(settings, policy, parsers, clock, threads.timer(), log, next),
                        next -> new InvalidationStage(cache, rewriting, threads.workers(), next),
                        next -> new BodyStage(reader, memory, threads.afterExchange(), log, next),
                        next -> new AdmissionStage(slots, next)),
                new TransportStage(plugins.network(), policy, cookies, clock, log));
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
                settings.find(Keys.LIFETIMES).orElse(Lifetimes.NONE));
    }

    @Override
    public void start(RequestSpec spec, Scope scope, Callback callback) {
        first.proceed(Hop.of(spec, timeout), scope, callback);
    }

    public ResponseCache cache() {
        return cache;
    }

    /** Returns the names under which a GET of the URL may be stored. */
    public Set<String> resourcesOf(Url url) {
        return rewriting.resourcesOf(url, timeout);
    }
}
