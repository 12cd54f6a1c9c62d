package dev.volley.engine.queue;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.volley.AuthFailureError;
import dev.volley.Body;
import dev.volley.NetworkResponse;
import dev.volley.Response;
import dev.volley.TimeoutError;
import dev.volley.VolleyError;
import dev.volley.engine.caching.Fetch;
import dev.volley.engine.caching.Lookup;
import dev.volley.engine.caching.Reply;
import dev.volley.engine.caching.ResponseCache;
import dev.volley.internal.access.EngineAccess;
import dev.volley.spi.NetworkRequest;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Leads a job from step to step. Each method runs one step, and leaves the job where the next one finds it. */
final class Pipeline {
    final NetworkDispatcher network;
    final CacheStage cacheStage;
    private final Context context;
    private final Endings endings;
    private final Retries retries;
    private final Redirects redirects;
    private final Attempt.Means means;

    Pipeline(Context context, Parts parts) {
        this.context = context;
        endings = context.endings;
        retries = new Retries(parts.settings(), parts.clock());
        redirects = new Redirects(parts.settings());
        means = new Attempt.Means(parts.network(), context.cookies, context.invalidation, context.limits, context.log);
        network = new NetworkDispatcher(parts.settings(), context, this::attempt);
        cacheStage = new CacheStage(context, this);
    }

    /** The first step, on the thread that added the request. */
    void start(Job job, NetworkRequest request) {
        try {
            route(job, context.hops.first(job.spec, request));
        } catch (Throwable t) {
            endings.fail(job, Failures.of(t, "a plugin"), context.workers);
        }
    }

    /** Returns a job of its own that is ready to fetch what another found stale, or null if there is no room. */
    @Nullable
    Job startRefresh(Job origin, Lookup lookup) {
        Job job = context.intake.admitRefresh(origin, lookup.request());
        if (job != null) {
            job.hop = origin.hop().sending(lookup.request());
            job.lookup = lookup;
        }
        return job;
    }

    private void route(Job job, Hop hop) {
        job.lookup = null;
        job.fetch = null;
        job.hop = hop;
        job.waits = 0;
        if (cacheStage.handles(job, hop)) {
            cacheStage.dispatcher.dispatch(job);
        } else if (ResponseCache.isOnlyIfCached(hop.request().headers())) {
            endings.answer(job, Lookup.unavailable(), context.workers);
        } else {
            network.dispatch(job);
        }
    }

    /** Runs in a network slot. */
    private void attempt(Job job, Executor nearby) {
        job.mark("network-queue-take");
        Lookup lookup = job.lookup;
        try (Fetch fetch = lookup == null ? null : context.cache.beginFetch(lookup)) {
            job.fetch = fetch;
            Attempt attempt = new Attempt(job, fetch, means);
            try {
                Reply reply = exchange(job, attempt, nearby);
                if (reply != null) {
                    received(job, reply, fetch, nearby);
                }
            } finally {
                attempt.release();
            }
        }
    }

    /** Returns null if the exchange failed, which it has then dealt with. */
    private @Nullable Reply exchange(Job job, Attempt attempt, Executor nearby) {
        job.beginExchange();
        if (job.recipient.hasCaller()) {
            context.jobs.reschedule(job);
        }
        VolleyError error;
        try {
            return attempt.run();
        } catch (VolleyError e) {
            error = e;
        } finally {
            job.endExchange();
            retries.count(job);
        }
        if (job.recipient.isInterrupted()) {
            endings.cancel(job);
        }
        boolean outage = Retries.isOutage(error);
        if (job.isRunning() && !(outage && attempt.canBeRepeated() && retry(job, error, attempt.mayHaveSent()))) {
            cacheStage.failed(job, outage);
            if (!outage || !cacheStage.serveOnError(job, nearby)) {
                Lookup lookup = job.lookup;
                if (outage && lookup != null && context.cache.withholds(lookup)) {
                    EngineAccess.keep(error, endings.responseOf(job, Lookup.unavailable()));
                }
                endings.fail(job, error, nearby);
            }
        }
        return null;
    }

