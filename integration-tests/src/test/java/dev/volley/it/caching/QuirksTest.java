package dev.volley.it.caching;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.ClientError;
import dev.volley.ParseError;
import dev.volley.RedirectError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import dev.volley.it.Stacks;
import dev.volley.it.Way;
import java.net.CookieManager;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Origins that bend the rules, or change their minds. */
class QuirksTest extends QueueFixture {
    private static final String OLD = "Last-Modified: Sun, 06 Nov 1994 08:49:37 GMT";

    @ParameterizedTest
    @CsvSource({"X: 1, 0", "Cache-Control: public, 0", "Cache-Control: max-age=60, 1"})
    void aCookieIsReplayedOnlyIfTheOriginStatedALifetime(String header, int replayed) {
        String url = origin.on("/x", call -> call.reply(200, "", "Set-Cookie: sid=1", OLD, header));
        RequestQueue queue = queue("volley.cache.lifetimes", origin.url("/x") + "=1h");
        queue.send(get(url));
        Response<String> hit = queue.send(get(url));
        assertEquals(Response.Source.CACHE, hit.source());
        assertEquals(replayed, hit.headers().all("set-cookie").size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/html; charset=ISO-8859-1", "application/json; charset=ISO-8859-1", "text/plain"})
    void a304DoesNotChangeWhatTheStoredBytesMean(String label) {
        String url = origin.on(
                "/x",
                call -> call.reply(
                        call.number == 1 ? 200 : 304,
                        call.number == 1 ? "\"José\"" : "",
                        FRESH,
                        "ETag: \"1\"",
                        "Content-Type: " + (call.number == 1 ? "application/json" : label)));
        RequestQueue queue = queue();
        queue.send(get(url));
        advance(61);
        for (int round = 0; round < 2; round++) {
            Response<String> response = queue.send(get(url));
            assertEquals(
                    "\"José\" [application/json]",
                    response.result() + " " + response.headers().all("content-type"));
        }
    }

    @ParameterizedTest
    @CsvSource({"\"x-gzip\", \"x\"", "\"x\", \"x-br\"", "W/\"x--gzip\", \"x\"", "\"x;gzip\", W/\"x\"", "\"x\"-gzip, x"})
    void aTagThatDiffersOnlyByItsContentCodingIsConfirmedByOne304(String stored, String confirmed) {
        String url = origin.on("/x", call -> {
            boolean known = stored.equals(call.header("If-None-Match"));
            call.reply(
                    known ? 304 : 200,
                    known ? "" : "text",
                    "Cache-Control: no-cache",
                    "ETag: " + (known ? confirmed : stored));
        });
        RequestQueue queue = queue();
        queue.send(get(url));
        assertEquals(Response.Source.REVALIDATED, queue.send(get(url)).source());
        assertEquals(Response.Source.REVALIDATED, queue.send(get(url)).source());
        assertEquals(3, origin.count("/x"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/a", "/b"})
    void aPageThatHasMovedBackIsAskedForAgain(String start) {
        RequestQueue queue = queue();
        origin.on("/a", call -> call.reply(301, "", "Location: /b", FRESH));
        origin.on("/b", call -> call.reply(200, "at b"));
        assertEquals("at b", queue.send(get(origin.url("/a"))).result());
        origin.on("/b", call -> call.reply(301, "", "Location: /a", FRESH));
        origin.on("/a", call -> call.reply(200, "at a"));

        assertEquals("at a", queue.send(get(origin.url(start))).result());
        assertEquals("at a", queue.send(get(origin.url("/a"))).result());
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "false, 2"})
    void aResponseWithoutALifetimeIsFreshOnlyByTheHeuristic(String heuristic, int exchanges) {
        String url = origin.on("/x", call -> call.reply(404, "", OLD));
        RequestQueue queue = queue("volley.cache.heuristic", heuristic);
        IntStream.range(0, 2).forEach(i -> assertThrows(ClientError.class, () -> queue.send(get(url))));
        assertEquals(exchanges, origin.count("/x"));
    }

    @ParameterizedTest
    @EnumSource
    void aMalformedResponseIsNotServedAgain(Way way) {
        String url = origin.on(
                "/x",
                call -> call.reply(200, call.number == 1 ? "[1," : "[1]", FRESH, "Content-Type: application/json"));
        RequestQueue queue = queue();
        Await.failure(ParseError.class, way.start(queue, Request.get(url, int[].class)));
        assertArrayEquals(
                new int[] {1}, queue.send(Request.get(url, int[].class)).result());
    }

    @Test
    void aResponseForWhichOneCallerHasNoParserStaysForTheOthers() {
        String url = origin.on("/x", call -> call.reply(200, "x", FRESH, "Content-Type: audio/ogg"));
        RequestQueue queue = queue();
        Await.failure(ParseError.class, queue.submit(Request.get(url, Long.class)));
        assertEquals(Response.Source.CACHE, queue.send(get(url)).source());
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH)
    void aCookieThatCannotBeSentBackBreaksNoLaterRequest(String stack) {
        String url = origin.on(
                "/x",
                call -> call.reply(
                        200, String.valueOf(call.header("Cookie")), "Set-Cookie: city=Köln", "Set-Cookie: sid=1"));
        RequestQueue queue = open(builder("volley.stack", stack).cookieHandler(new CookieManager()));
        queue.send(get(url));
        assertEquals("sid=1", queue.send(get(url)).result());
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH)
    void aLocationWithALatin1ByteIsFollowedExactlyOrRefused(String stack) {
        String url = origin.on("/x", call -> call.reply(302, "", "Location: /Köln"));
        RequestQueue queue = queue("volley.stack", stack);
        if (stack.equals("okhttp")) {
            assertThrows(RedirectError.class, () -> queue.send(get(url)));
            assertEquals(List.of("/x"), origin.targets());
        } else {
            queue.send(get(url));
            assertEquals(List.of("/x", "/K%F6ln"), origin.targets());
        }
    }
}
