package dev.volley.engine.queue;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.NetworkResponse;
import dev.volley.Response;
import dev.volley.Url;
import dev.volley.VolleyError;
import dev.volley.engine.caching.Reply;
import dev.volley.engine.support.Log;
import dev.volley.internal.access.EngineAccess;
import dev.volley.spi.RequestObserver;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The one place where a job ends: with a result, an error or a cancellation, whichever comes first. */
final class Endings {
    private static final long SLOW_NANOS = SECONDS.toNanos(3);

    private final Jobs jobs;
    private final AtomicInteger unfinished;
    private final Listeners listeners;
    private final BodyParsers parsers;
    private final Executor workers;
    private final Log log;
    /** With a ration of its own, so that a backlog does not crowd out other warnings. */
    private final Log slowLog = new Log();

    Endings(Jobs jobs, AtomicInteger unfinished, Listeners listeners, BodyParsers parsers, Executor workers, Log log) {
        this.jobs = jobs;
        this.unfinished = unfinished;
        this.listeners = listeners;
        this.parsers = parsers;
        this.workers = workers;
        this.log = log;
    }

    NetworkResponse responseOf(Job job, Reply reply) {
        return EngineAccess.response(
                reply.status(), reply.headers(), reply.body(), reply.isShared(), parsers.after(job.spec.parser()));
    }

    /** Runs a step, and ends the job if it throws. */
    void guard(Job job, Runnable step) {
        try {
            step.run();
        } catch (Throwable t) {
            fail(job, Failures.of(t, "a plugin"), workers);
        }
    }

    /** Ends a running job with the reply: a result for a success or a 304, and otherwise the status's error. */
    void answer(Job job, Reply reply, Executor nearby) {
        if (!reply.isSuccess() && reply.status() != 304) {
            fail(job, Failures.ofStatus(responseOf(job, reply), reply.source()), nearby);
        } else if (job.advance(Job.State.RUNNING, Job.State.PARSING)) {
            job.withdraw();
            Url url = job.hop().url();
            job.recipient.work(() -> parse(job, reply, url), nearby);
        }
    }

    /** Ends a running job with the error. */
    void fail(Job job, VolleyError error, Executor nearby) {
        if (job.advance(Job.State.RUNNING, Job.State.SETTLED)) {
            job.withdraw();
            job.recipient.work(() -> deliverError(job, error), nearby);
        }
    }

    /** Ends a job that has no outcome yet, even one that is being parsed. */
    void cutShort(Job job, VolleyError error) {
        if (job.cutShort()) {
            job.withdraw();
            job.recipient.work(() -> deliverError(job, error), workers);
        }
    }

    /** Gives a listener a stale response, while its job goes on to refresh that. */
    void answerForNow(Job job, ListenerRecipient<?> recipient, Reply reply) {
        Url url = job.hop().url();
        // An ending from the side must find both the served response and the delivery to wait for, or neither.
        synchronized (job) {
            if (job.isRunning()) {
                job.served = reply;
                recipient.deliverIntermediate(() -> parseIntermediate(job, reply, url));
            }
        }
    }

    private @Nullable Runnable parseIntermediate(Job job, Reply reply, Url url) {
        try {
            Runnable handOver = job.recipient.parse(responseOf(job, reply), url, reply.source(), true);
            job.mark("intermediate-response");
            return () -> {
                if (job.state() != Job.State.FINISHED) {
                    tell(job, handOver);
                }
            };
        } catch (Throwable unreadable) {
            // The refreshed response will be this job's first delivery, or its error.
            job.served = null;
            return null;
        }
    }

    void cancel(Job job) {
        if (job.advance(Job.State.SETTLED, Job.State.FINISHED)) {
            withdrawCancelled(job);
            tellCancelled(job);
        }
    }

    /** Marks all before it withdraws any, or a freed slot would go to a job that is about to be cancelled. */
    void cancelAll(List<Job> chosen) {
        List<Job> cancelled = chosen.stream()
                .filter(job -> job.advance(Job.State.SETTLED, Job.State.FINISHED))
                .toList();
        cancelled.forEach(this::withdrawCancelled);
        Map<Boolean, List<Job>> byCallbacks =
                cancelled.stream().collect(Collectors.partitioningBy(job -> job.recipient.hasCallbacks()));
        requireNonNull(byCallbacks.get(false)).forEach(this::tellCancelled);
        List<Job> calling = requireNonNull(byCallbacks.get(true));
        // One future's callback may wait for a later one of these, so workers cancel those too.
        calling.stream().skip(1).forEach(job -> workers.execute(job.recipient::onCancel));
        calling.forEach(this::tellCancelled);
    }

