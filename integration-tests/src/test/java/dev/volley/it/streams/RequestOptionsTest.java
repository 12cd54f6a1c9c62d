package dev.volley.it.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.volley.Body;
import dev.volley.ClientError;
import dev.volley.InvalidRequestError;
import dev.volley.Method;
import dev.volley.RedirectError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.TimeoutError;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import dev.volley.it.Stacks;
import dev.volley.it.Way;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestOptionsTest extends QueueFixture {
    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(UTF_8));
        }
        return packed.toByteArray();
    }

    private String counting(String... headers) {
        return origin.on("/x", call -> call.reply(200, call.body + call.number, headers));
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH)
    void aBodyIsWrittenToAStreamForEachAttemptAndMayHaveNoType(String stack) {
        String url = origin.on(
                "/x",
                call -> call.reply(
                        call.number == 1 ? 503 : 200, call.body.length() + " " + call.header("Content-Type")));
        Body body = Body.writing(out -> out.write(new byte[300_000]), -1, "text/plain")
                .withoutContentType();
        RequestQueue queue = queue("volley.stack", stack, "volley.retry.max", "1");

        assertEquals(
                "300000 null",
                queue.send(Request.of(Method.PUT, url, String.class).setBody(body))
                        .result());
        assertEquals(
                "300000 null",
                queue.send(Request.post(url, body.once(), String.class)).result());
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH)
    void aWriterThatThrowsFailsTheRequestAndTheServerGetsNoWholeBody(String stack) {
        Body body = Body.writing(
                out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("on purpose");
                },
                -1,
                "text/plain");
        Await.failure(
                InvalidRequestError.class,
                queue("volley.stack", stack).submit(Request.post(origin.url("/x"), body, String.class)));
        assertEquals(List.of(), origin.targets());
    }

    @Test
    void aRedirectThatIsNotFollowedIsAnErrorUnlessItIsAccepted() {
        String url = origin.on("/x", call -> call.reply(302, "moved", "Location: /y"));
        RequestQueue queue = queue();
        Await.failure(RedirectError.class, queue.submit(get(url).setFollowRedirects(false)));
        Response<String> redirect =
                queue.send(get(url).setFollowRedirects(false).setAcceptedStatus(status -> true));

        assertEquals(
                "302 moved /y",
                redirect.statusCode() + " " + redirect.result() + " "
                        + redirect.headers().first("location").orElseThrow());
        assertEquals(
                "/y", queue.send(get(url).setAcceptedStatus(status -> true)).result());
    }

    @ParameterizedTest
    @EnumSource
    void acceptedStatusesAreResultsBesideTheSuccesses(Way way) {
        RequestQueue queue = queue();
        IntFunction<CompletableFuture<Response<String>>> answered = status -> way.start(
                queue,
                get(origin.on("/" + status, call -> call.reply(status, "text")))
                        .setAcceptedStatus(each -> each == 404));
        assertEquals("text", Await.result(answered.apply(404)).result());
        assertEquals("text", Await.result(answered.apply(200)).result());
        Await.failure(ClientError.class, answered.apply(410));
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH)
    void withoutDecompressionTheBytesAreAsSentAndAreCachedApart(String stack) throws IOException {
        byte[] packed = gzip("text");
        String url = origin.on("/x", call -> call.reply(200, packed, "Content-Encoding: gzip", FRESH));
        RequestQueue queue = queue("volley.stack", stack);
        for (int round = 0; round < 2; round++) {
            Response<byte[]> raw = queue.send(Request.get(url, byte[].class).setDecompress(false));
            assertArrayEquals(packed, raw.result());
            assertEquals(List.of("gzip"), raw.headers().all("content-encoding"));
            assertEquals("text", queue.send(get(url)).result());
        }
        assertEquals(2, origin.count("/x"));
        assertNull(origin.calls().get(0).header("Accept-Encoding"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "X-No: lifetime",
                "Cache-Control: no-cache",
                "Cache-Control: max-age=3600, must-revalidate",
                "Age: 9999"
            })
    void aRequestsOwnLifetimeOutranksTheOrigins(String header) {
        String url = counting(header);
        RequestQueue queue = queue();
        Supplier<Response<String>> send =
                () -> queue.send(get(url).setCacheLifetime(Duration.ofSeconds(10), Duration.ofSeconds(20)));
        assertEquals(Response.Source.NETWORK, send.get().source());
        advance(9);
        assertEquals(Response.Source.CACHE, send.get().source());
        advance(2);
        assertEquals(Response.Source.STALE, send.get().source());
        Await.until(() -> send.get().result().equals("2"));
        advance(31);
        assertEquals("3", send.get().result());
    }

    @Test
    void itDoesNotOutrankNoStoreNorHoldForOtherRequests() {
        RequestQueue queue = queue();
        Supplier<Request<String>> forced =
                () -> get(origin.url("/x")).setCacheLifetime(Duration.ofHours(1), Duration.ZERO);
        counting("Cache-Control: no-store");
        assertEquals(
                "12",
                queue.send(forced.get()).result() + queue.send(forced.get()).result());
        String url = counting();
        assertEquals(
                "34", queue.send(forced.get()).result() + queue.send(get(url)).result());
    }

    @ParameterizedTest
    @CsvSource({
        "httpclient5, 200, OK",
        "httpclient5, 203, Non-Authoritative Information",
        "okhttp, 404, Not Found",
        "jdk, 200, ''"
    })
    void theReasonPhraseIsTheSameFromTheNetworkAndFromTheCache(String stack, int status, String reason) {
        String url = origin.on("/x", call -> call.reply(status, "", FRESH));
        RequestQueue queue = queue("volley.stack", stack);
        for (int round = 0; round < 2; round++) {
            assertEquals(
                    reason, queue.send(get(url).setAcceptedStatus(any -> true)).reason());
        }
        assertEquals(1, origin.count("/x"));
        queue.cache().forEach(entry -> assertEquals(url, entry.url()));
    }

    @Test
    void aTimeoutOfTheRequestOrOfARewriterIsUsed() {
        String url = origin.on("/silent", call -> Await.open(new CountDownLatch(1)));
        Duration brief = Duration.ofMillis(50);
        Await.failure(TimeoutError.class, queue("volley.timeout", "1h").submit(get(url).setTimeout(brief)));
        Await.failure(
                TimeoutError.class,
                open(builder("volley.timeout", "1h").addRewriter(request -> request.withTimeout(brief)))
                        .submit(get(url)));
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH)
    void aQueryIsRetriedAndCachedByItsBodyUntilAWrite(String stack) {
        String url = origin.on(
                "/x",
                call -> call.reply(
                        call.number == 1 ? 503 : 200, call.body + call.number, call.number == 1 ? "X: 1" : FRESH));
        RequestQueue queue = queue("volley.stack", stack, "volley.retry.max", "1");
        UnaryOperator<String> query =
                text -> queue.send(Request.of(Method.QUERY, url, String.class).setBody(Body.of(text)))
                        .result();

        assertEquals(
                "a2 b3 a2 4",
                String.join(
                        " ",
                        query.apply("a"),
                        query.apply("b"),
                        query.apply("a"),
                        queue.send(get(url)).result()));
        queue.send(Request.of(Method.DELETE, url, Void.class));
        assertEquals("a6", query.apply("a"));
    }

    @Test
    void aGetWithAForcedBodyIsSentAndNeverCached() {
        String url = counting(FRESH);
        RequestQueue queue = queue();
        assertEquals("a1", queue.send(get(url).forceBody(Body.of("a"))).result());
        assertEquals("2", queue.send(get(url)).result());
        assertEquals("b3", queue.send(get(url).forceBody(Body.of("b"))).result());
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH_IN_EACH_WAY)
    void aDeadlineEndsARequestWhoseBodyWaitsForItsWriter(String stack, Way way) {
        CountDownLatch over = new CountDownLatch(1);
        Body idle = Body.writing(
                out -> {
                    out.write('x');
                    out.flush();
                    try {
                        over.await();
                    } catch (InterruptedException e) {
                        throw new IOException(e);
                    }
                },
                -1,
                "text/plain");
        RequestQueue queue = queue("volley.stack", stack);
        try {
            Await.failure(
                    TimeoutError.class,
                    way.start(
                            queue,
                            Request.post(origin.url("/x"), idle, String.class).setDeadline(Duration.ofMillis(300))));
        } finally {
            over.countDown();
        }
    }
}
