package dev.volley.testkit;

import static dev.volley.testkit.RawServer.always;
import static dev.volley.testkit.RawServer.answering;
import static dev.volley.testkit.RawServer.head;
import static dev.volley.testkit.RawServer.reply;
import static dev.volley.testkit.RawServer.thenClosing;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Method;
import dev.volley.spi.Exchange;
import dev.volley.spi.NetworkRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

/** What a stack makes of a reply, sound or broken. */
abstract class StackResponseRules extends StackRequestRules {
    static final String CHUNKED = head(200, "Transfer-Encoding: chunked");

    @Test
    @Checks(Rule.RESPONSE_HEADERS)
    void keepsRepeatedResponseHeadersInOrder() throws IOException {
        Answer answer = fetch(always(reply(200, "", "X-A: 2", "X-B: ", "x-a: 3, 4", "X-A: 1")));
        assertEquals(List.of("2", "3, 4", "1"), answer.headers().all("X-A"));
        assertEquals(List.of(""), answer.headers().all("X-B"));
        assertEquals(5, answer.headers().size());
    }

    @Test
    @Checks(Rule.RESPONSE_HEADERS)
    void readsTheBytesOfAResponseHeaderAsLatin1() throws IOException {
        Answer answer = fetch(always(reply(200, "", "X-Utf8: caf\u00c3\u00a9s", "X-Latin1: caf\u00e9s")));
        assertEquals(List.of("caf\u00c3\u00a9s"), answer.headers().all("X-Utf8"));
        // A client that decodes UTF-8 has lost this byte, and must show in its place that something is missing.
        String latin1 = answer.headers().first("X-Latin1").orElseThrow();
        assertTrue(List.of("caf\u00e9s", "caf\u00ef\u00bf\u00bds", "caf?s").contains(latin1), latin1);
    }

    @Test
    @Checks(Rule.RESPONSE_HEADERS)
    void theReasonPhraseIsTheServersOrEmpty() throws IOException {
        for (String phrase : List.of("Gone  for lunch", "")) {
            RawServer server = serve(always("HTTP/1.1 404 " + phrase + "\r\nContent-Length: 0\r\n\r\n"));
            try (Exchange exchange = stack().newExchange(get(server.url("/")))) {
                String reason = exchange.execute().reason();
                assertEquals(reason.isEmpty() ? "" : phrase, reason);
            }
        }
    }

    @Test
    @Checks(Rule.RESPONSE_BODY)
    void aReadReturnsWhatHasArrivedWithoutWaitingForMore() throws IOException {
        for (String begun : List.of(
                CHUNKED + "1\r\na\r\n",
                CHUNKED + "9\r\na",
                head(200, "Content-Length: 9") + "a",
                head(200, "Connection: close") + "a",
                head(200) + "a")) {
            try (Exchange exchange =
                    stack().newExchange(get(serve(RawServer.thenStalling(begun)).url("/")))) {
                assertEquals(1, exchange.execute().body().read(new byte[8192]), begun);
            }
        }
    }

    @Test
    @Checks(Rule.RESPONSE_BODY)
    void otherThreadsMayReadTheBodyAndCloseTheExchange() throws Exception {
        RawServer server = serve(always(reply(200, "a".repeat(100_000))));
        for (NetworkRequest request : List.of(get(server.url("/")), post(server.url("/")))) {
            Exchange exchange = stack().newExchange(request);
            InputStream body = onNewThread(() -> exchange.execute().body());
            assertEquals(1, onNewThread(() -> body.readNBytes(1)).length);
            assertEquals(99_999, onNewThread(body::readAllBytes).length);
            exchange.close();
            assertEquals(100_000, send(request).body().length());
        }
    }

    private static <T> T onNewThread(Callable<T> step) throws Exception {
        FutureTask<T> task = new FutureTask<>(step);
        Thread thread = new Thread(task, "volley-testkit-step");
        thread.setDaemon(true);
        thread.start();
        thread.join();
        return task.get();
    }

    @Test
    @Checks(Rule.NO_REDIRECTS_OR_STATE)
    void followsNoRedirect() throws IOException {
        assertReturnedAsTheyCame(List.of(300, 301, 302, 303, 307, 308), "Location", "/200");
    }

