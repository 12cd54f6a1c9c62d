package dev.volley.it.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.it.QueueFixture;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A streamed request that accepts every status, as those of the adapters do. */
class AcceptedStatusTest extends QueueFixture {
    private static Request<InputStream> stream(String url) {
        return Request.stream(Method.GET, url).setAcceptedStatus(any -> true);
    }

    private static String read(RequestQueue queue, Request<InputStream> request) throws IOException {
        Response<InputStream> response = Await.result(queue.submit(request));
        try (InputStream in = response.result()) {
            return response.statusCode() + " " + new String(in.readAllBytes(), UTF_8);
        }
    }

    private static void stall(Origin.Call call, int status) throws IOException, InterruptedException {
        call.begin(status, FRESH).send("never ends");
        new CountDownLatch(1).await();
    }

    @ParameterizedTest
    @ValueSource(ints = {302, 400, 404, 429, 500, 503})
    void theHeadComesBeforeTheBodyWhichMayBeOfAnySize(int status) throws IOException {
        CountDownLatch seen = new CountDownLatch(1);
        String url = origin.on("/x", call -> {
            call.begin(status, "Location: /elsewhere").send("a");
            Await.open(seen);
            call.send("b".repeat(200_000));
        });
        RequestQueue queue = queue("volley.response.max-size", "100KiB");

        Response<InputStream> response = Await.result(queue.submit(stream(url).setFollowRedirects(false)));
        seen.countDown();
        try (InputStream in = response.result()) {
            assertEquals(status, response.statusCode());
            assertEquals(200_001, in.readAllBytes().length);
        }
    }

    @Test
    void aRetryFreesTheSlotOfTheResponseBeforeIt() throws IOException {
        String url = origin.on("/x", call -> {
            if (call.number == 1) {
                stall(call, 503);
            }
            call.reply(200, "second");
        });
        assertEquals("200 second", read(queue("volley.retry.max", "1", "volley.network.per-host", "1"), stream(url)));
    }

    @Test
    void aStaleEntryStandsInForTheErrorAndIsNotReplacedByIt() throws IOException {
        String url = origin.on("/x", call -> {
            if (call.number > 1) {
                stall(call, 500);
            }
            call.reply(200, "old", "Cache-Control: max-age=1, stale-if-error=600");
        });
        RequestQueue queue = queue("volley.network.per-host", "1");
        queue.send(get(url));
        advance(10);

        try (InputStream open = queue.send(stream(url)).result()) {
            assertEquals(0, queue.stats().inFlight());
            assertEquals("200 old", read(queue, stream(url)));
            assertEquals("old", new String(open.readAllBytes(), UTF_8));
        }
    }

    @Test
    void theAttemptThatLosesToItsHedgeFreesItsSlot() throws IOException {
        CountDownLatch hedged = new CountDownLatch(1);
        CountDownLatch failed = new CountDownLatch(1);
        String url = origin.on("/x", call -> {
            if (call.number == 1) {
                Await.open(hedged);
                stall(call, 503);
            }
            hedged.countDown();
            Await.open(failed);
            stall(call, 200);
        });
        RequestQueue queue = queue("volley.hedge.after", "10ms");
        Request<InputStream> request = stream(url);
        var future = queue.submit(request);
        awaitMarker(request, "network-http-complete");
        failed.countDown();

        try (InputStream in = Await.result(future).result()) {
            assertEquals('n', in.read());
            Await.until(() -> queue.stats().inFlight() == 1);
        }
    }

    @Test
    void aChallengeAndARedirectAreStillAnsweredWithOneSlot() throws IOException {
        String url = origin.on(
                "/x",
                call -> call.begin(call.header("Authorization") == null ? 401 : 302, "Location: /y")
                        .send("text"));
        RequestQueue queue = open(builder("volley.network.per-host", "1")
                .authenticator((refused, sent, challenge) -> Optional.of(Headers.of("Authorization", "new"))));
        assertEquals("200 /y", read(queue, stream(url)));
    }

    @Test
    void anErrorDoesNotWaitForAHedgeThatNeedsItsSlot() throws IOException {
        CountDownLatch hedged = new CountDownLatch(1);
        String url = origin.on("/x", call -> {
            Await.open(hedged);
            call.begin(503).send("busy");
        });
        Request<InputStream> request = stream(url);
        var future = queue("volley.hedge.after", "10ms", "volley.network.per-host", "1")
                .submit(request);
        awaitMarker(request, "hedge");
        hedged.countDown();

        try (InputStream in = Await.result(future).result()) {
            assertEquals("busy", new String(in.readAllBytes(), UTF_8));
        }
    }
}
