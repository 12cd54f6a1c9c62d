package dev.volley.it.origins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.TimeoutError;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import dev.volley.it.Stacks;
import dev.volley.it.Way;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HedgeTest extends QueueFixture {
    private final CountDownLatch release = new CountDownLatch(1);

    private final String url = origin.on("/x", call -> {
        if (call.number == 1) {
            Await.open(release);
        }
        call.reply(200, "v" + call.number);
    });

    private RequestQueue hedging(String stack) {
        return queue("volley.stack", stack, "volley.hedge.after", "20ms", "volley.timeout", "1h");
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH_IN_EACH_WAY)
    void aSlowAttemptGetsASecondAndTheLoserIsAborted(String stack, Way way) {
        RequestQueue queue = hedging(stack);
        Request<String> request = get(url);

        assertEquals("v2", Await.result(way.start(queue, request)).result());
        assertTrue(markers(request).contains("hedge"));
        Await.until(() -> queue.stats().inFlight() == 0);
    }

    @Test
    void aStreamIsReadFromTheWinner() throws IOException {
        try (InputStream in =
                hedging("httpclient5").send(Request.stream(Method.GET, url)).result()) {
            assertEquals("v2", new String(in.readAllBytes(), UTF_8));
        }
    }

    @Test
    void aSecondAttemptThatFailsLeavesTheFirstToFinish() {
        origin.on("/x", call -> {
            if (call.number == 1) {
                Await.open(release);
            }
            call.reply(call.number == 1 ? 200 : 503, "v" + call.number);
        });
        Request<String> request = get(url);
        CompletableFuture<Response<String>> future = hedging("httpclient5").submit(request);
        awaitMarker(request, "network-http-complete");
        release.countDown();
        assertEquals("v1", Await.result(future).result());
    }

    @Test
    void aPostIsHedgedOnlyIfItAsksForThat() {
        RequestQueue queue = hedging("httpclient5");
        Request<String> keyed = Request.post(url, Body.of("x"), String.class)
                .setHeader("Idempotency-Key", "1")
                .setIdempotent(true);
        Await.failure(TimeoutError.class, queue.submit(keyed.setDeadline(Duration.ofMillis(500))));
        assertFalse(markers(keyed).contains("hedge"));

        String second = origin.on("/y", call -> {
            if (call.number == 1) {
                Await.open(release);
            }
            call.reply(200, "v" + call.number);
        });
        assertEquals(
                "v2",
                queue.send(Request.post(second, Body.of("x"), String.class).setHedged(true))
                        .result());
    }

    @Test
    void hedgesArePaidFromTheRetryBudget() {
        String silent = origin.on("/silent", call -> Await.open(release));
        RequestQueue queue =
                queue("volley.hedge.after", "20ms", "volley.network.per-host", "256", "volley.timeout", "1h");
        long start = System.nanoTime();
        List<Request<String>> requests =
                IntStream.range(0, 60).mapToObj(i -> get(silent + "?" + i)).toList();
        requests.forEach(request -> queue.add(request.setErrorListener(error -> {})));
        requests.forEach(request -> awaitMarker(request, "network-queue-take"));
        Await.until(() -> origin.count("/silent") >= 60 + 30);
        // The time for every hedge passes before this deadline does.
        Await.failure(
                TimeoutError.class, queue.submit(get(silent).setHedged(false).setDeadline(Duration.ofMillis(200))));

        long hedges = requests.stream()
                .filter(request -> markers(request).contains("hedge"))
                .count();
        long refilled = Duration.ofNanos(System.nanoTime() - start).toSeconds();
        assertTrue(hedges >= 30 && hedges <= 30 + refilled, hedges + " hedges");
    }
}
