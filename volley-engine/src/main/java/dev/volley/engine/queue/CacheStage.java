package dev.volley.engine.queue;

import dev.volley.Method;
import dev.volley.engine.caching.CacheRules;
import dev.volley.engine.caching.Fetch;
import dev.volley.engine.caching.Lookup;
import dev.volley.engine.caching.Reply;
import dev.volley.engine.caching.ResponseCache;
import dev.volley.engine.caching.StoredResponse;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The steps of a cacheable job before it goes to the network, and of the jobs that wait for it. */
final class CacheStage {
    final CacheDispatcher dispatcher;
    private final ResponseCache cache;
    private final Credentials credentials;
    private final ByteBudget budget;
    private final CacheCounts counts;
    private final Flights flights;
    private final Pipeline pipeline;
    private final Endings endings;
    private final Executor workers;

    CacheStage(Context context, Pipeline pipeline) {
        this.pipeline = pipeline;
        cache = context.cache;
        credentials = context.credentials;
        budget = context.limits.budget();
        counts = context.cacheCounts;
        endings = context.endings;
        workers = context.workers;
        flights = new Flights(pipeline.network);
        dispatcher = new CacheDispatcher(cache.isRemote(), job -> endings.guard(job, () -> take(job)), context.log);
    }

    boolean handles(Job job, Hop hop) {
        Method method = hop.request().method();
        return cache.isPresent()
                && job.spec.shouldCache()
                && job.spec.destination() == null
                && (method.equals(Method.GET) || method.equals(Method.HEAD));
    }

    private void take(Job job) {
        if (job.isRunning()) {
            job.mark("cache-queue-take");
            lookUp(job, true);
        }
    }

    private void lookUp(Job job, boolean firstLook) {
        Hop hop = job.hop();
        int stamp = flights.stamp(hop.resource());
        Lookup lookup = cache.lookUp(hop.request(), hop.resource(), credentials.partition(hop));
        CacheRules.Verdict verdict = lookup.verdict();
        boolean answered = verdict == CacheRules.Verdict.USE || verdict == CacheRules.Verdict.UNAVAILABLE;
        Reply answer = answered ? lookup.answer() : null;
        long bytes = answer != null && answer.isSuccess() ? answer.body().length : 0;
        job.lookup = null;
        if (!budget.admit(job, bytes, () -> dispatcher.dispatch(job))) {
            return;
        }
        job.lookup = lookup;
        if (answer != null) {
            job.mark(verdict == CacheRules.Verdict.USE ? "cache-hit" : "cache-miss");
            pipeline.act(job, answer, workers);
            return;
        } else if (verdict == CacheRules.Verdict.FETCH) {
            if (firstLook) {
                job.mark(lookup.isMiss() ? "cache-miss" : "cache-hit-expired");
            }
        } else if (job.served == null && !job.isBackground() && !serveStale(job, lookup, stamp)) {
            return;
        }
        fetch(job, firstLook ? OptionalInt.of(stamp) : OptionalInt.empty());
    }

    /** Returns whether the job itself goes on to refresh, as one does whose listener can be called twice. */
    private boolean serveStale(Job job, Lookup lookup, int stamp) {
        job.mark("cache-hit-refresh-needed");
        Reply stale = lookup.answer();
        if (job.recipient instanceof ListenerRecipient<?> listener && stale.isSuccess() && lookup.canMerge()) {
            counts.count(stale);
            endings.answerForNow(job, listener, stale);
            return true;
        }
        Job refresh = flights.isFlying(lookup.key()) ? null : pipeline.startRefresh(job, lookup.forRefresh());
        if (refresh != null) {
            endings.guard(refresh, () -> fetch(refresh, OptionalInt.of(stamp)));
        }
        pipeline.act(job, stale, workers);
        return false;
    }

    /** The stamp is that of the job's look-up, if it has not looked twice already. */
    private void fetch(Job job, OptionalInt stamp) {
        Flights.Role role =
                job.lookup().canMerge() || job.isBackground() ? flights.join(job, stamp) : Flights.Role.FETCH;
        switch (role) {
            case FETCH -> pipeline.network.dispatch(job);
            case WAIT -> job.mark("waiting-for-response");
            case LOOK_AGAIN -> lookUp(job, false);
        }
    }

    /** Gives the response of a job's fetch to the jobs that wait for it, or sends them on. */
    void landed(Job leader, Fetch fetch, Reply reply) {
        Lookup lookup = leader.lookup();
        StoredResponse kept = fetch.kept();
        boolean shareable = kept != null && cache.isShareable(kept);
        if (!shareable && (reply.status() >= 500 || Retries.isTransient(reply.status()))) {
            failed(leader, reply.isOriginFailure());
            return;
        } else if (lookup.canMerge()) {
            flights.setShareable(lookup, shareable);
        }
        List<Job> waiters = flights.land(leader);
        // Read after the landing: a job that joined after a write had finished is then among the waiters.
        boolean outdated = shareable && !waiters.isEmpty() && fetch.isOutdatedAnywhere();
        for (Job waiter : waiters) {
            endings.guard(waiter, () -> {
                Reply shared = kept == null || !shareable || outdated ? null : cache.share(waiter.lookup(), kept);
                if (shared != null) {
                    waiter.mark("merged-response");
                    pipeline.act(waiter, shared, workers);
                } else if (shareable) {
                    dispatcher.dispatch(waiter);
                } else {
                    pipeline.network.dispatch(waiter);
                }
            });
        }
    }

    /** Lets the next waiter try, after a job's fetch has failed for good. In an outage, stale entries may serve. */
    void failed(Job leader, boolean outage) {
        for (Job waiter : flights.land(leader)) {
            endings.guard(waiter, () -> {
                if (!outage || !serveOnError(waiter, workers)) {
                    fetch(waiter, OptionalInt.empty());
                }
            });
        }
    }

    /** Answers the job from a stale entry if the rules allow that when the origin fails, and returns whether it did. */
    boolean serveOnError(Job job, Executor nearby) {
        Reply stale = staleFor(job);
        if (stale != null) {
            job.mark("cache-hit-stale-on-error");
            pipeline.act(job, stale, nearby);
        }
        return stale != null;
    }

    @Nullable
    Reply staleFor(Job job) {
        Lookup lookup = job.lookup;
        return lookup == null || job.isBackground() || job.served != null ? null : cache.onError(lookup);
    }
}