    private void received(Job job, Reply reply, @Nullable Fetch fetch, Executor nearby) {
        job.mark("network-http-complete");
        if (Retries.isTransient(reply.status())
                && retry(job, Failures.ofStatus(endings.responseOf(job, reply), reply.source()), true)) {
            return;
        } else if (fetch == null) {
            act(job, reply, nearby);
            return;
        } else if (reply.isOriginFailure() && context.cache.onError(job.lookup()) != null) {
            // The error must not take the place of an entry that can still serve.
            cacheStage.failed(job, true);
            if (!cacheStage.serveOnError(job, nearby)) {
                act(job, reply, nearby);
            }
            return;
        }
        Reply answer = fetch.complete(reply);
        if (answer == null) {
            job.lookup = job.lookup().asMiss();
            network.dispatch(job);
            return;
        } else if (answer.source() == Response.Source.REVALIDATED) {
            job.mark("not-modified");
        } else if (fetch.kept() != null) {
            job.mark("network-cache-written");
        }
        cacheStage.landed(job, fetch, answer);
        act(job, answer, nearby);
    }

    /** Has the timer send the job again, if that is allowed. Until then it holds no thread and no slot. */
    private boolean retry(Job job, VolleyError error, boolean mayHaveSent) {
        long pause = retries.pause(job, error, mayHaveSent);
        if (pause == Retries.GIVE_UP) {
            return false;
        }
        job.fetch = null;
        job.retries++;
        job.mark("network-retry");
        job.resumeNanos = Job.after(Job.now(), pause);
        context.jobs.reschedule(job);
        return true;
    }

    /** Acts on a hop's reply, wherever that came from: follows it, answers its challenge, or ends the job with it. */
    void act(Job job, Reply reply, Executor nearby) {
        if (job.isBackground()) {
            endings.answer(job, reply, nearby);
            return;
        } else if (job.lookup != null && job.served == null) {
            context.cacheCounts.count(reply);
        }
        Hop hop = job.hop();
        int status = reply.status();
        if (Redirects.isRedirect(status)) {
            NetworkRequest next = redirects.follow(hop, endings.responseOf(job, reply));
            job.mark("redirect");
            route(job, context.hops.redirected(job.spec, hop, next));
        } else if ((status == 401 || status == 403) && mayReauthenticate(job, hop)) {
            reauthenticate(job, hop, reply);
        } else {
            endings.answer(job, reply, nearby);
        }
    }

    private boolean mayReauthenticate(Job job, Hop hop) {
        if (hop.refreshed().size() > 0) {
            context.reauthentication.refused(hop.refreshed());
        }
        return job.mayAuthenticate
                && !hop.foreign()
                && hop.asked().body().map(Body::canOpen).orElse(true);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The guard ends the job if the callback throws.
    private void reauthenticate(Job job, Hop hop, Reply reply) {
        job.mayAuthenticate = false;
        job.mark("auth-refresh");
        NetworkResponse challenge = endings.responseOf(job, reply);
        context.reauthentication
                .refresh(job, challenge)
                .whenComplete((headers, thrown) -> endings.guard(job, () -> {
                    if (thrown != null) {
                        Throwable cause = requireNonNullElse(thrown.getCause(), thrown);
                        throw new AuthFailureError(
                                "the server answered " + reply.status() + ", and the authenticator threw "
                                        + cause.getClass().getName(),
                                challenge,
                                cause);
                    } else if (headers.isPresent()) {
                        route(job, context.hops.reauthenticated(job.spec, hop, headers.get()));
                    } else {
                        endings.answer(job, reply, context.workers);
                    }
                }));
    }

    /** The timer's step, for a job that is due: past its deadline, interrupted, or at the end of its pause. */
    void onTimer(Job job, long now) {
        if (job.deadlineNanos <= now) {
            expire(job);
            return;
        } else if (job.inExchange && job.recipient.isInterrupted()) {
            // A stack may interrupt the thread for a moment to abort, so only the caller can tell that it is meant.
            job.abortExchange();
        } else if (job.resumeNanos <= now) {
            job.resumeNanos = Job.NEVER;
            network.dispatch(job);
        }
        context.jobs.reschedule(job);
    }

    private void expire(Job job) {
        Reply stale = job.isRunning() ? cacheStage.staleFor(job) : null;
        if (stale != null && stale.isSuccess()) {
            job.mark("cache-hit-stale-on-error");
            context.cacheCounts.count(stale);
            endings.answer(job, stale, context.workers);
            return;
        }
        long millis = NANOSECONDS.toMillis(job.deadlineNanos - job.startNanos);
        String where = job.inExchange ? "the server" : job.isRunning() ? "its turn" : "its parser";
        endings.cutShort(
                job, new TimeoutError("its deadline of " + millis + " ms passed while it waited for " + where, null));
    }
}
