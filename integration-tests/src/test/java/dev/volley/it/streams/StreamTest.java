package dev.volley.it.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.ClientError;
import dev.volley.Method;
import dev.volley.NetworkError;
import dev.volley.QueueClosedError;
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
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StreamTest extends QueueFixture {
    private final CountDownLatch rest = new CountDownLatch(1);

    /** Sends "first", and "second" once the test allows it. */
    private final String halting = origin.on("/halting", call -> {
        call.begin(200, FRESH).send("first");
        Await.open(rest);
        call.send("second");
    });

    private static Request<InputStream> stream(String url) {
        return Request.stream(Method.GET, url);
    }

    private static String read(InputStream in, int count) throws IOException {
        return new String(in.readNBytes(count), UTF_8);
    }

    /** Opens a stream under a time limit, which is doubled until the machine delivers the head within it. */
    private static InputStream withinShortestLimit(Function<Duration, InputStream> opening) {
        for (Duration limit = Duration.ofMillis(200); ; limit = limit.multipliedBy(2)) {
            try {
                return opening.apply(limit);
            } catch (TimeoutError late) {
                if (limit.toSeconds() > 10) {
                    throw late;
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH_IN_EACH_WAY)
    void theBodyIsReadWhileItArrivesAndStoredOnceItIsWhole(String stack, Way way) throws IOException {
        RequestQueue queue = queue("volley.stack", stack);
        try (InputStream in = Await.result(way.start(queue, stream(halting))).result()) {
            assertEquals("first", read(in, 5));
            assertEquals(1, queue.stats().inFlight());
            rest.countDown();
            assertEquals("second", read(in, 100));
        }
        assertEquals(
                0,
                queue.stats().inFlight()
                        + queue.stats().waiting()
                        + queue.stats().bufferedBytes());

        Response<InputStream> hit = Await.result(way.start(queue, stream(halting)));
        assertEquals(Response.Source.CACHE, hit.source());
        assertEquals("firstsecond", read(hit.result(), 100));
        assertEquals("firstsecond", queue.send(get(halting)).result());
        assertEquals(1, origin.count("/halting"));
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH)
    void closingEarlyFreesTheSlotAndStoresNothing(String stack) throws IOException {
        RequestQueue queue = queue("volley.stack", stack, "volley.network.threads", "1");
        InputStream in = queue.send(stream(halting)).result();
        assertEquals("first", read(in, 5));
        in.close();

        assertThrows(IOException.class, in::read);
        rest.countDown();
        assertEquals(Response.Source.NETWORK, queue.send(get(halting)).source());
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH)
    void aCutBodyIsAnExceptionEachTimeAndIsNotStored(String stack) throws IOException {
        String url = origin.on("/cut", call -> {
            call.exchange.getResponseHeaders().add("Cache-Control", "max-age=60");
            call.exchange.sendResponseHeaders(200, 100);
            call.send("half");
            Await.open(rest);
        });
        RequestQueue queue = queue("volley.stack", stack);
        try (InputStream in = queue.send(stream(url)).result()) {
            rest.countDown();
            assertInstanceOf(
                    NetworkError.class,
                    assertThrows(IOException.class, in::readAllBytes).getCause());
            assertInstanceOf(
                    NetworkError.class,
                    assertThrows(IOException.class, in::read).getCause());
        }
        Await.failure(NetworkError.class, queue.submit(get(url)));
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH)
    void aBlockedReadEndsWithWhateverEndsTheRequest(String stack) throws Exception {
        for (String how : List.of("close", "cancel", "tag", "interrupt", "deadline", "timeout", "queue")) {
            RequestQueue queue = queue("volley.stack", stack, "volley.timeout", "1m");
            Request<InputStream> request = stream(halting).setTag("mine");
            InputStream in = withinShortestLimit(soon -> queue.send(
                            how.equals("deadline")
                                    ? request.setDeadline(soon)
                                    : how.equals("timeout") ? request.setTimeout(soon) : request)
                    .result());
            CountDownLatch begun = new CountDownLatch(1);
            CompletableFuture<IOException> thrown = new CompletableFuture<>();
            Thread reader = new Thread(() -> thrown.complete(assertThrows(IOException.class, () -> {
                read(in, 5);
                begun.countDown();
                in.read();
            })));
            reader.start();
            Await.until(() -> begun.getCount() == 0 || thrown.isDone());
            switch (how) {
                case "close" -> in.close();
                case "cancel" -> request.cancel();
                case "tag" -> queue.cancelAll("mine");
                case "interrupt" -> reader.interrupt();
                case "queue" -> queue.close();
                default -> {}
            }
            Class<? extends Throwable> expected = switch (how) {
                case "deadline", "timeout" -> TimeoutError.class;
                case "queue" -> QueueClosedError.class;
                default -> CancellationException.class;
            };
            assertInstanceOf(expected, Await.result(thrown).getCause(), how);
            Await.until(() -> queue.stats().inFlight() == 0);
        }
    }

    @Test
    void theDefaultDeadlineEndsWithTheHead() throws IOException {
        AtomicReference<RequestQueue> queue = new AtomicReference<>();
        try (InputStream in = withinShortestLimit(soon -> {
            queue.set(queue("volley.deadline", soon.toMillis() + "ms"));
            return queue.get().send(stream(halting)).result();
        })) {
            Await.failure(TimeoutError.class, queue.get().submit(get(halting).setShouldCache(false)));
            rest.countDown();
            assertEquals("firstsecond", read(in, 100));
        }
    }

    @Test
    void aStreamFollowsRedirectsIsRetriedAndIsRevalidated() throws IOException {
        String target = origin.on(
                "/target",
                call -> call.reply(
                        call.number == 1 ? 503 : call.number == 2 ? 200 : 304,
                        call.number == 2 ? "body" : "",
                        FRESH,
                        "ETag: \"1\""));
        String url = origin.on("/moved", call -> call.reply(302, "elsewhere", "Location: " + target));
        RequestQueue queue = queue("volley.retry.max", "1", "volley.network.threads", "1");
        // A reader that knows the length never asks for the end.
        try (InputStream in = queue.send(stream(url)).result()) {
            assertEquals("body", read(in, 4));
        }
        advance(61);
        Response<InputStream> confirmed = queue.send(stream(url));
        assertEquals(Response.Source.REVALIDATED, confirmed.source());
        assertEquals("body", read(confirmed.result(), 100));
    }

    @Test
    void anErrorHasItsBodyAndAnAcceptedOneIsAStream() throws IOException {
        String url = origin.on("/missing", call -> call.reply(404, "gone"));
        RequestQueue queue = queue();
        assertEquals(
                "gone",
                Await.failure(ClientError.class, queue.submit(stream(url)))
                        .networkResponse()
                        .orElseThrow()
                        .text());
        assertEquals(
                "gone",
                read(queue.send(stream(url).setAcceptedStatus(status -> true)).result(), 100));
    }

    @Test
    void aBodyThatDoesNotFitIsDeliveredWholeAndRemovesTheOlderEntry() throws IOException {
        String url =
                origin.on("/grows", call -> call.begin(200, FRESH).send("x".repeat(call.number == 1 ? 10 : 500_000)));
        RequestQueue queue = queue("volley.response.max-buffered", "200KiB");
        queue.send(get(url));
        try (InputStream in =
                queue.send(stream(url).setHeader("Cache-Control", "no-cache")).result()) {
            assertEquals(500_000, in.readAllBytes().length);
        }
        assertEquals(Response.Source.NETWORK, queue.send(get(url)).source());
    }

    @Test
    void aWriteThatComesWhileTheBodyIsReadKeepsItOutOfTheCache() throws IOException {
        RequestQueue queue = queue();
        try (InputStream in = queue.send(stream(halting)).result()) {
            queue.cache().invalidate(halting);
            rest.countDown();
            in.readAllBytes();
        }
        assertEquals(Response.Source.NETWORK, queue.send(get(halting)).source());
    }
}
