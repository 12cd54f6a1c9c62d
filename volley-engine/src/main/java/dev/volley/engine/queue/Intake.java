package dev.volley.engine.queue;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.volley.Body;
import dev.volley.DefaultRetryPolicy;
import dev.volley.Headers;
import dev.volley.InvalidRequestError;
import dev.volley.Method;
import dev.volley.Priority;
import dev.volley.QueueClosedError;
import dev.volley.QueueFullError;
import dev.volley.Request;
import dev.volley.RetryPolicy;
import dev.volley.Url;
import dev.volley.VolleyError;
import dev.volley.engine.settings.Keys;
import dev.volley.engine.support.Ticker;
import dev.volley.internal.access.EngineAccess;
import dev.volley.internal.access.RequestSpec;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.Settings;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a job of a request, unless the queue is full or closed. */
final class Intake {
    final Duration timeout;
    private final Context context;
    private final List<QueueObserver> observers;
    private final Ticker timer;
    private final IntSupplier waiting;
    private final RetryPolicy defaultPolicy;
    private final long defaultDeadlineNanos;
    private final long maxBufferedBody;
    private final int maxWaiting;
    private final AtomicLong sequence = new AtomicLong();
    private final AtomicBoolean closed = new AtomicBoolean();

    Intake(Context context, Parts parts, Ticker timer, IntSupplier waiting) {
        this.context = context;
        this.timer = timer;
        this.waiting = waiting;
        observers = parts.observers();
        Settings settings = parts.settings();
        timeout = settings.get(Keys.TIMEOUT);
        defaultPolicy = new DefaultRetryPolicy(timeout, settings.get(Keys.MAX_RETRIES), 0);
        defaultDeadlineNanos = NANOSECONDS.convert(settings.get(Keys.DEADLINE));
        maxBufferedBody = settings.get(Keys.MAX_SIZE);
        maxWaiting = settings.get(Keys.MAX_WAITING);
    }

    /** Refuses requests from now on, and returns whether this call did that. */
    boolean close() {
        return !closed.getAndSet(true);
    }

    /**
     * Accepts the request and takes its first step.
     *
     * @return what cancels it
     * @throws VolleyError if the queue is full or closed
     */
    Runnable admit(Recipient<?> recipient, Pipeline pipeline) {
        Request<?> request = recipient.request;
        VolleyError unreadable = null;
        RequestSpec spec;
        try {
            spec = EngineAccess.read(request);
        } catch (RuntimeException e) {
            unreadable = e instanceof VolleyError error ? error : new InvalidRequestError(describe(e), e);
            spec = bare(request.getMethod(), request.getUrl(), Priority.NORMAL, null);
        }
        VolleyError refusal = reserve();
        if (refusal != null) {
            EngineAccess.locate(refusal, spec.method() + " " + spec.url(), 0);
            throw refusal;
        }
        NetworkRequest first = new NetworkRequest(spec.method(), spec.url(), spec.headers(), spec.body(), timeout);
        Job job = newJob(recipient, spec);
        job.fromListener = !(recipient instanceof ListenerRecipient<?>) && Listeners.isInside();
        job.mayAuthenticate = context.reauthentication.isAvailable();
        Runnable canceller = () -> context.endings.cancel(job);
        if (recipient instanceof FutureRecipient<?> future) {
            future.onFutureCancelled(canceller);
        }
        if (!register(job, first, canceller)) {
            canceller.run();
        } else if (unreadable != null) {
            context.endings.fail(job, unreadable, context.workers);
        } else if (job.isRunning()) {
            pipeline.start(job, first);
        }
        return canceller;
    }

    /** Returns a job for a refresh that nobody waits for, or null if the queue is full or closed. */
    @Nullable
    Job admitRefresh(Job origin, NetworkRequest request) {
        if (reserve() != null) {
            return null;
        }
        Job job = newJob(
                new Recipient.Nobody(request.url()),
                bare(request.method(), request.url(), origin.spec.priority(), origin.policy));
        register(job, request, () -> {});
        return job;
    }

    /** Counts one more job, or returns why not. */
    private @Nullable VolleyError reserve() {
        if (closed.get()) {
            return new QueueClosedError("the queue is closed");
        }
        if (context.unfinished.incrementAndGet() > maxWaiting && waiting.getAsInt() > maxWaiting) {
            context.unfinished.decrementAndGet();
            return new QueueFullError(maxWaiting + " requests are waiting already (" + Keys.MAX_WAITING + ")");
        }
        return null;
    }

    private Job newJob(Recipient<?> recipient, RequestSpec spec) {
        Body body = spec.body();
        boolean streams = spec.destination() != null
                || (body != null
                        && EngineAccess.unwritten(body) == null
                        && (body.length() < 0 || body.length() > maxBufferedBody));
        Duration deadline = spec.deadline();
        long allowed = deadline != null ? NANOSECONDS.convert(deadline) : streams ? Job.NEVER : defaultDeadlineNanos;
        RetryPolicy policy = spec.retryPolicy() != null ? spec.retryPolicy() : defaultPolicy;
        return new Job(recipient, spec, policy, allowed, sequence.incrementAndGet(), context.listeners);
    }

    /** Returns false if the request was cancelled beforehand. */
    private boolean register(Job job, NetworkRequest request, Runnable canceller) {
        boolean wanted;
        // The job's own lock keeps a cancellation out until there is a whole job to cancel.
        synchronized (job) {
            try {
                wanted = EngineAccess.begin(job.recipient.request, canceller, job.trail);
            } catch (IllegalStateException alreadyRunning) {
                context.unfinished.decrementAndGet();
                throw alreadyRunning;
            }
            context.jobs.add(job);
            job.observation = Observation.start(observers, request, context.log);
            job.markAt("add-to-queue", 0);
        }
        timer.wake();
        if (closed.get()) {
            // Closing may have looked for jobs before this one was there.
            context.endings.cutShort(job, new QueueClosedError("the queue is closed"));
        }
        return wanted;
    }

    /** Repeats only the API's own messages. One from an overridden getter may hold a token or a URL's secrets. */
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

    private static RequestSpec bare(Method method, Url url, Priority priority, @Nullable RetryPolicy policy) {
        return new RequestSpec(
                method, url, Headers.of(), null, null, priority, true, false, policy, null, null, null, null, null);
    }
}
