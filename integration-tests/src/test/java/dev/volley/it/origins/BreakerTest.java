package dev.volley.it.origins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.TimeoutError;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.it.QueueFixture;
import dev.volley.it.Stacks;
import dev.volley.it.Way;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BreakerTest extends QueueFixture {
    private final AtomicInteger status = new AtomicInteger(500);
    private final String url = origin.on("/x", call -> call.reply(status.get(), ""));

    private String outcome(RequestQueue queue, Way way) {
        return Await.result(way.start(queue, get(url))
                .handle((response, thrown) -> thrown == null
                        ? "ok"
                        : (thrown instanceof CompletionException ? thrown.getCause() : thrown)
                                .getClass()
                                .getSimpleName()));
    }

    private void fail(RequestQueue queue, int times) {
        IntStream.range(0, times).forEach(i -> assertEquals("ServerError", outcome(queue, Way.SUBMIT)));
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH_IN_EACH_WAY)
    void itOpensAfterFiveFailuresProbesAfterFiveSecondsBacksOffAndCloses(String stack, Way way) {
        RequestQueue queue = queue("volley.stack", stack, "volley.breaker", "true");
        fail(queue, 5);
        assertEquals(1, queue.stats().openBreakers());
        advance(4);
        assertEquals("CircuitOpenError", outcome(queue, way));
        advance(1);
        assertEquals("ServerError", outcome(queue, way));
        status.set(200);
        advance(7);
        assertEquals("CircuitOpenError", outcome(queue, way));
        advance(3);
        assertEquals("okok", outcome(queue, way) + outcome(queue, way));
        assertEquals(8, origin.count("/x"));
        assertEquals(0, queue.stats().openBreakers());
    }

    @ParameterizedTest
    @CsvSource({"1, 500, 1", "4, 500, 0", "1, 404, 0"})
    void itOpensWhenHalfOfTwentyFailWithinThirtySeconds(int secondsApart, int failure, int open) {
        RequestQueue queue = queue("volley.breaker", "true");
        for (int i = 0; i < 20; i++) {
            status.set(i % 2 == 0 ? 200 : failure);
            assertNotEquals("CircuitOpenError", outcome(queue, Way.SUBMIT));
            advance(secondsApart);
        }
        assertEquals(open, queue.stats().openBreakers());
    }

    @Test
    void whileItIsOpenHitsAndStaleContentAreServedAndOtherOriginsAreAsked() {
        String fresh = origin.on("/fresh", call -> call.reply(200, "fresh", FRESH));
        String stale =
                origin.on("/stale", call -> call.reply(200, "stale", "Cache-Control: max-age=1, stale-if-error=600"));
        RequestQueue queue = queue("volley.breaker", "true");
        queue.send(get(fresh));
        queue.send(get(stale));
        advance(2);
        fail(queue, 5);

        assertEquals(Response.Source.CACHE, queue.send(get(fresh)).source());
        assertEquals(Response.Source.STALE, queue.send(get(stale)).source());
        try (Origin other = new Origin()) {
            assertEquals("/y", queue.send(get(other.url("/y"))).result());
        }
        assertEquals(7, origin.calls().size());
    }

    @Test
    void onlyOneProbeIsOutAndACancelledOneMakesRoomForTheNext() {
        RequestQueue queue = queue("volley.breaker", "true");
        fail(queue, 5);
        advance(5);
        CompletableFuture<?> probe = queue.submit(get(origin.on("/held", call -> Await.open(new CountDownLatch(1)))));
        Await.until(() -> origin.count("/held") == 1);
        assertEquals("CircuitOpenError", outcome(queue, Way.SEND));

        probe.cancel(false);
        status.set(200);
        assertEquals("ok", outcome(queue, Way.SEND));
    }

    @Test
    void exchangesThatDeadlinesEndCountAsFailures() {
        String silent = origin.on("/silent", call -> Await.open(new CountDownLatch(1)));
        RequestQueue queue = queue("volley.breaker", "true");
        // On a busy machine, a deadline may pass before its request is sent.
        for (int sent = 0; sent < 5 && queue.stats().openBreakers() == 0; ) {
            Request<String> request = get(silent).setDeadline(Duration.ofMillis(100));
            sent += Await.failure(TimeoutError.class, queue.submit(request)).attempts();
        }
        assertEquals("CircuitOpenError", outcome(queue, Way.SEND));
    }

    @Test
    void itIsOffUnlessItIsAskedFor() {
        fail(queue(), 25);
    }
}
