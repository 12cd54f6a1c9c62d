package dev.volley.it.service;

import static dev.volley.it.service.Queues.get;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.QueueFullError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.TimeoutError;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.RequestObserver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
    private static final byte[] LARGE = new byte[300_000];

    @AutoClose
    private final Origin origin = new Origin();

    @AutoClose
    private final Origin other = new Origin();

    private final CountDownLatch gate = new CountDownLatch(1);
    private final AtomicInteger open = new AtomicInteger();
    private final AtomicInteger peak = new AtomicInteger();

    private String held(Origin server) {
        return server.on("/held", call -> {
            peak.accumulateAndGet(open.incrementAndGet(), Math::max);
            Await.open(gate);
            open.decrementAndGet();
            call.reply(200, "held");
        });
    }

    @ParameterizedTest
    @FieldSource("dev.volley.it.service.Queues#STACKS")
    void theLimitInAllIsReachedAndNeverPassed(String stack) {
        try (RequestQueue queue =
                Queues.on(stack).set("volley.network.threads", "12").build()) {
            List<CompletableFuture<?>> futures = new ArrayList<>(Queues.submit(queue, 8, held(origin)));
            futures.addAll(Queues.submit(queue, 22, held(other)));
            Await.until(() -> open.get() == 12);
            assertEquals(12, queue.stats().inFlight());
            assertEquals(18, queue.stats().waiting());

            gate.countDown();
            futures.forEach(Await::result);
            assertEquals(12, peak.get());
        }
    }

    @ParameterizedTest
    @FieldSource("dev.volley.it.service.Queues#STACKS")
    void aStalledHostTakesItsShareAndDelaysNoOther(String stack) {
        try (RequestQueue queue = Queues.on(stack)
                .set("volley.network.threads", "4")
                .set("volley.network.per-host", "3")
                .build()) {
            List<CompletableFuture<Response<String>>> stalled = Queues.submit(queue, 20, held(origin));
            Await.until(() -> open.get() == 3);

            Queues.submit(queue, 10, other.url("/quick")).forEach(Await::result);
            assertEquals("/sent", queue.send(get(other.url("/sent"))).result());
            assertEquals(3, origin.count("/held"));

            gate.countDown();
            stalled.forEach(Await::result);
            assertEquals(3, peak.get());
        }
    }

    @Test
    void aFullQueueRefusesAtOnceAndAcceptsAgainWhenThereIsRoom() {
        try (RequestQueue queue = Queues.plain()
                .set("volley.network.threads", "1")
                .set("volley.queue.max-waiting", "3")
                .build()) {
            List<CompletableFuture<Response<String>>> accepted = Queues.submit(queue, 4, held(origin));
            Request<String> extra = get(origin.url("/extra"));

            assertThrows(QueueFullError.class, () -> queue.add(extra));
            assertThrows(QueueFullError.class, () -> queue.send(extra));
            CompletableFuture<?> refused = queue.submit(extra);
            assertTrue(refused.isDone());
            String message = Await.failure(QueueFullError.class, refused).getMessage();
            assertTrue(message.contains("/extra") && message.contains("volley.queue.max-waiting"), message);

            accepted.get(3).cancel(false);
            CompletableFuture<Response<String>> later = queue.submit(extra);
            gate.countDown();
            assertEquals("/extra", Await.result(later).result());
            accepted.subList(0, 3).forEach(Await::result);
        }
    }

    @Test
    void aDeadlineCountsTheWaitInTheQueue() {
        try (RequestQueue queue =
                Queues.plain().set("volley.network.threads", "1").build()) {
            CompletableFuture<?> first = queue.submit(get(held(origin)));
            Request<String> late = get(origin.url("/late")).setDeadline(Duration.ofMillis(50));

            TimeoutError error = Await.failure(TimeoutError.class, queue.submit(late));
            assertTrue(error.getMessage().contains("while it waited for its turn"), error.getMessage());
            Await.failure(TimeoutError.class, Queues.add(queue, late));
            assertEquals(
                    0, assertThrows(TimeoutError.class, () -> queue.send(late)).attempts());

            gate.countDown();
            Await.result(first);
            queue.send(get(origin.url("/after")));
            assertEquals(List.of("/held", "/after"), origin.targets());
        }
    }

    @ParameterizedTest
    @FieldSource("dev.volley.it.service.Queues#STACKS")
    void aListenerCanWaitForALargeResponseWhileThoseBehindItHoldTheBudgetAndEverySlot(String stack) {
        String url = origin.on("/large", call -> call.reply(200, LARGE));
        try (RequestQueue queue = Queues.on(stack)
                .set("volley.network.threads", "2")
                .set("volley.response.max-buffered", "100KiB")
                .build()) {
            CompletableFuture<Integer> inner = new CompletableFuture<>();
            queue.add(get(origin.url("/first")).setResponseListener(first -> {
                Await.open(gate);
                inner.complete(queue.send(Request.get(url, byte[].class)).result().length
                        + queue.submit(Request.get(other.url("/x"), byte[].class))
                                .join()
                                .result()
                                .length);
            }));
            Await.until(() -> origin.count("/first") == 1 && queue.stats().inFlight() == 0);
            List<CompletableFuture<Response<byte[]>>> behind = IntStream.range(0, 8)
                    .mapToObj(i -> Queues.add(queue, Request.get(url, byte[].class)))
                    .toList();
            Await.until(() -> origin.count("/large") == 3);
            assertFalse(behind.get(0).isDone());

            gate.countDown();
            assertEquals(LARGE.length + "/x".length(), Await.result(inner));
            behind.forEach(
                    future -> assertEquals(LARGE.length, Await.result(future).result().length));
            assertEquals(0, queue.stats().bufferedBytes());
        }
    }

    @Test
    void aSmallResponseDoesNotWaitForTheBudgetAndACancelledOneGivesItBack() {
        String url = origin.on("/half", call -> {
            call.exchange.sendResponseHeaders(200, 2L * LARGE.length);
            call.exchange.getResponseBody().write(LARGE);
            call.exchange.getResponseBody().flush();
            Await.open(gate);
        });
        try (RequestQueue queue =
                Queues.plain().set("volley.response.max-buffered", "100KiB").build()) {
            List<CompletableFuture<Response<String>>> halves = Queues.submit(queue, 3, url);
            Await.until(() -> origin.count("/half") == 3 && queue.stats().bufferedBytes() > 0);
            assertEquals("/small", queue.send(get(origin.url("/small"))).result());

            halves.forEach(half -> half.cancel(false));
            Await.until(() -> queue.stats().inFlight() == 0);
            assertEquals(0, queue.stats().bufferedBytes());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void exchangesRunOnVirtualThreadsWhereTheJdkHasThemAndTheSettingAllows(boolean allowed) {
        CompletableFuture<Thread> reader = new CompletableFuture<>();
        try (RequestQueue queue = Queues.plain()
                .set("volley.network.virtual-threads", Boolean.toString(allowed))
                .addObserver(request -> new RequestObserver() {
                    @Override
                    public Headers onAttempt(NetworkRequest attempt) {
                        reader.complete(Thread.currentThread());
                        return Headers.of();
                    }
                })
                .build()) {
            Await.result(queue.submit(Request.post(origin.url("/"), Body.of("in memory"), String.class)));
        }
        Thread thread = Await.result(reader);
        assertTrue(thread.getName().startsWith("volley-network-") && thread.isDaemon(), thread.toString());
        assertEquals(
                allowed && Runtime.version().feature() >= 21,
                thread.getClass().getSimpleName().equals("VirtualThread"));
    }
}
