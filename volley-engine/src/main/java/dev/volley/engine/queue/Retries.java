package dev.volley.engine.queue;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.volley.Body;
import dev.volley.NetworkError;
import dev.volley.NetworkResponse;
import dev.volley.TimeoutError;
import dev.volley.TlsError;
import dev.volley.VolleyError;
import dev.volley.engine.caching.Fields;
import dev.volley.engine.caching.HttpDate;
import dev.volley.engine.settings.Keys;
import dev.volley.engine.support.Log;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.Settings;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.zip.ZipException;

/** Decides whether a failed attempt is made again, and when. */
final class Retries {
    static final long GIVE_UP = -1;

    private final Log log = new Log();
    private final RetryBudget budget;
    private final Clock clock;
    private final long defaultDeadlineNanos;

    Retries(Settings settings, Clock clock) {
        this.clock = clock;
        budget = new RetryBudget(settings.get(Keys.RETRY_BUDGET));
        defaultDeadlineNanos = NANOSECONDS.convert(settings.get(Keys.DEADLINE));
    }

    static boolean isTransient(int status) {
        return status == 408 || status == 429 || (status >= 502 && status <= 504);
    }

    /** Returns whether the origin could not be reached or did not answer in whole. */
    static boolean isOutage(VolleyError error) {
        return error instanceof TimeoutError
                || (error instanceof NetworkError
                        && !(error instanceof TlsError)
                        && !(error.getCause() instanceof ZipException));
    }

    /** Counts an exchange that has ended in any way. */
    void count(Job job) {
        if (job.retries == 0) {
            budget.earn(job.hop().url().origin());
        }
    }

    /** Returns the pause in nanoseconds after a transient status or an outage, or {@link #GIVE_UP}. */
    long pause(Job job, VolleyError error, boolean mayHaveSent) {
        NetworkRequest request = job.hop().request();
        boolean repeatable = request.method().isIdempotent()
                || job.spec.idempotent()
                || request.headers()
                        .first("idempotency-key")
                        .filter(key -> !key.isEmpty())
                        .isPresent();
        if ((mayHaveSent && !repeatable) || !request.body().map(Body::canOpen).orElse(true)) {
            return GIVE_UP;
        }
        Optional<Duration> delay;
        try {
            delay = requireNonNull(job.policy.retryDelay(job.retries + 1, error));
        } catch (RuntimeException e) {
            // A policy ported from Android's Volley gives up by throwing the error that it was given.
            if (!error.equals(e)) {
                log.warn("The retry policy of " + job + " failed", e);
            }
            return GIVE_UP;
        }
        if (delay.isEmpty()) {
            return GIVE_UP;
        }
        long asked = error.networkResponse().map(this::retryAfterNanos).orElse(0L);
        long pause = Math.max(Math.max(0, NANOSECONDS.convert(delay.get())), asked);
        long left = job.deadlineNanos == Job.NEVER ? defaultDeadlineNanos : job.deadlineNanos - Job.now();
        return pause < left && budget.spend(request.url().origin()) ? pause : GIVE_UP;
    }

    /** RFC 9110 §10.2.3. A date counts from the server's own Date, as the two clocks may differ. */
    private long retryAfterNanos(NetworkResponse response) {
        String value = response.headers().first("retry-after").orElse("");
        long millis = Fields.secondsAsMillis(value);
        if (millis < 0) {
            long now = clock.millis();
            long until = HttpDate.parse(value, now);
            long date = HttpDate.parse(response.headers().first("date").orElse(null), now);
            millis = until == HttpDate.INVALID ? 0 : until - (date == HttpDate.INVALID ? now : date);
        }
        return MILLISECONDS.toNanos(millis);
    }
}
