package dev.volley.engine.queue;

import dev.volley.engine.caching.CacheRules;
import dev.volley.engine.caching.Lifetimes;
import dev.volley.engine.caching.ResponseCache;
import dev.volley.engine.settings.Keys;
import dev.volley.engine.support.Log;
import dev.volley.engine.support.Ticker;
import dev.volley.engine.support.Workers;
import dev.volley.spi.Settings;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;

/** What the steps of one queue share. */
final class Context {
    final Log log = new Log();
    final Jobs jobs = new Jobs();
    final AtomicInteger unfinished = new AtomicInteger();
    final CacheCounts cacheCounts = new CacheCounts();
    /** Parses for futures, completes them, and runs the authenticator. */
    final Workers workers = new Workers("worker", Runtime.getRuntime().availableProcessors(), log);
    /** Parses for listeners. It is one thread wide unless that holds responses up, so it keeps their order. */
    final Workers listenerLane = new Workers("parser", 1, log);

    final Listeners listeners;
    final Credentials credentials;
    final Cookies cookies;
    final Hops hops;
    final ResponseCache cache;
    final Invalidation invalidation;
    final BodyBuffer.Limits limits;
    final Reauthentication reauthentication;
    final Endings endings;
    final Intake intake;

    Context(Parts parts, Ticker timer, IntSupplier waiting) {
        Settings settings = parts.settings();
        listeners = new Listeners(parts.delivery(), log);
        credentials = new Credentials(settings, parts.identity());
        cookies = new Cookies(parts.cookies());
        hops = new Hops(parts.rewriters(), parts.parsers(), credentials, cookies);
        CacheRules rules = new CacheRules(
                settings.get(Keys.SHARED_MODE),
                Math.min(settings.get(Keys.STALE_IF_ERROR).toMillis(), Long.MAX_VALUE / 4),
                settings.find(Keys.LIFETIMES).orElse(Lifetimes.NONE));
        cache = new ResponseCache(parts.cache(), rules, parts.clock(), credentials.names(), log);
        invalidation = new Invalidation(cache, hops);
        limits = BodyBuffer.Limits.of(settings);
        reauthentication = new Reauthentication(parts.authenticator(), credentials, workers);
        endings = new Endings(jobs, unfinished, listeners, parts.parsers(), workers, log);
        intake = new Intake(this, parts, timer, waiting);
    }
}
