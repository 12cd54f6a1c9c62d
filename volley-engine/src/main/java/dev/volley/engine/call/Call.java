package dev.volley.engine.call;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.NetworkResponse;
import dev.volley.ParseError;
import dev.volley.Response;
import dev.volley.TimeoutError;
import dev.volley.Url;
import dev.volley.VolleyError;
import dev.volley.engine.body.BodyParsers;
import dev.volley.engine.body.BodyStream;
import dev.volley.engine.body.Failures;
import dev.volley.engine.body.Reply;
import dev.volley.engine.support.Log;
import dev.volley.engine.support.Timer;
import dev.volley.internal.access.EngineAccess;
import dev.volley.internal.access.RequestSpec;
import dev.volley.internal.access.Run;
import dev.volley.spi.RequestObserver;
import java.io.InputStream;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of one request, from being added to being delivered. It ends exactly once, with a result, an error or a
 * cancellation, whichever comes first.
 *
 * <p>Those events race on different threads. Each tries to move the {@link State} forward under the call's lock, and
 * only the one that succeeds goes on to deliver its outcome.
 *
 * @param <T> the type of the result
 */
final class Call<T> implements Run, Scope.Owner, Callback {
    /** How long after the deadline a stale response may take to be read and parsed, or a committed call to end. */
    private static final long GRACE_NANOS = SECONDS.toNanos(1);

    /** Has its own rate limit, so that warnings about slow requests do not crowd out the others. */
    private static final Log SLOW_LOG = new Log();

    /** The call's registration in its queue's {@link Calls}. */
    interface Entry {
        void tagChanged();

        /**
         * Stops counting the call against the queue's limits, either now or when the given stream ends. Called just
         * before the outcome is delivered.
         */
        void release(@Nullable OpenStream stream);

        /** Unregisters the call. Called after the outcome has been delivered. */
        void remove();
    }

    /** The states, which a call only moves forward through. */
    private enum State {
        /** It is being set up. A cancellation is noted, and takes effect once that is done. */
        NEW,
        RUNNING,
        /** It has a reply, which the request is parsing. The deadline still applies. */
        PARSING,
        /** The outcome is decided. Only a cancellation can still prevent its delivery. */
        SETTLED,
        FINISHED
    }

    private final RequestSpec spec;
    private final BodyParsers parsers;
    private final boolean streamKeepsDeadline;
    private final Trace trace;
    private final Timer timer;
    private final Runner workers;
    private final Log log;

    /**
     * Cleared if a stream outlives the call. The stream's scope refers to this call, and must not keep the
     * application's stream reachable, or a dropped stream would never be collected.
     */
    private @Nullable Recipient<T> recipient;

    private volatile @Nullable OpenStream stream;
    private volatile Scope scope;
    private volatile State state = State.NEW;
    private volatile @Nullable IntermediateResponse interim;
    private volatile @Nullable Entry entry;
    private @Nullable Observation observation;
    private Listeners.@Nullable OfRequest listeners;
    private volatile Timer.@Nullable Timeout deadline;
    private @Nullable Thread starter;
    private boolean cancelledEarly;
    private boolean committed;

    Call(
            Recipient<T> recipient,
            RequestSpec spec,
            BodyParsers parsers,
            long allowedNanos,
            boolean streamKeepsDeadline,
            Timer timer,
            Runner workers,
            Log log) {
        this.recipient = recipient;
        this.spec = spec;
        this.parsers = parsers;
        this.streamKeepsDeadline = streamKeepsDeadline;
        this.timer = timer;
        this.workers = workers;
        this.log = log;
        trace = new Trace(spec.method(), spec.url());
        Rank rank = Rank.of(spec.priority(), trace.startNanos(), recipient.account());
        scope = new Scope(
                this, recipient.runner(), workers, trace, Timer.after(trace.startNanos(), allowedNanos), rank);
    }

    /**
     * Ties the request to this call.
     *
     * @throws IllegalStateException if the request belongs to another call that has not ended
     */
    void claim() {
        if (!EngineAccess.get().begin(recipient().request(), this, trace.trail())) {
            cancel();
        }
        recipient().attach(this);
    }

    void observe(@Nullable Observation observers, Listeners.@Nullable OfRequest audience) {
        observation = observers;
        listeners = audience;
        trace.begin(observers, audience);
    }

    /** Takes the first step, on the thread that added the request. */
    void start(Entry booked, Work work) {
        boolean cancelled;
        entry = booked;
        booked.tagChanged();
        Scope first = scope;
        synchronized (this) {
            state = State.RUNNING;
            cancelled = cancelledEarly;
        }
        if (cancelled) {
            cancel();
            return;
        }
        recipient().runner().beforeWaiting(this::startTimer);
        starter = Thread.currentThread();
        first.run(() -> work.start(spec, first, this));
        starter = null;
    }

    private void startTimer() {
        deadline = timer.schedule(scope.deadlineNanos(), workers::post, this::expire);
        if (hasEnded()) {
            stopTimer();
        }
    }

