package dev.volley.observer.micrometer.internal;

import dev.volley.Headers;
import dev.volley.Marker;
import dev.volley.NetworkResponse;
import dev.volley.Response;
import dev.volley.VolleyError;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.RequestObserver;
import io.micrometer.context.ContextSnapshot;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Turns the steps of one request into meters, and takes its caller's context to its listener. */
final class ObservedRequest implements RequestObserver {
    private static final String STALE = "stale";

    private final MeterRegistry meters;
    private final String host;
    private final String uri;
    private final Timer.Sample sample;
    private final ContextSnapshot callersContext;

    /** Null if a client above the queue observes the call. */
    private final @Nullable ClientCall call;

    private final AtomicInteger attempts = new AtomicInteger();

    /** Read from the markers, because an error such as a stored 404 has no source. Null if the cache was not asked. */
    private volatile @Nullable String cacheResult;

    ObservedRequest(
            MeterRegistry meters, String host, String uri, ContextSnapshot callersContext, @Nullable ClientCall call) {
        this.meters = meters;
        this.host = host;
        this.uri = uri;
        sample = Timer.start(meters);
        this.callersContext = callersContext;
        this.call = call;
    }

    @Override
    public void onMarker(Marker marker) {
        switch (marker.name()) {
            case "cache-hit" -> cacheResult = "hit";
            case "cache-miss", "cache-hit-expired" -> cacheResult = "miss";
            case "cache-hit-refresh-needed", "cache-hit-stale-on-error" -> cacheResult = STALE;
            case "not-modified" -> refine("revalidated");
            case "merged-response" -> refine("merged");
            case "network-retry" -> count("volley.retries");
            case "hedge" -> count("volley.hedges");
            case "hedge-won" -> count("volley.hedges.won");
            case "circuit-open" -> count("volley.breaker.refused");
            case "rate-limit-wait" -> count("volley.rate.limit.delayed");
            case "rate-limit-refused" -> count("volley.rate.limit.refused");
            case "network-queue-take" -> {
                if (attempts.getAndIncrement() == 0) {
                    meters.timer("volley.queue.wait").record(marker.elapsed());
                }
            }
            default -> {}
        }
    }

    private void count(String name) {
        meters.counter(name, ClientCall.HOST, host).increment();
    }

    /** A timer of its own, since a further tag on the standard one would clash with Spring's in Prometheus. */
    private void time(String source) {
        sample.stop(meters.timer("volley.requests", ClientCall.HOST, host, "uri", uri, "source", source));
    }

    /** How a refresh went does not change what the cache did for the caller. */
    private void refine(String result) {
        String known = cacheResult;
        if (known != null && !known.equals(STALE)) {
            cacheResult = result;
        }
    }

    @Override
    public Headers onAttempt(NetworkRequest request) {
        return call == null ? Headers.of() : call.propagated();
    }

    @Override
    public void onResponse(int statusCode, Response.Source source) {
        time(source.name().toLowerCase(Locale.ROOT));
        end(statusCode, "UNKNOWN", null);
    }

    @Override
    public void onError(VolleyError error) {
        time("error");
        end(
                error.networkResponse().map(NetworkResponse::statusCode).orElse(ClientCall.NO_STATUS),
                "CLIENT_ERROR",
                error);
    }

    @Override
    public void onCancel() {
        time("cancelled");
        end(ClientCall.NO_STATUS, "CANCELLED", null);
    }

    private void end(int status, String noStatus, @Nullable VolleyError error) {
        String result = cacheResult;
        if (result != null) {
            meters.counter("volley.cache.requests", "result", result).increment();
        }
        if (call == null) {
            return;
        } else if (result != null) {
            call.detail("volley.cache", result);
        }
        call.detail("volley.attempts", attempts.toString());
        call.stop(status, noStatus, error);
    }

    @Override
    public Runnable aroundDelivery(Runnable delivery) {
        return callersContext.wrap(delivery);
    }
}