    @Test
    @Checks(Rule.EVERY_STATUS)
    void retriesOnNoStatus() throws IOException {
        assertReturnedAsTheyCame(List.of(404, 408, 421, 429, 500, 502, 503, 504), "Retry-After", "0");
    }

    @Test
    @Checks(Rule.EVERY_STATUS)
    void returnsAChallengeWithItsBodyEvenToAPost() throws IOException {
        assertReturnedAsTheyCame(List.of(401, 403), "WWW-Authenticate", "Basic realm=\"a\"");
    }

    @Test
    @Checks(Rule.EVERY_STATUS)
    void returnsA407ThoughThereIsNoProxy() throws IOException {
        assertReturnedAsTheyCame(List.of(407), "Proxy-Authenticate", "Basic realm=\"a\"");
    }

    private void assertReturnedAsTheyCame(List<Integer> statuses, String name, String value) throws IOException {
        RawServer server = serve(answering(
                request -> reply(Integer.parseInt(request.target().substring(1)), "{}", name + ": " + value)));
        for (int status : statuses) {
            for (NetworkRequest request : List.of(get(server.url("/" + status)), post(server.url("/" + status)))) {
                Answer answer = send(request);
                assertEquals(status, answer.status(), request::toString);
                assertEquals(List.of(value), answer.headers().all(name), request::toString);
                assertEquals("{}", answer.body(), request::toString);
            }
        }
        assertEquals(2 * statuses.size(), server.requests().size());
    }

    @Test
    @Checks(Rule.NO_REDIRECTS_OR_STATE)
    void keepsNoCookieAndNoCache() throws IOException {
        RawServer server = serve(always(reply(200, "ok", "Set-Cookie: a=1", "Cache-Control: max-age=600")));
        assertEquals(List.of("a=1"), send(get(server.url("/"))).headers().all("Set-Cookie"));
        send(get(server.url("/")));
        assertEquals(2, server.requests().size());
        assertFalse(server.requests().get(1).headers().contains("Cookie"));
    }

