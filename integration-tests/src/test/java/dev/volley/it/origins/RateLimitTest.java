package dev.volley.it.origins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ClientError;
import dev.volley.Priority;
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
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The clock stands still unless a test moves it, so a request that has to wait does so for as long as the test likes. */
class RateLimitTest extends QueueFixture {
    private Request<String> direct(String path) {
        return get(origin.url(path)).setShouldCache(false);
    }

    private List<CompletableFuture<Response<String>>> submit(RequestQueue queue, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> queue.submit(direct("/x")))
                .toList();
    }

    private void awaitSent(RequestQueue queue, int sent, int limited) {
        Await.until(() -> origin.count("/x") == sent
                && queue.stats().waiting() == limited
                && queue.stats().inFlight() == 0);
        assertEquals(limited, queue.stats().rateLimited());
    }

    @ParameterizedTest
    @ValueSource(strings = {"4/s", "240/m", "4r/s", "40 per 10s", "4/second"})
    void aBurstIsOneSecondsWorthAndTheRestFollowAtTheRate(String rate) {
        RequestQueue queue = queue("volley.rate-limit", rate);
        advance(3600);
        submit(queue, 10);
        awaitSent(queue, 4, 6);
        clock.advance(Duration.ofMillis(500));
        awaitSent(queue, 6, 4);
        advance(100);
        awaitSent(queue, 10, 0);
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH_IN_EACH_WAY)
    void waitersGoByPriorityAndHoldNoSlot(String stack, Way way) {
        RequestQueue queue = queue("volley.stack", stack, "volley.rate-limit", "1/s");
        queue.send(direct("/first"));
        for (Priority priority : List.of(Priority.LOW, Priority.HIGH, Priority.NORMAL)) {
            Request<String> request = direct("/" + priority).setPriority(priority);
            var unused = way.start(queue, request);
            awaitMarker(request, "rate-limit-wait");
        }
        assertEquals(0, queue.stats().inFlight());
        for (int sent = 2; sent <= 4; sent++) {
            int expected = sent;
            advance(1);
            Await.until(() -> origin.calls().size() == expected);
        }
        assertEquals(List.of("/first", "/HIGH", "/NORMAL", "/LOW"), origin.targets());
    }

    @Test
    void hitsMergedRequestsAndOtherOriginsUseUpNothing() {
        String url = origin.on("/x", call -> call.reply(200, "x", FRESH));
        RequestQueue queue = queue("volley.rate-limit", "1/m");
        IntStream.range(0, 50).mapToObj(i -> queue.submit(get(url))).toList().forEach(Await::result);
        try (Origin other = new Origin()) {
            assertEquals("/y", queue.send(get(other.url("/y"))).result());
        }
        assertEquals(1, origin.count("/x"));
    }

    @Test
    void aRequestThatCannotStartWithinItsDeadlineFailsAtOnceAndTakesNoTurn() {
        RequestQueue queue = queue("volley.rate-limit", "1/m", "volley.deadline", "100s", "volley.retry.max", "2");
        List<CompletableFuture<Response<String>>> three = submit(queue, 3);

        TimeoutError error = Await.failure(TimeoutError.class, three.get(2));
        assertTrue(error.getMessage().contains("rate limit"), error.getMessage());
        assertEquals(0, error.attempts());
        awaitSent(queue, 1, 1);
    }

    @Test
    void tokensDoNotPileUpInRequestsThatWaitForASlot() {
        RequestQueue queue = queue("volley.rate-limit", "2/s");
        queue.stop();
        submit(queue, 10);
        advance(60);
        queue.start();
        awaitSent(queue, 2, 8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        429 | 0 | Retry-After: 30 | X: 1
        503 | 0 | Retry-After: 30 | X: 1
        200 | 0 | RateLimit-Remaining: 0 | RateLimit-Reset: 30
        200 | 2 | X-RateLimit-Remaining: 2 | X-RateLimit-Reset: 30
        200 | 1 | RateLimit: limit=100, remaining=1, reset=30 | X: 1
        200 | 0 | RateLimit: "day";r=900;t=9000, "burst";r=0;t=30 | X: 1
        """)
    void whatOneResponseAsksForHoldsForTheWholeOrigin(int status, int remaining, String header, String another) {
        RequestQueue queue = queue("volley.rate-limit", "100/s");
        queue.send(get(origin.on("/told", call -> call.reply(status, "", header, another)))
                .setAcceptedStatus(any -> true));
        submit(queue, 5);
        awaitSent(queue, remaining, 5 - remaining);
        Await.failure(TimeoutError.class, queue.submit(direct("/x").setDeadline(Duration.ofSeconds(20))));

        advance(30);
        awaitSent(queue, 5, 0);
    }

    @Test
    void withoutALimitNoHeaderHoldsBackAnotherRequest() {
        RequestQueue queue = queue();
        Await.failure(
                ClientError.class,
                queue.submit(get(origin.on("/told", call -> call.reply(429, "", "Retry-After: 30")))));
        assertEquals("/x", queue.send(direct("/x")).result());
    }

    @Test
    void anAttemptThatAPauseHoldsBackIsNotHedged() {
        CountDownLatch release = new CountDownLatch(1);
        origin.on("/told", call -> {
            Await.open(release);
            call.reply(429, "", "Retry-After: 5");
        });
        RequestQueue queue = queue("volley.rate-limit", "100/s", "volley.hedge.after", "1ms");
        CompletableFuture<Response<String>> told = queue.submit(direct("/told").setHedged(false));
        Await.until(() -> origin.count("/told") == 1);
        queue.stop();
        Request<String> held = direct("/x");
        var unused = queue.submit(held);
        release.countDown();
        Await.until(told::isDone);
        queue.start();
        awaitMarker(held, "rate-limit-wait");

        // The time for a hedge passes before this deadline does.
        try (Origin silent = new Origin()) {
            String url = silent.on("/", call -> new CountDownLatch(1).await());
            Await.failure(TimeoutError.class, queue.submit(get(url).setDeadline(Duration.ofMillis(200))));
        }
        assertFalse(markers(held).contains("hedge"));
    }
}
