package dev.volley.engine.call;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.Headers;
import dev.volley.Marker;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.engine.support.Log;
import dev.volley.engine.support.Timer;
import dev.volley.internal.access.Trail;
import dev.volley.spi.NetworkRequest;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The record of one call: its markers, its attempts and the URL that it has reached. It passes them on to observers
 * and event listeners. A shared fetch may outlive the call that began it, so the trace lets go of those at the end.
 */
public final class Trace {
    private static final long SLOW_NANOS = SECONDS.toNanos(3);

    private final Method method;
    private final Url asked;
    private final long startNanos = Timer.now();
    private final Trail trail = new Trail();
    private int attempts;
    private int retries;
    private int exchanges;

    // These need not be volatile. Each step is handed to the next through a queue, which publishes them, and other
    // threads read them only for a message.
    private Url url;
    private boolean redirected;
    private @Nullable Runnable onUnreadable;
    private @Nullable String interceptedOrigin;

    private volatile boolean ended;
    private @Nullable Observation observation;
    private Listeners.@Nullable OfRequest listeners;

    Trace(Method method, Url asked) {
        this.method = method;
        this.asked = asked;
        url = asked;
    }

    void begin(@Nullable Observation observers, Listeners.@Nullable OfRequest audience) {
        observation = observers;
        listeners = audience;
        markAt("add-to-queue", 0);
    }

    /** Sets the last marker, and logs the trail if that is wanted. Only a call with a deadline can be slow. */
    void end(boolean cancelled, boolean hasDeadline, Log slowLog) {
        long elapsed = Timer.now() - startNanos;
        ended = true;
        markAt(cancelled ? "canceled" : "done", elapsed);
        observation = null;
        listeners = null;
        onUnreadable = null;
        if (elapsed > SLOW_NANOS && !cancelled && hasDeadline) {
            slowLog.warn(() -> "Slow request: " + describe(elapsed), null);
        } else if (Log.isDebugging()) {
            Log.debug(describe(elapsed));
        }
    }

    private String describe(long elapsedNanos) {
        return this + " took " + NANOSECONDS.toMillis(elapsedNanos) + " ms: " + trail.markers();
    }

    public boolean hasEnded() {
        return ended;
    }

    public long startNanos() {
        return startNanos;
    }

    long lastMarkNanos() {
        return startNanos + trail.elapsedNanos();
    }

    Trail trail() {
        return trail;
    }

    public void mark(String name) {
        if (!ended) {
            markAt(name, Timer.now() - startNanos);
        }
    }

    private void markAt(String name, long elapsedNanos) {
        trail.add(name, elapsedNanos);
        Observation observers = observation;
        Listeners.OfRequest audience = listeners;
        if (observers != null || (audience != null && audience.wantEvents())) {
            Marker marker = new Marker(name, Duration.ofNanos(elapsedNanos));
            if (observers != null) {
                observers.onMarker(marker);
            }
            if (audience != null) {
                audience.tellEvent(marker, ended);
            }
        }
    }

    /** Notes that an interceptor has made this call during an attempt at the origin. Null means that none has. */
    public void setInterceptedOrigin(@Nullable String origin) {
        interceptedOrigin = origin;
    }

    /** Returns whether an attempt at the origin may be waiting for this call, as it does for a token. */
    public boolean servesAttemptAt(String origin) {
        return origin.equals(interceptedOrigin);
    }

    /** Notes the URL of the current hop. */
    public void reach(Url reached, boolean byRedirect) {
        url = reached;
        redirected = byRedirect;
        onUnreadable = null;
    }

    /** Sets the action to run if the request's parser finds the current hop's reply malformed. */
    public void onUnreadable(Runnable action) {
        onUnreadable = action;
    }

    void reportUnreadable() {
        if (onUnreadable != null) {
            onUnreadable.run();
        }
    }

    Url url() {
        return url;
    }

    public synchronized void beginExchange() {
        attempts++;
        exchanges++;
    }

    /** Returns the headers that the observers want to set on an exchange. */
    public Headers onAttempt(NetworkRequest request) {
        Observation observers = observation;
        return observers == null ? Headers.of() : observers.onAttempt(request);
    }

    public synchronized void endExchange() {
        exchanges--;
    }

    synchronized boolean isInExchange() {
        return exchanges > 0;
    }

    /** Returns the number of exchanges so far, of all hops. */
    public synchronized int attempts() {
        return attempts;
    }

    public void markRetry() {
        synchronized (this) {
            retries++;
        }
        mark("network-retry");
    }

    /** Returns the number of retries so far, of all hops. */
    public synchronized int retries() {
        return retries;
    }

    @Override
    public String toString() {
        return method + " " + asked + (redirected ? ", redirected to " + url + "," : "");
    }
}
