package dev.volley.it.service;

import static dev.volley.it.service.Queues.get;
import static java.util.stream.Collectors.toMap;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ClientError;
import dev.volley.ProviderReport;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.VolleyError;
import dev.volley.engine.Volley;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.observer.micrometer.MicrometerObserver;
import dev.volley.testkit.MovableClock;
import io.micrometer.context.ContextRegistry;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Timer;
import io.micrometer.observation.Observation;
import io.micrometer.tracing.Span;
import io.micrometer.tracing.Tracer;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.sdk.trace.data.SpanData;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class MicrometerTest {
    private static final ThreadLocal<String> USER = new ThreadLocal<>();

    private final Telemetry telemetry = new Telemetry();
    private final MeterRegistry meters = telemetry.meters;
    private final CountDownLatch gate = new CountDownLatch(1);

    @AutoClose
    private final Origin origin = new Origin();

    private Volley.Builder observed() {
        return Queues.plain().addObserver(new MicrometerObserver(meters, telemetry.observations));
    }

    private long timed(String... tags) {
        return meters.find("http.client.requests").tags(tags).timers().stream()
                .mapToLong(Timer::count)
                .sum();
    }

    private double gauge(String name) {
        return meters.get("volley.queue." + name).gauge().value();
    }

    @Test
    void eachRequestIsTimedOnceWithItsOutcomeAndRetriesAreCounted() {
        try (RequestQueue queue = observed().build()) {
            queue.send(get(origin.url("/users/1?page=2")));
            queue.send(get(origin.on("/flaky", call -> call.reply(call.number == 1 ? 503 : 200, ""))));
            assertThrows(ClientError.class, () -> queue.send(get(origin.on("/no", call -> call.reply(404, "")))));
            queue.stop();
            queue.submit(get(origin.url("/"))).cancel(false);
        }
        assertEquals(4, timed("method", "GET", "client.name", "127.0.0.1", "uri", "none"));
        assertEquals(2, timed("status", "200", "outcome", "SUCCESS", "exception", "none"));
        assertEquals(1, timed("status", "404", "outcome", "CLIENT_ERROR", "exception", "ClientError"));
        assertEquals(1, timed("status", "CANCELLED", "outcome", "UNKNOWN"));
        assertEquals(
                1,
                meters.get("volley.retries")
                        .tag("client.name", "127.0.0.1")
                        .counter()
                        .count());
        assertEquals(3, meters.get("volley.queue.wait").timer().count());
        assertEquals(
                List.of(false, false, true, false),
                telemetry.spans.stream()
                        .map(span -> span.getStatus().getStatusCode() == StatusCode.ERROR)
                        .toList());
    }

    @Test
    void eachKindOfCacheResultIsCounted() {
        String fresh = origin.on("/fresh", call -> {
            Await.open(gate);
            call.reply(200, "", "Cache-Control: max-age=60");
        });
        String checked = origin.on(
                "/checked",
                call -> call.reply(call.number == 1 ? 200 : 304, "", "Cache-Control: no-cache", "ETag: \"1\""));
        String stale = origin.on(
                "/stale",
                call -> call.reply(
                        call.number == 1 ? 200 : 304,
                        "",
                        "Cache-Control: max-age=0, stale-while-revalidate=60",
                        "ETag: \"1\""));
        try (RequestQueue queue = observed()
                .set("volley.cache", "memory")
                .set("volley.close.grace", "30s")
                .build()) {
            Request<String> twin = get(fresh);
            List<CompletableFuture<?>> both = List.of(queue.submit(get(fresh)), queue.submit(twin));
            Await.until(() -> twin.getMarkers().toString().contains("waiting-for-response"));
            gate.countDown();
            both.forEach(Await::result);
            List.of(fresh, checked, checked, stale, stale).forEach(url -> queue.send(get(url)));
            Await.result(Queues.add(queue, get(stale)));
            queue.send(get(fresh).setShouldCache(false));
        }
        assertEquals(
                Map.of("miss", 3.0, "merged", 1.0, "hit", 1.0, "revalidated", 1.0, "stale", 2.0),
                meters.get("volley.cache.requests").counters().stream()
                        .collect(toMap(counter -> counter.getId().getTag("result"), Counter::count)));
    }

    @Test
    void gaugesAddUpTheOpenQueuesAndGoWithTheLast() {
        String held = origin.on("/held", call -> Await.open(gate));
        try (RequestQueue second = observed().build()) {
            second.stop();
            Request<String> waiter = get(origin.url("/"));
            CompletableFuture<?> waiting = second.submit(waiter);
            try (RequestQueue first =
                    observed().set("volley.network.threads", "2").build()) {
                Queues.submit(first, 5, held);
                assertEquals(List.of(4.0, 2.0, 0.0), List.of(gauge("waiting"), gauge("in.flight"), gauge("buffered")));
                Await.until(() -> origin.count("/held") == 2);
            }
            assertEquals(1, gauge("waiting"));

            second.start();
            Await.result(waiting);
            assertEquals("network-queue-take", waiter.getMarkers().get(1).name());
            assertTrue(meters.get("volley.queue.wait").timer().totalTime(TimeUnit.NANOSECONDS)
                    >= waiter.getMarkers().get(1).elapsed().toNanos());
        }
        assertTrue(meters.find("volley.queue.waiting").gauges().isEmpty());
        assertTrue(meters.find("volley.queue.in.flight").gauges().isEmpty());
    }

    @Test
    void theClientSpanIsTheCallersChildAndReachesTheServerOnEveryAttempt() {
        String url = origin.on("/flaky", call -> call.reply(call.number == 1 ? 503 : 200, ""));
        CompletableFuture<String> listenersSpan = new CompletableFuture<>();
        try (RequestQueue queue = observed().build()) {
            Observation.createNotStarted("checkout", telemetry.observations).observe(() -> {
                queue.add(get(url).setResponseListener(response -> listenersSpan.complete(
                        telemetry.tracer.currentSpan().context().spanId())));
            });
            Await.result(listenersSpan);
        }
        SpanData caller = telemetry.spans.stream()
                .filter(span -> span.getName().equals("checkout"))
                .findFirst()
                .orElseThrow();
        SpanData client = telemetry.spans.stream()
                .filter(span -> span.getKind() == SpanKind.CLIENT)
                .findFirst()
                .orElseThrow();
        assertEquals(2, telemetry.spans.size());
        assertEquals("http get", client.getName());
        assertEquals(caller.getSpanId(), client.getParentSpanId());
        assertEquals(caller.getSpanId(), Await.result(listenersSpan));
        String expected = "00-" + caller.getTraceId() + "-" + client.getSpanId() + "-"
                + client.getSpanContext().getTraceFlags().asHex();
        assertEquals(
                List.of(expected, expected),
                origin.calls().stream().map(call -> call.header("traceparent")).toList());
    }

    @Test
    @SuppressWarnings("try") // The scope is for its effect.
    void aSpanThatWasOpenedWithoutAnObservationIsAParentToo() {
        Span caller = telemetry.tracer.nextSpan().start();
        try (RequestQueue queue = observed().build();
                Tracer.SpanInScope scope = telemetry.tracer.withSpan(caller)) {
            queue.send(get(origin.url("/")));
            assertEquals(
                    caller.context().spanId(),
                    telemetry.tracer.currentSpan().context().spanId());
        }
        assertEquals(caller.context().spanId(), telemetry.spans.get(0).getParentSpanId());
    }

    @Test
    void aCallersThreadLocalReachesItsListenerAndCallbackAndNoOther() {
        ContextRegistry.getInstance().registerThreadLocalAccessor("user", USER);
        try (RequestQueue queue = Queues.plain().build()) {
            queue.stop();
            USER.set("listening");
            CompletableFuture<String> listener =
                    Queues.add(queue, get(origin.url("/"))).thenApply(response -> USER.get());
            USER.set("submitting");
            CompletableFuture<String> callback =
                    queue.submit(get(origin.url("/"))).thenApply(response -> USER.get());
            USER.remove();
            queue.start();
            assertEquals("listening", Await.result(listener));
            assertEquals("submitting", Await.result(callback));

            queue.stop();
            CompletableFuture<String> later =
                    Queues.add(queue, get(origin.url("/"))).thenApply(response -> USER.get());
            queue.start();
            assertNull(Await.result(later));
        } finally {
            ContextRegistry.getInstance().removeThreadLocalAccessor("user");
        }
    }

    @Test
    void theJarAloneReportsToTheGlobalRegistryAndAGivenObserverTakesItsPlace() {
        Metrics.globalRegistry.clear();
        Metrics.addRegistry(meters);
        try {
            try (RequestQueue queue = Queues.plain().build()) {
                queue.send(get(origin.url("/")));
            }
            assertEquals(1, timed());
            try (RequestQueue queue =
                    Queues.plain().addObserver(new MicrometerObserver(meters)).build()) {
                queue.send(get(origin.url("/")));
            }
            assertEquals(2, timed());
        } finally {
            Metrics.removeRegistry(meters);
        }
    }

    @Test
    void theTemplateAndTheSourceAreTagsAndTemplatesAreBounded() {
        String url = origin.on("/users/1", call -> call.reply(200, "", "Cache-Control: max-age=60"));
        try (RequestQueue queue = observed().set("volley.cache", "memory").build()) {
            IntStream.range(0, 3).forEach(i -> queue.send(get(url).setUriTemplate("/users/{id}")));
            IntStream.range(0, 150).forEach(i -> queue.send(get(url).setUriTemplate("/raw/" + i)));
        }
        assertEquals(3, timed("uri", "/users/{id}"));
        assertEquals(51, timed("uri", "other"));
        assertEquals(
                2,
                meters.get("volley.requests")
                        .tags("uri", "/users/{id}", "source", "cache")
                        .timer()
                        .count());
        assertEquals(
                1,
                meters.get("volley.requests").tags("source", "network").timer().count());
    }

    @Test
    void theBreakersLimitersAndHedgesOfTwoQueuesShowInOneRegistry() {
        String down = origin.on("/down", call -> call.reply(500, ""));
        String slow = origin.on("/slow", call -> {
            if (call.number == 1) {
                Await.open(gate);
            }
            call.reply(200, "");
        });
        try (RequestQueue guarded = observed().set("volley.breaker", "true").build();
                RequestQueue limited = observed()
                        .set("volley.rate-limit", "2/s")
                        .set("volley.hedge.after", "20ms")
                        .clock(new MovableClock(Instant.EPOCH))
                        .build()) {
            IntStream.range(0, 7).forEach(i -> assertThrows(VolleyError.class, () -> guarded.send(get(down))));
            limited.send(get(slow));
            var unused = limited.submit(get(slow));

            assertEquals(1, meters.get("volley.breaker.open").gauge().value());
            assertEquals(1, meters.get("volley.rate.limit.waiting").gauge().value());
            assertEquals(2, meters.get("volley.breaker.refused").counter().count());
            assertEquals(1, meters.get("volley.rate.limit.delayed").counter().count());
            assertEquals(1, meters.get("volley.hedges").counter().count());
        }
    }

    @Test
    void theReportShowsThatAGivenObserverReplacesTheOneThatIsFound() {
        try (RequestQueue queue = observed().build()) {
            assertEquals(
                    List.of(MicrometerObserver.class.getName()),
                    queue.providers().stream()
                            .filter(report -> report.role().equals("observer") && report.chosen())
                            .map(ProviderReport::name)
                            .toList());
        }
    }
}
