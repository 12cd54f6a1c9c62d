package dev.volley.engine.call;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.volley.Body;
import dev.volley.InvalidRequestError;
import dev.volley.QueueClosedError;
import dev.volley.QueueFullError;
import dev.volley.Request;
import dev.volley.Response;
import dev.volley.VolleyError;
import dev.volley.engine.body.BodyParsers;
import dev.volley.engine.settings.Keys;
import dev.volley.engine.settings.OriginPolicies;
import dev.volley.engine.support.Log;
import dev.volley.engine.support.Threads;
import dev.volley.engine.support.Timer;
import dev.volley.internal.access.EngineAccess;
import dev.volley.internal.access.RequestSpec;
import dev.volley.internal.access.Run;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.Settings;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a call of a request and starts it, unless the queue is full or closed. */
public final class Intake {
    private final Calls calls;
    private final WaitingLimit limit;
    private final Listeners listeners;
    private final List<QueueObserver> observers;
    private final BodyParsers parsers;
    private final Timer timer;
    private final Runner workers;
    private final Runner parser;
    private final Log log;
    private final OriginPolicies policies;
    private final long maxBufferedBody;
    private final boolean streamsKeepDeadline;
    private final AtomicBoolean closed = new AtomicBoolean();

    public Intake(
            Settings settings,
            OriginPolicies policies,
            Calls calls,
            WaitingLimit limit,
            Listeners listeners,
            List<QueueObserver> observers,
            BodyParsers parsers,
            Threads threads,
            Log log) {
        this.calls = calls;
        this.limit = limit;
        this.listeners = listeners;
        this.observers = observers;
        this.parsers = parsers;
        this.log = log;
        timer = threads.timer();
        workers = new Runner.Pooled(threads.workers());
        parser = new Runner.Pooled(threads.parser());
        this.policies = policies;
        maxBufferedBody = settings.get(Keys.MAX_SIZE);
        streamsKeepDeadline = settings.get(Keys.STREAM_DEADLINE);
    }

    public <T> Response<T> send(Request<T> request, Work work) {
        BlockingRecipient<T> recipient = new BlockingRecipient<>(request, new CallerThread(timer));
        return recipient.await(admit(recipient, work));
    }

    public <T> CompletableFuture<Response<T>> submit(Request<T> request, Work work) {
        FutureRecipient<T> recipient = new FutureRecipient<>(request, workers);
        try {
            admit(recipient, work);
        } catch (QueueFullError | QueueClosedError refusal) {
            recipient.onError(refusal);
        }
        return recipient.future();
    }

    public <T> void add(Request<T> request, Work work) {
        admit(new ListenerRecipient<>(request, parser, listeners), work);
    }

    /** Starts a call that nobody waits for, unless the queue is full or closed. */
    public void runInBackground(RequestSpec spec, Work work) {
        try {
            start(new BackgroundRecipient(Request.get(spec.url().origin(), Void.class), workers), spec, work);
        } catch (QueueFullError | QueueClosedError refusal) {
            Log.debug("A refresh in the background was left out: " + refusal.getMessage());
        }
    }

    /** Refuses all further requests. Returns false if the intake was closed already. */
    public boolean close() {
        return !closed.getAndSet(true);
    }

    private Run admit(Recipient<?> recipient, Work work) {
        Request<?> request = recipient.request();
        RequestSpec spec;
        try {
            spec = EngineAccess.get().read(request);
        } catch (RuntimeException e) {
            VolleyError error = e instanceof VolleyError known ? known : new InvalidRequestError(describe(e), e);
            RequestSpec bare = RequestSpec.bare(request.getMethod(), request.getUrl());
            return start(recipient, bare, (unread, scope, callback) -> scope.fail(error));
        }
        if (spec.flags().streams() && EngineAccess.get().mayReconnect(request)) {
            calls.addEventStream(request);
        }
        return start(recipient, spec, work);
    }

    private <T> Run start(Recipient<T> recipient, RequestSpec spec, Work work) {
        Runnable leave = enter(spec);
        Call<T> call = new Call<>(
                recipient,
                spec,
                parsers.after(spec.parser()),
                allowedNanos(spec),
                streamsKeepDeadline || spec.deadline() != null,
                timer,
                workers,
                log);

        try {
            call.claim();
        } catch (IllegalStateException alreadyRunning) {
            leave.run();
            throw alreadyRunning;
        }
        call.observe(observe(spec), recipient.isVisible() ? listeners.of(recipient.request(), spec.body()) : null);
        call.start(calls.add(call, leave), work);
        if (calls.wereCutShort()) {
            call.cutShort(new QueueClosedError("the queue is closed"));
        }
        return call;
    }

    private Runnable enter(RequestSpec spec) {
        try {
            if (closed.get()) {
                throw new QueueClosedError("the queue is closed");
            }
            return limit.enter(spec.url().origin());
        } catch (QueueFullError | QueueClosedError refusal) {
            EngineAccess.get().locate(refusal, spec.method() + " " + spec.url(), 0);
            throw refusal;
        }
    }

    private @Nullable Observation observe(RequestSpec spec) {
        return observers.isEmpty()
                ? null
                : Observation.start(observers, policies.of(spec.url().origin()).requestOf(spec), log);
    }

    /** A download or a long upload has no deadline unless it asks for one, since its time depends on its size. */
    private long allowedNanos(RequestSpec spec) {
        Body body = spec.body();
        boolean streams = spec.destination() != null
                || (body != null
                        && EngineAccess.get().unwritten(body) == null
                        && (body.length() < 0 || body.length() > maxBufferedBody));
        Duration deadline = spec.deadline();
        return deadline != null
                ? NANOSECONDS.convert(deadline)
                : streams ? Timer.NEVER : policies.of(spec.url().origin()).deadlineNanos(spec.flags());
    }

    /**
     * Describes the exception. Only the API's own messages are repeated, because one from an overridden getter may hold
     * a token or a URL's secrets.
     */
    private static String describe(RuntimeException thrown) {
        boolean ours = Stream.of(thrown.getStackTrace())
                .map(StackTraceElement::getClassName)
                .filter(name -> !name.startsWith("java."))
                .limit(1)
                .anyMatch(name -> name.matches("dev\\.volley\\.(internal\\.)?[^.]+"));
        return ours
                ? thrown.toString()
                : "one of its getters threw " + thrown.getClass().getName();
    }
}
