package dev.volley.observer.micrometer.internal;

import dev.volley.Headers;
import dev.volley.VolleyError;
import dev.volley.spi.NetworkRequest;
import io.micrometer.common.KeyValue;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.transport.Kind;
import io.micrometer.observation.transport.SenderContext;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One request's {@code http.client.requests} observation, from being added to having an outcome. Its tag keys are
 * those of Spring's HTTP clients, because Prometheus wants all meters of one name to have the same keys.
 */
final class ClientCall {
    static final String HOST = "client.name";
    static final int NO_STATUS = 0;

    private static final String NAME = "http.client.requests";
    private static final String NONE = "none";
    private static final Set<String> METHODS =
            Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE", "QUERY");
    private static final String[] OUTCOMES = {
        "UNKNOWN", "INFORMATIONAL", "SUCCESS", "REDIRECTION", "CLIENT_ERROR", "SERVER_ERROR"
    };

    private final MeterRegistry meters;
    private final SenderContext<ClientCall> context = new SenderContext<>(ClientCall::propagate, Kind.CLIENT);
    private final Observation observation;

    /** Null if an observation handler records the timer, or if a predicate has turned the observation off. */
    private final Timer.@Nullable Sample sample;

    private volatile Headers propagated = Headers.of();

    ClientCall(
            NetworkRequest request, String host, String uri, MeterRegistry meters, ObservationRegistry observations) {
        this.meters = meters;
        String method =
                METHODS.contains(request.method().name()) ? request.method().name() : "OTHER";
        context.setCarrier(this);
        context.setRemoteServiceAddress(request.url().origin());
        context.setContextualName("http " + method.toLowerCase(Locale.ROOT));
        tag("method", method);
        tag(HOST, host);
        tag("uri", uri);
        tagOutcome("UNKNOWN", NO_STATUS, null);
        detail("http.url", request.url().toString());
        observation = Observation.start(NAME, () -> context, observations);
        boolean turnedOff = observation.isNoop() && !observations.isNoop();
        sample = turnedOff || context.containsKey(Timer.Sample.class) ? null : Timer.start(meters);
    }

    private static void propagate(@Nullable ClientCall call, String name, String value) {
        if (call != null) {
            call.propagated = call.propagated.with(name, value);
        }
    }

    /** Returns the headers that carry the span to the server. */
    Headers propagated() {
        return propagated;
    }

    /** Adds a high-cardinality value, which appears on the span but not on the meter. */
    void detail(String key, String value) {
        context.addHighCardinalityKeyValue(KeyValue.of(key, value));
    }

    /** {@code noStatus} is the status tag if no response arrived. */
    void stop(int status, String noStatus, @Nullable VolleyError error) {
        tagOutcome(noStatus, status, error);
        if (sample != null) {
            Timer.Builder timer = Timer.builder(NAME).tag("error", kindOf(error));
            context.getLowCardinalityKeyValues().forEach(tag -> timer.tag(tag.getKey(), tag.getValue()));
            sample.stop(timer.register(meters));
        }
        if (error != null) {
            observation.error(error);
        }
        observation.stop();
    }

    private void tagOutcome(String noStatus, int status, @Nullable VolleyError error) {
        tag("status", status == NO_STATUS ? noStatus : Integer.toString(status));
        tag("outcome", OUTCOMES[status / 100 < OUTCOMES.length ? status / 100 : 0]);
        tag("exception", kindOf(error));
    }

    private void tag(String key, String value) {
        context.addLowCardinalityKeyValue(KeyValue.of(key, value));
    }

    private static String kindOf(@Nullable VolleyError error) {
        if (error == null) {
            return NONE;
        }
        String name = error.getClass().getSimpleName();
        return name.isEmpty() ? error.getClass().getName() : name;
    }
}