    private void stopTimer() {
        Timer.Timeout timeout = deadline;
        if (timeout != null) {
            timeout.cancel();
        }
    }

    Recipient<T> recipient() {
        return requireNonNull(recipient);
    }

    /** Returns the recipient, unless the call has ended and let go of it. */
    @Nullable
    Recipient<T> recipientIfAny() {
        return recipient;
    }

    long turn() {
        return scope.rank().turn();
    }

    boolean isInExchange() {
        return trace.isInExchange();
    }

    boolean hasEnded() {
        return state == State.FINISHED;
    }

    boolean isRunning() {
        return state.compareTo(State.RUNNING) <= 0;
    }

    /** Moves to the next state if the call has started and is not past {@code latest}, and returns whether it did. */
    private synchronized boolean advance(State latest, State next) {
        if (state == State.NEW || state.compareTo(latest) > 0) {
            return false;
        }
        state = next;
        return true;
    }

    @Override
    public void tagChanged() {
        Entry booked = entry;
        if (booked != null) {
            booked.tagChanged();
        }
    }

    @Override
    public void mark(String name) {
        trace.mark(name);
    }

    @Override
    public void onReply(Reply reply) {
        if (!spec.flags().accepts(reply.status())) {
            settle(Failures.ofStatus(parsers.responseOf(reply), reply.source()));
        } else if (advance(State.RUNNING, State.PARSING)) {
            work(() -> parse(reply), true);
        }
    }

    @Override
    public void onFailure(Failure failure) {
        settle(failure.error());
    }

    /** The scope stays open until the delivery, since the error may hold a body that counts against the budget. */
    private void settle(VolleyError error) {
        if (advance(State.RUNNING, State.SETTLED)) {
            work(() -> deliverError(error), true);
        }
    }

    @Override
    public void fail(VolleyError error) {
        if (advance(State.PARSING, State.SETTLED)) {
            abort(error);
        }
    }

    /**
     * As {@link #fail}, but gives a call that has committed to its effect a short time to end by itself. A download
     * commits just before it replaces its file, and should then report success.
     */
    void cutShort(VolleyError error) {
        synchronized (this) {
            if (committed) {
                scope.onClose(timer.schedule(Timer.now() + GRACE_NANOS, workers::post, () -> fail(error))::cancel);
                return;
            } else if (!advance(State.PARSING, State.SETTLED)) {
                return;
            }
        }
        abort(error);
    }

    private void abort(VolleyError error) {
        scope.close();
        work(() -> deliverError(error), false);
    }

    @Override
    public synchronized boolean commit() {
        committed = state == State.RUNNING;
        return committed;
    }

    private void expire() {
        Scope expired = scope;
        String where = trace.isInExchange() ? "the server" : isRunning() ? "its turn" : "its parser";
        long millis = NANOSECONDS.toMillis(expired.deadlineNanos() - trace.startNanos());
        TimeoutError error =
                new TimeoutError("its deadline of " + millis + " ms passed while it waited for " + where, null);
        BiConsumer<Scope, Callback> fallback = expired.fallback();
        Scope grace = expired.renewed();
        synchronized (this) {
            if (fallback != null && advance(State.RUNNING, State.PARSING)) {
                scope = grace;
            }
        }
        if (fallback == null || scope != grace) {
            cutShort(error);
            return;
        }
        expired.close();
        grace.onClose(timer.schedule(Timer.now() + GRACE_NANOS, workers::post, () -> cutShort(error))::cancel);
        Callback stale = Callback.of(
                reply -> {
                    if (reply.isSuccess()) {
                        parse(reply);
                    } else {
                        cutShort(error);
                    }
                },
                failure -> cutShort(error));
        grace.post(() -> fallback.accept(grace, stale));
    }

    @Override
    public void cancel() {
        if (withdraw()) {
            tellCancelled();
        }
    }

    /**
     * Marks the call as cancelled, frees its resources and tells its observers, but runs none of its callbacks. If this
     * returns true, the caller must then call {@link #tellCancelled}.
     */
    boolean withdraw() {
        synchronized (this) {
            cancelledEarly = true;
            if (!advance(State.SETTLED, State.FINISHED)) {
                return false;
            }
        }
        release(true);
        report(RequestObserver::onCancel);
        return true;
    }

    void tellCancelled() {
        try {
            recipient().onCancel();
        } finally {
            forget();
        }
    }

    @Override
    public boolean offerInterim(Reply stale) {
        IntermediateResponse offered = new IntermediateResponse(stale.status());
        synchronized (this) {
            if (state != State.RUNNING
                    || interim != null
                    || !recipient().takesInterim()
                    || spec.flags().streams()) {
                return false;
            }
            interim = offered;
        }
        Url url = trace.url();
        recipient().runner().post(() -> deliverInterim(offered, stale, url));
        return true;
    }

    private void deliverInterim(IntermediateResponse offered, Reply stale, Url url) {
        Response<T> response;
        try {
            offered.remember(stale.body());
            response = EngineAccess.get().parse(recipient().request(), parsers.responseOf(stale), url, true);
        } catch (Throwable unreadable) {
            // The refreshed response will be this call's first delivery, or its error.
            stale.release();
            offered.end(false);
            return;
        }
        trace.mark("intermediate-response");
        recipient().deliver(() -> {
            stale.release();
            if (state != State.FINISHED) {
                tell(() -> recipient().onResponse(response));
            }
            offered.end(true);
        });
    }

