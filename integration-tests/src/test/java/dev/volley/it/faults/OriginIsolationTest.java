package dev.volley.it.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Priority;
import dev.volley.QueueFullError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.it.Await;
import dev.volley.it.CheapOrigin;
import dev.volley.it.QueueFixture;
import dev.volley.it.Way;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What one origin does to the queue, it does to its own requests alone. The faults here last until the test ends. */
class OriginIsolationTest extends QueueFixture {
    @AutoClose
    private final CheapOrigin faulty = new CheapOrigin(300);

    private final String hit = origin.on("/hit", call -> call.reply(200, new byte[200_000], FRESH));

    OriginIsolationTest() throws IOException {}

    private RequestQueue patientQueue(String... settings) {
        RequestQueue queue = open(builder(settings).set("volley.timeout", "1h").set("volley.deadline", "1h"));
        queue.send(get(hit));
        return queue;
    }

    private void assertHealthyOriginIsServed(RequestQueue queue) {
        String chunked = origin.on("/chunked", call -> {
            call.exchange.sendResponseHeaders(200, 0);
            call.exchange.getResponseBody().write(new byte[100_000]);
        });
        for (Way way : Way.values()) {
            assertEquals(
                    Response.Source.CACHE,
                    Await.result(way.start(queue, get(hit))).source());
            assertEquals(
                    "/small",
                    Await.result(way.start(queue, get(origin.url("/small")))).result());
            assertEquals(
                    100_000,
                    Await.result(way.start(queue, get(chunked))).result().length());
        }
    }

    @ParameterizedTest
    @CsvSource({"SUBMIT, 1, 1", "ADD, 1, 1", "SUBMIT, 1, 20", "ADD, 12, 4"})
    void largeBodiesThatStallDelayNoHitAndNoSmallResponse(Way way, int origins, int each) {
        RequestQueue queue = patientQueue("volley.response.max-buffered", "2MiB");
        for (int i = 0; i < origins * each; i++) {
            var unused = way.start(queue, get(faulty.url(i % origins, "/cut/3000000/" + i)));
        }
        Await.until(() ->
                queue.stats().inFlight() == origins * each && queue.stats().bufferedBytes() >= 3_000_000);

        assertHealthyOriginIsServed(queue);
        long allowed = (2 << 20) + 3_500_000 + origins * (256L << 10) + (64L << 10) * origins * each;
        assertTrue(queue.stats().bufferedBytes() <= allowed, queue.stats().bufferedBytes() + " bytes");
    }

    @ParameterizedTest
    @CsvSource({"4, 200, 256", "20, 70, 256", "300, 2, 1024"})
    void stalledOriginsLeaveSlotsForAHealthyOne(int origins, int each, int mostInFlight) {
        RequestQueue queue = patientQueue();
        for (int i = 0; i < origins * each; i++) {
            var unused = queue.submit(get(faulty.url(i / each, "/stall/" + i)).setShouldCache(false));
        }

        assertHealthyOriginIsServed(queue);
        assertTrue(queue.stats().inFlight() <= mostInFlight);
    }

    @Test
    void aLimitOnSlotsThatWasSetIsNotPassedHoweverManyOriginsWait() {
        RequestQueue queue = patientQueue("volley.network.threads", "8");
        for (int i = 0; i < 20; i++) {
            var unused = queue.submit(get(faulty.url(i, "/stall/" + i)).setShouldCache(false));
        }
        assertEquals(8, queue.stats().inFlight());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void onlyTheOriginsThatFillTheWaitingLineAreRefused(int origins) {
        RequestQueue queue = patientQueue("volley.queue.max-waiting", "100", "volley.network.per-host", "2");
        for (int i = 0; i < origins; i++) {
            Supplier<Request<String>> stalled = stalling(i);
            assertThrows(QueueFullError.class, () -> IntStream.range(0, 200).forEach(n -> queue.add(stalled.get())));
        }

        assertHealthyOriginIsServed(queue);
        assertTrue(queue.stats().waiting() < 200);
    }

    private Supplier<Request<String>> stalling(int port) {
        return () -> get(faulty.url(port, "/stall/")).setShouldCache(false).setErrorListener(error -> {});
    }

    @Test
    void memoryGoesToTheMostUrgentRequestFirst() {
        BlockingQueue<Runnable> posted = new LinkedBlockingQueue<>();
        RequestQueue queue =
                open(builder("volley.response.max-buffered", "1KiB").delivery(posted::add));
        String large = origin.on("/large", call -> call.reply(200, new byte[1 << 20], FRESH));
        queue.send(get(large));
        List<Priority> heard = new CopyOnWriteArrayList<>();
        for (Priority priority : List.of(Priority.NORMAL, Priority.LOW, Priority.NORMAL, Priority.HIGH)) {
            Request<String> request = get(large).setPriority(priority);
            awaitMarker(queue.add(request.setResponseListener(response -> heard.add(priority))), "cache-queue-take");
        }
        // The one cache thread has dealt with all of those once it has answered this.
        Await.result(queue.submit(get(large).setPriority(Priority.LOW)));

        Await.until(() -> {
            Optional.ofNullable(posted.poll()).ifPresent(Runnable::run);
            return heard.size() == 4;
        });
        assertEquals(List.of(Priority.NORMAL, Priority.HIGH, Priority.NORMAL, Priority.LOW), heard);
    }

    @Test
    void aStaleBodyForWhichThereIsNoRoomIsReadAgainWhenItIsConfirmed() {
        RequestQueue queue = queue("volley.response.max-buffered", "100KiB");
        String text = "x".repeat(1 << 20);
        AtomicLong heldMeanwhile = new AtomicLong(-1);
        String url = origin.on("/stale", call -> {
            heldMeanwhile.set(queue.stats().bufferedBytes());
            call.reply(call.number == 1 ? 200 : 304, call.number == 1 ? text : "", FRESH, "ETag: \"1\"");
        });
        queue.send(get(url));
        advance(61);

        Response<String> confirmed = queue.send(get(url));
        assertEquals(Response.Source.REVALIDATED, confirmed.source());
        assertEquals(text, confirmed.result());
        assertEquals(0, heldMeanwhile.get());
    }

    @Test
    void aStaleBodyThatWaitsInMemoryIsCounted() {
        RequestQueue queue = queue();
        AtomicLong heldMeanwhile = new AtomicLong();
        String url = origin.on("/stale", call -> {
            heldMeanwhile.set(queue.stats().bufferedBytes());
            call.reply(call.number == 1 ? 200 : 304, new byte[call.number == 1 ? 50_000 : 0], FRESH, "ETag: \"1\"");
        });
        queue.send(get(url));
        advance(61);
        queue.send(get(url));

        assertEquals(50_000, heldMeanwhile.get());
        assertEquals(0, queue.stats().bufferedBytes());
    }
}
