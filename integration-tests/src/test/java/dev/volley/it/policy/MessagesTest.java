package dev.volley.it.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.ClientError;
import dev.volley.InvalidRequestError;
import dev.volley.LimitError;
import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.StringRequest;
import dev.volley.VolleyError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.DeflaterInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagesTest extends PolicyFixture {
    @OnEachStack
    void everyMethodArrivesAsItselfWithItsBody(String stack) throws IOException {
        RequestQueue queue = queue(stack);
        Wire server = wire(Wire.writing("HTTP/1.1 204 No Content\r\n\r\n"));
        for (String name : List.of("GET", "HEAD", "TRACE", "OPTIONS", "POST", "PUT", "PATCH", "DELETE", "PROPFIND")) {
            assertEquals(
                    204,
                    queue.send(Request.of(Method.of(name), server.url("/"), Void.class))
                            .statusCode());
            assertEquals(name + " / HTTP/1.1", server.last().line());
            assertNull(server.last().headers().get("content-type"), name);
        }
        for (String name : List.of("OPTIONS", "POST", "PUT", "PATCH", "DELETE", "PROPFIND")) {
            queue.send(withBody(Method.of(name), server.url("/")));
            assertEquals(name + " / HTTP/1.1", server.last().line());
            assertEquals("order", server.last().body());
            assertEquals("text/plain; charset=UTF-8", server.last().headers().get("content-type"));
        }
        assertEquals(15, server.seen().size());
    }

    @OnEachStack
    void aUrlAsTypedIsEncodedOnce(String stack) throws IOException {
        RequestQueue queue = queue(stack);
        Wire server = wire(Wire.writing(Wire.OK));
        Map.of(
                        "", "/",
                        "?a=1", "/?a=1",
                        "/a b?c d=e f#part", "/a%20b?c%20d=e%20f",
                        "/caf\u00e9?q=\u65e5", "/caf%C3%A9?q=%E6%97%A5",
                        "/a%20b%2Fc?d=%26+", "/a%20b%2Fc?d=%26+",
                        "/100%?p=5%", "/100%25?p=5%25",
                        "/a|b?c={d}", "/a%7Cb?c=%7Bd%7D",
                        "/a/../b/./c//d", "/b/c//d")
                .forEach((typed, sent) -> {
                    Response<String> response = queue.send(get(server.url(typed)));
                    assertEquals("GET " + sent + " HTTP/1.1", server.last().line());
                    assertEquals(server.url(sent), response.url().encoded());
                });
        queue.send(get(server.url("/")).addQueryParameter("a&b", "c=d %20"));
        assertEquals("GET /?a%26b=c%3Dd%20%2520 HTTP/1.1", server.last().line());
    }

    /** The proxy answers by itself, so none of these hosts is looked up or reached. */
    @OnEachStack
    void aHostAsTypedIsSentInItsAsciiForm(String stack) throws IOException {
        Wire proxy = wire(Wire.writing(Wire.OK));
        RequestQueue queue = queue(stack, "volley.proxy", proxy.authority());
        Map.of("B\u00fccher.test", "xn--bcher-kva.test", "[::1]:8080", "[::1]:8080", "SHOP.test:80", "shop.test")
                .forEach((typed, sent) -> {
                    queue.send(get("http://" + typed + "/x"));
                    assertEquals(
                            "GET http://" + sent + "/x HTTP/1.1", proxy.last().line());
                    assertEquals(sent, proxy.last().headers().get("host"));
                });
        if (stack.equals("jdk")) {
            assertEquals(
                    1,
                    fails(InvalidRequestError.class, queue, get("http://my_shop.test/"))
                            .attempts());
            assertEquals(3, proxy.seen().size());
        } else {
            queue.send(get("http://my_shop.test/"));
            assertEquals("my_shop.test", proxy.last().headers().get("host"));
        }
    }

    @OnEachStack
    void theDefaultHeadersAreTheSameAndTheCallersWin(String stack) throws IOException {
        RequestQueue queue = queue(stack);
        Wire server = wire(Wire.writing(Wire.OK));
        Map<String, String> expected = new TreeMap<>(Map.of(
                "host", server.authority(),
                "user-agent", "Volley/0.2.0",
                "accept", "*/*",
                "accept-encoding", "gzip, deflate"));
        queue.send(get(server.url("/")));
        assertEquals(expected, withoutFraming(server.last()));

        Map<String, String> own = Map.of(
                "user-agent",
                "shop/2",
                "accept",
                "text/csv",
                "origin",
                "http://shop.test",
                "via",
                "1.1 a",
                "sec-gpc",
                "1",
                "x-empty",
                "");
        Request<String> request = get(server.url("/")).addHeader("X-Twice", "b").addHeader("X-Twice", "a");
        own.forEach(request::setHeader);
        queue.send(request);
        expected.putAll(own);
        expected.put("x-twice", "b\na");
        assertEquals(expected, withoutFraming(server.last()));
    }

    /** Whether a client spells out these two defaults of HTTP/1.1 means nothing to a server. */
    private static Map<String, String> withoutFraming(Wire.Seen request) {
        Map<String, String> headers = new TreeMap<>(request.headers());
        headers.remove("connection", "keep-alive");
        headers.remove("content-length", "0");
        return headers;
    }

    @ParameterizedTest
    @CsvSource({
        "Host,shop.test",
        "Content-Length,12345",
        "Transfer-Encoding,chunked",
        "Connection,closed",
        "X-Note,'one\r\ntwo'",
        "X-Note,caf\u00e9"
    })
    void aHeaderThatCannotBeSentAsGivenIsRefusedByNameWhoeverSetsIt(String name, String value) {
        String url = origin.url("/");
        assertSays(name, assertThrows(IllegalArgumentException.class, () -> get(url).setHeader(name, value)));
        Request<String> subclass = new StringRequest(url, text -> {}, error -> {}) {
            @Override
            public Map<String, String> getHeaders() {
                return Map.of(name, value);
            }
        };
        RequestQueue rewriting = open(builder(ANY_STACK)
                .addRewriter(request -> request.withHeaders(request.headers().with(name, value))));
        for (VolleyError error : List.of(
                fails(InvalidRequestError.class, queue(ANY_STACK), subclass),
                fails(InvalidRequestError.class, rewriting, get(url)))) {
            assertSays(name, error);
            assertHides(value, error);
        }
        assertEquals(List.of(), origin.targets());
    }

    @OnEachStack
    void theCallerSeesTheSameStatusHeadersAndBody(String stack) throws IOException {
        Wire server = wire(
                Wire.writing(
                        "HTTP/1.1 201 Created\r\nX-Twice: b\r\nX-Name: caf\u00c3\u00a9\r\nx-twice: a\r\nContent-Length: 2\r\n\r\nok"));
        Response<String> response = queue(stack).send(get(server.url("/")));
        List<String> lines = new ArrayList<>();
        response.headers().forEach((name, value) -> lines.add(name + ": " + value));
        assertEquals(List.of("content-length: 2", "x-name: caf\u00c3\u00a9", "x-twice: b", "x-twice: a"), lines);
        assertEquals(201, response.statusCode());
        assertEquals("ok", response.result());
    }

    @OnEachStack
    void gzipAndDeflateAreUndoneForResultsAndErrors(String stack) throws IOException {
        RequestQueue queue = queue(stack);
        String text = "pressed ".repeat(50_000);
        byte[] gzipped = gzip(text.getBytes(UTF_8));
        byte[] deflated = new DeflaterInputStream(new ByteArrayInputStream(text.getBytes(UTF_8))).readAllBytes();
        for (String url : List.of(
                origin.on("/gzip", call -> call.reply(200, gzipped, "Content-Encoding: gzip")),
                origin.on("/deflate", call -> call.reply(200, deflated, "Content-Encoding: deflate")))) {
            Response<String> response = queue.send(get(url));
            assertEquals(text, response.result());
            assertFalse(response.headers().contains("Content-Encoding"));
            assertFalse(response.headers().contains("Content-Length"));
        }
        String gone = origin.on("/gone", call -> call.reply(410, gzipped, "Content-Encoding: gzip"));
        assertEquals(
                text,
                fails(ClientError.class, queue, get(gone))
                        .networkResponse()
                        .orElseThrow()
                        .text());
    }

    @OnEachStack
    void theSizeLimitIsExactAndCountsDecodedBytes(String stack) throws IOException {
        RequestQueue queue = queue(stack, "volley.response.max-size", "256KiB");
        int limit = 256 << 10;
        String plain = origin.on("/plain", call -> call.reply(200, new byte[limit + call.number - 1]));
        String packed = origin.on(
                "/packed", call -> call.reply(200, gzip(new byte[limit + call.number - 1]), "Content-Encoding: gzip"));
        for (String url : List.of(plain, packed)) {
            assertEquals(limit, queue.send(Request.get(url, byte[].class)).result().length);
            LimitError error = fails(LimitError.class, queue, get(url));
            assertSays("volley.response.max-size", error);
            assertEquals(1, error.attempts());
        }
        Wire announcing = wire(Wire.writing("HTTP/1.1 200 OK\r\nContent-Length: 999999999999\r\n\r\n"));
        fails(LimitError.class, queue, get(announcing.url("/")));
        announcing.awaitAllClosed();
        assertEquals(0, queue.stats().bufferedBytes());
    }
}