    private void withdrawCancelled(Job job) {
        job.withdraw();
        Observation observation = job.observation;
        release(job, true);
        if (observation != null) {
            observation.end(RequestObserver::onCancel);
        }
    }

    private void tellCancelled(Job job) {
        try {
            job.recipient.onCancel();
        } finally {
            forget(job);
        }
    }

    private void parse(Job job, Reply reply, Url url) {
        if (job.state() != Job.State.PARSING) {
            return;
        }
        Reply served = job.served;
        Runnable handOver = () -> {};
        if (served == null || !served.hasContentOf(reply)) {
            NetworkResponse response = responseOf(job, reply);
            try {
                handOver = job.recipient.parse(response, url, reply.source(), false);
            } catch (Throwable t) {
                if (job.advance(Job.State.PARSING, Job.State.SETTLED)) {
                    deliverError(job, Failures.ofParser(t, response));
                }
                return;
            }
            job.mark(reply.source() == Response.Source.NETWORK ? "network-parse-complete" : "cache-hit-parsed");
        }
        if (job.advance(Job.State.PARSING, Job.State.SETTLED)) {
            deliverResult(job, reply, reply.source(), handOver);
        }
    }

    private void deliverResult(Job job, Reply reply, Response.Source source, Runnable handOver) {
        job.mark("post-response");
        Observation observation = job.observation;
        if (observation != null) {
            observation.end(observer -> observer.onResponse(reply.status(), source));
        }
        deliver(job, handOver);
    }

    private void deliverError(Job job, VolleyError cause) {
        if (job.state() == Job.State.FINISHED) {
            return;
        }
        Reply served = job.served;
        if (served != null) {
            job.mark("refresh-failed");
            deliverResult(job, served, Response.Source.STALE, () -> {});
            return;
        }
        VolleyError error = asRequestSeesIt(job, cause);
        job.mark("post-error");
        Observation observation = job.observation;
        if (observation != null) {
            observation.end(observer -> observer.onError(error));
        }
        deliver(job, () -> job.recipient.onError(error));
    }

    private VolleyError asRequestSeesIt(Job job, VolleyError cause) {
        EngineAccess.locate(cause, job.toString(), job.attempts);
        try {
            VolleyError error = EngineAccess.parseError(job.recipient.request, cause);
            EngineAccess.locate(error, job.toString(), job.attempts);
            return error;
        } catch (Throwable t) {
            log.warn("parseNetworkError failed for " + job, t);
            return cause;
        }
    }

    private void deliver(Job job, Runnable handOver) {
        job.recipient.post(() -> {
            if (job.advance(Job.State.SETTLED, Job.State.FINISHED)) {
                try {
                    release(job, false);
                } finally {
                    tell(job, handOver);
                    forget(job);
                }
            }
        });
    }

    private void tell(Job job, Runnable handOver) {
        Observation observation = job.observation;
        if (observation == null) {
            runListener(job, handOver);
        } else {
            observation.deliver(() -> runListener(job, handOver));
        }
    }

    private void runListener(Job job, Runnable handOver) {
        try {
            handOver.run();
        } catch (Throwable t) {
            log.warn("The listener of " + job + " failed", t);
        }
    }

    /** Comes before the application is told, which may then add the request again. */
    private void release(Job job, boolean cancelled) {
        long elapsed = Job.now() - job.startNanos;
        job.markAt(cancelled ? "canceled" : "done", elapsed);
        ByteBudget.Lease lease = job.lease;
        if (lease != null) {
            lease.close();
        }
        unfinished.decrementAndGet();
        EngineAccess.end(job.recipient.request, cancelled);
        // Only a request that streams has no deadline, and its time depends on its size.
        if (elapsed > SLOW_NANOS && !cancelled && job.deadlineNanos != Job.NEVER) {
            slowLog.warn(() -> "Slow request: " + describe(job, elapsed), null);
        } else if (Log.isDebugging()) {
            Log.debug(describe(job, elapsed));
        }
    }

    private void forget(Job job) {
        listeners.tellFinished(job);
        jobs.remove(job);
    }

    private static String describe(Job job, long elapsedNanos) {
        return job + " took " + NANOSECONDS.toMillis(elapsedNanos) + " ms: " + job.trail.get();
    }
}