    @Test
    @Checks(Rule.EVERY_STATUS)
    void decodesNoContentCoding() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(new byte[100]);
        }
        Answer answer = fetch(always(reply(200, packed.toString(ISO_8859_1), "Content-Encoding: gzip")));
        assertEquals(packed.toString(ISO_8859_1), answer.body());
        assertEquals(List.of("gzip"), answer.headers().all("Content-Encoding"));
    }

    @Test
    @Checks(Rule.EVERY_STATUS)
    void skipsAContinue() throws IOException {
        RawServer server = serve(always(head(100) + OK));
        assertEquals("ok", send(get(server.url("/"))).body());
        assertEquals("ok", send(post(server.url("/"))).body());
    }

    @Test
    @Checks(Rule.EVERY_STATUS)
    void neverTakesEarlyHintsForTheFinalResponse() throws IOException {
        RawServer server = serve(always(head(103, "Link: </a>") + head(103, "Link: </b>") + OK));
        attempt(get(server.url("/"))).ifPresent(answer -> {
            assertEquals(200, answer.status());
            assertEquals("ok", answer.body());
            assertFalse(answer.headers().contains("Link"));
        });
    }

    @Test
    @Checks(Rule.RESPONSE_BODY)
    void aReplyToHeadAndA304HaveNoBodyWhateverTheirLength() throws IOException {
        RawServer server = serve(answering(request -> switch (request.target()) {
            case "/head" -> head(200, "Content-Length: 5");
            case "/304" -> head(304, "Content-Length: 5");
            default -> OK;
        }));
        for (NetworkRequest request :
                List.of(request(Method.HEAD, server.url("/head"), null), get(server.url("/304")))) {
            Answer answer = send(request);
            assertEquals("", answer.body());
            assertEquals(List.of("5"), answer.headers().all("Content-Length"));
            assertEquals("ok", send(get(server.url("/"))).body());
        }
    }

    @Test
    @Checks(Rule.RESPONSE_BODY)
    void a204IsEmptyAndOneThatStatesALengthIsEmptyOrAFault() throws IOException {
        assertEquals("", fetch(always(head(204))).body());
        RawServer server = serve(always(head(204, "Content-Length: 5")));
        attempt(get(server.url("/"))).ifPresent(answer -> assertEquals("", answer.body()));
    }

    @Test
    @Checks(Rule.RESPONSE_BODY)
    void readsAChunkedBodyWithExtensionsAndTrailers() throws IOException {
        assertEquals(
                "abcde",
                fetch(always(CHUNKED + "2\r\nab\r\n3;x=y\r\ncde\r\n0\r\n\r\n")).body());
        attempt(get(serve(always(CHUNKED + "2\r\nab\r\n0\r\nX-Sum: 1\r\n\r\n")).url("/")))
                .ifPresent(answer -> assertEquals("ab", answer.body()));
    }

    @Test
    @Checks(Rule.RESPONSE_BODY)
    void readsABodyThatEndsWithTheConnection() throws IOException {
        assertEquals("all", fetch(thenClosing("HTTP/1.0 200 OK\r\n\r\nall")).body());
        assertEquals(
                "all",
                fetch(thenClosing(head(200, "Connection: close") + "all")).body());
    }

    @Test
    @Checks(Rule.RESPONSE_BODY)
    void handsOverALargeBodyWhileItIsStillArriving() throws IOException {
        byte[] content = noise(3_000_001);
        CountDownLatch begun = new CountDownLatch(1);
        RawServer server = serve(connection -> {
            connection.read();
            connection.write(CHUNKED + "1\r\n!\r\n");
            begun.await();
            connection.write(Integer.toHexString(content.length) + "\r\n");
            connection.write(content);
            connection.write("\r\n0\r\n\r\n");
        });
        try (Exchange exchange = stack().newExchange(get(server.url("/")))) {
            InputStream body = exchange.execute().body();
            assertEquals('!', body.read());
            begun.countDown();
            assertArrayEquals(content, body.readAllBytes());
        }
    }

    @Test
    @Checks(Rule.BROKEN_RESPONSES)
    void aReplyCutShortOfItsLengthFailsOrKeepsThatLengthForTheNetworkToCheck() throws IOException {
        for (String cut :
                List.of(head(200, "Content-Length: 9") + "abc", "HTTP/1.1 200 OK\r\nContent-Length: 9\r\nX-A: ")) {
            attempt(get(serve(thenClosing(cut)).url("/")))
                    .ifPresent(answer ->
                            assertEquals(List.of("9"), answer.headers().all("Content-Length")));
        }
    }

    @Test
    @Checks(Rule.BROKEN_RESPONSES)
    void aCutOrMalformedChunkedBodyFails() {
        for (String chunks : List.of("", "5\r\nab", "2\r\nab\r\n", "zz\r\nab\r\n0\r\n\r\n")) {
            assertThrows(IOException.class, () -> fetch(thenClosing(CHUNKED + chunks)), chunks);
        }
    }

    @Test
    @Checks(Rule.BROKEN_RESPONSES)
    void aReplyThatIsNotHttpFails() {
        for (String reply : List.of("", "HTT", "SSH-2.0-Server\r\n\r\n", "HTTP/1.1 abc OK\r\n\r\n")) {
            assertThrows(IOException.class, () -> fetch(thenClosing(reply)), reply);
        }
    }

    @Test
    @Checks(Rule.RESPONSE_HEADERS)
    void acceptsALongHeaderAndManyHeaders() throws IOException {
        String value = "v".repeat(32_000);
        Answer answer = fetch(always(reply(200, "ok", "X-Many: 1\r\n".repeat(150) + "X-Long: " + value)));
        assertEquals(List.of(value), answer.headers().all("X-Long"));
        assertEquals(150, answer.headers().all("X-Many").size());
    }

    @Test
    @Checks(Rule.BOUNDED_HEAD)
    void refusesAResponseHeadOfMegabytes() {
        for (String lines : List.of(
                "X-Long: " + "v".repeat(2 << 20), ("X-Many: " + "v".repeat(16_000) + "\r\n").repeat(130) + "X: 1")) {
            assertThrows(IOException.class, () -> fetch(always(reply(200, "ok", lines))));
        }
    }
}
