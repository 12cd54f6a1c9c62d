package dev.volley.observer.micrometer;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Response;
import dev.volley.TimeoutError;
import dev.volley.Url;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.RequestObserver;
import io.micrometer.context.ContextRegistry;
import io.micrometer.context.integration.Slf4jThreadLocalAccessor;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.observation.DefaultMeterObservationHandler;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.transport.RequestReplySenderContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

/** What needs no queue. The rest is in integration-tests. */
class MicrometerObserverTest {
    private final MeterRegistry meters = new SimpleMeterRegistry();

    private static RequestObserver start(MicrometerObserver observer, Method method, String url) {
        return observer.observe(new NetworkRequest(method, Url.parse(url), Headers.of(), null, Duration.ofSeconds(1)));
    }

    private static Collection<Timer> timers(MeterRegistry registry) {
        return registry.find("http.client.requests").timers();
    }

    private static ObservationRegistry timingTo(MeterRegistry registry) {
        ObservationRegistry observations = ObservationRegistry.create();
        observations
                .observationConfig()
                .observationHandler(
                        DefaultMeterObservationHandler.builder(registry).build());
        return observations;
    }

    @Test
    void hostsPathsAndMethodsWithoutEndMakeABoundedNumberOfTimers() {
        for (int i = 0; i < 500; i++) {
            start(new MicrometerObserver(meters), Method.of("M" + i), "http://h" + i + ".test/" + i + "?q=" + i)
                    .onResponse(200, Response.Source.NETWORK);
        }
        assertEquals(101, timers(meters).size());
        assertEquals(
                400,
                meters.get("http.client.requests")
                        .tags("client.name", "other", "method", "OTHER", "uri", "none")
                        .timer()
                        .count());
    }

    @Test
    void theTimersAreTheSameWhetherAHandlerRecordsThemOrNot() {
        MeterRegistry handled = new SimpleMeterRegistry();
        for (MicrometerObserver observer :
                List.of(new MicrometerObserver(meters), new MicrometerObserver(handled, timingTo(handled)))) {
            start(observer, Method.GET, "http://a.test/").onResponse(200, Response.Source.CACHE);
            start(observer, Method.GET, "http://a.test/").onResponse(999, Response.Source.NETWORK);
            start(observer, Method.PUT, "http://a.test/").onError(new TimeoutError("late", null));
            start(observer, Method.GET, "http://a.test/").onCancel();
        }
        Set<Meter.Id> ids = timers(meters).stream().map(Meter::getId).collect(toSet());
        assertEquals(4, ids.size());
        assertEquals(ids, timers(handled).stream().map(Meter::getId).collect(toSet()));
        timers(handled).forEach(timer -> assertEquals(1, timer.count()));
    }

    @Test
    void aPredicateThatTurnsTheObservationOffTurnsItsTimerOff() {
        ObservationRegistry observations = timingTo(meters);
        observations.observationConfig().observationPredicate((name, context) -> !name.startsWith("http.client"));
        start(new MicrometerObserver(meters, observations), Method.GET, "http://a.test/")
                .onResponse(200, Response.Source.NETWORK);
        assertTrue(timers(meters).isEmpty());
    }

    @Test
    void aListenerSeesItsCallersMdcAndLeavesTheThreadsOwnInPlace() {
        ContextRegistry.getInstance().registerThreadLocalAccessor(new Slf4jThreadLocalAccessor());
        MicrometerObserver observer = new MicrometerObserver(meters);
        RequestObserver without = start(observer, Method.GET, "http://a.test/");
        MDC.put("user", "caller");
        RequestObserver with = start(observer, Method.GET, "http://a.test/");
        MDC.put("user", "delivery thread");

        List<String> seen = new ArrayList<>();
        with.aroundDelivery(() -> seen.add(MDC.get("user"))).run();
        without.aroundDelivery(() -> assertNull(MDC.get("user"))).run();
        seen.add(MDC.get("user"));
        MDC.clear();
        assertEquals(Arrays.asList("caller", "delivery thread"), seen);
    }

    @Test
    void aRequestThatAClientAboveTheQueueObservesIsNotTimedAgain() {
        ObservationRegistry observations = timingTo(meters);
        RequestReplySenderContext<String, String> outer = new RequestReplySenderContext<>((carrier, name, value) -> {});
        Runnable request = () -> List.of(new MicrometerObserver(meters), new MicrometerObserver(meters, observations))
                .forEach(observer ->
                        start(observer, Method.GET, "http://a.test/").onResponse(200, Response.Source.NETWORK));

        Observation.createNotStarted("outer", () -> outer, observations).observe(() -> {
            request.run();
            assertTrue(timers(meters).isEmpty());
            // What follows the response is a call of its own.
            outer.setResponse("answered");
            request.run();
        });

        assertEquals(2, meters.get("http.client.requests").timer().count());
        assertEquals(4, meters.get("volley.requests").timer().count());
    }
}