    /**
     * Runs a task that calls the request's own code, such as its parser. The task never runs inside the method that
     * adds the request, since the application may call that method from a callback.
     */
    private void work(Runnable task, boolean mayRunHere) {
        Runner runner = recipient().runner();
        IntermediateResponse first = interim;
        if (first != null) {
            first.afterwards(() -> runner.post(task));
        } else if (mayRunHere && !Thread.currentThread().equals(starter) && runner.isCurrent()) {
            task.run();
        } else {
            runner.post(task);
        }
    }

    private void parse(Reply reply) {
        if (state != State.PARSING) {
            return;
        }
        IntermediateResponse first = interim;
        Runnable handOver = () -> {};
        if (first == null || !first.wasToldContentOf(reply)) {
            NetworkResponse received = parsers.responseOf(reply, open(reply.stream()));
            try {
                Response<T> response = EngineAccess.get().parse(recipient().request(), received, trace.url(), false);
                handOver = () -> recipient().onResponse(response);
            } catch (Throwable t) {
                if (advance(State.PARSING, State.SETTLED)) {
                    VolleyError error = Failures.ofParser(t, received);
                    if (error instanceof ParseError && !BodyParsers.lacksParser(error)) {
                        trace.reportUnreadable();
                    }
                    stream = null;
                    deliverError(error);
                }
                return;
            }
            trace.mark(reply.source() == Response.Source.NETWORK ? "network-parse-complete" : "cache-hit-parsed");
            if (deadline == null && trace.lastMarkNanos() >= scope.deadlineNanos()) {
                // The call never had to wait, so no timer was started for it.
                expire();
            }
        }
        if (advance(State.PARSING, State.SETTLED)) {
            deliverResult(reply.status(), reply.source(), handOver);
        }
    }

    private @Nullable InputStream open(@Nullable BodyStream body) {
        if (body == null) {
            return null;
        }
        long deadlineNanos = streamKeepsDeadline ? scope.deadlineNanos() : Timer.NEVER;
        OpenStream opened = new OpenStream(body.in(), scope, deadlineNanos, timer, workers, log);
        stream = opened;
        return opened.open(recipient().request());
    }

    private void deliverResult(int status, Response.Source source, Runnable handOver) {
        trace.mark("post-response");
        report(observer -> observer.onResponse(status, source));
        deliver(handOver);
    }

    private void deliverError(VolleyError cause) {
        IntermediateResponse first = interim;
        if (state == State.FINISHED) {
            return;
        } else if (first != null && first.wasTold()) {
            trace.mark("refresh-failed");
            deliverResult(first.status(), Response.Source.STALE, () -> {});
            return;
        }
        VolleyError error = asRequestSeesIt(cause);
        trace.mark("post-error");
        report(observer -> observer.onError(error));
        deliver(() -> recipient().onError(error));
    }

    private VolleyError asRequestSeesIt(VolleyError cause) {
        EngineAccess access = EngineAccess.get();
        access.locate(cause, trace.toString(), trace.attempts());
        try {
            VolleyError error = access.parseError(recipient().request(), cause);
            access.locate(error, trace.toString(), trace.attempts());
            return error;
        } catch (Throwable t) {
            log.warn("parseNetworkError failed for " + trace, t);
            return cause;
        }
    }

    private void deliver(Runnable handOver) {
        recipient().deliver(() -> {
            if (advance(State.SETTLED, State.FINISHED)) {
                try {
                    release(false);
                } finally {
                    tell(handOver);
                    forget();
                }
            }
        });
    }

    private void report(Consumer<RequestObserver> outcome) {
        if (observation != null) {
            observation.end(outcome);
        }
    }

    private void tell(Runnable handOver) {
        Runnable guarded = () -> {
            try {
                handOver.run();
            } catch (Throwable t) {
                log.warn("The listener of " + trace + " failed", t);
            }
        };
        if (observation == null) {
            guarded.run();
        } else {
            observation.deliver(guarded);
        }
    }

    /**
     * Frees the call's resources and detaches it from the request. This must precede the delivery, because a listener
     * may add the same request again.
     */
    private void release(boolean cancelled) {
        Scope last = scope;
        OpenStream open = cancelled || !last.isOpen() ? null : stream;
        if (open == null) {
            last.close();
        }
        stopTimer();
        trace.end(cancelled, last.deadlineNanos() != Timer.NEVER, SLOW_LOG);
        requireNonNull(entry).release(open);
        EngineAccess.get().end(recipient().request(), cancelled, open == null ? null : open::cancel);
    }

    private void forget() {
        if (listeners != null) {
            listeners.tellFinished();
        }
        requireNonNull(entry).remove();
        if (stream != null && scope.isOpen()) {
            recipient = null;
            listeners = null;
            observation = null;
        }
    }
}
