package dev.volley.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.InvalidRequestError;
import dev.volley.Method;
import dev.volley.NetworkError;
import dev.volley.VolleyError;
import dev.volley.spi.Exchange;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.junit.jupiter.api.Test;

/** What a network does to headers and bodies. */
abstract class NetworkMessageRules extends NetworkFixture {
    private static final String TEXT = "All work and no play. ".repeat(2000);

    @Test
    @Checks(Rule.DEFAULT_HEADERS)
    void addsEachDefaultHeaderUnlessTheCallerSetIt() throws IOException {
        Headers defaults = sentFor(get());
        assertTrue(defaults.contains("User-Agent"));
        assertEquals(List.of("*/*"), defaults.all("Accept"));
        assertEquals(List.of("gzip, deflate"), defaults.all("Accept-Encoding"));

        NetworkRequest own = get("user-agent", "me", "ACCEPT", "a/b", "accept-encoding", "br", "X", "2", "X", "1");
        assertEquals(own.headers(), sentFor(own));
    }

    @Test
    @Checks(Rule.DEFAULT_HEADERS)
    void asksForARangeWithoutACoding() throws IOException {
        assertEquals(List.of("identity"), sentFor(get("Range", "bytes=1-2")).all("Accept-Encoding"));
    }

    private Headers sentFor(NetworkRequest request) throws IOException {
        fetch(request, exchange -> reply(200, ""));
        return exchanges.remove().request.headers();
    }

    @Test
    @Checks(Rule.ONE_EXCHANGE)
    void returnsEveryStatusAfterOneExchangeAndClosesIt() throws IOException {
        for (int status : new int[] {200, 302, 401, 404, 503, 999}) {
            try (Exchange exchange =
                    over(e -> reply(status, "", "Location", "/b")).newExchange(get())) {
                assertEquals(status, exchange.execute().statusCode());
            }
            assertTrue(exchanges.remove().closed);
            assertTrue(exchanges.isEmpty());
        }
    }

    @Test
    @Checks(Rule.ONE_EXCHANGE)
    void passesTheReasonPhraseOn() throws IOException {
        Script script = exchange -> new StreamingResponse(200, "Fine", Headers.of(), InputStream.nullInputStream());
        try (Exchange exchange = over(script).newExchange(get())) {
            assertEquals("Fine", exchange.execute().reason());
        }
    }

    @Test
    @Checks(Rule.DEFAULT_HEADERS)
    void addsNoContentTypeToABody() throws IOException {
        assertFalse(sentFor(post("", 0)).contains("Content-Type"));
    }

    @Test
    @Checks(Rule.ONE_EXCHANGE)
    void sortsResponseHeadersByLowerCaseNameAndKeepsTheOrderOfRepeats() throws IOException {
        List<String> lines = new ArrayList<>();
        fetch(get(), e -> reply(200, "", "X-B", "2", "ETag", "Q", "x-b", "1", "X-A", ""))
                .headers()
                .forEach((name, value) -> lines.add(name + "=" + value));
        assertEquals(List.of("etag=Q", "x-a=", "x-b=2", "x-b=1"), lines);
    }

    @Test
    @Checks(Rule.DECODING)
    void decodesGzipAndDeflateAndDropsTheHeadersOfTheCodedForm() throws IOException {
        assertDecodes(TEXT, "gzip", gzip(TEXT));
        assertDecodes(TEXT, "X-GZip", gzip(TEXT));
        assertDecodes("a" + TEXT + "z", "gzip", gzip("a") + gzip(TEXT) + gzip("") + gzip("z"));
        assertDecodes(TEXT, "deflate", deflate(TEXT, false));
        assertDecodes(TEXT, "deflate", deflate(TEXT, true));
        assertDecodes(TEXT, "deflate, gzip", gzip(deflate(TEXT, false)));
    }

    private void assertDecodes(String expected, String coding, String coded) throws IOException {
        assertEquals(new Whole(Headers.of(), expected), fetch(get(), coded(coding, coded)));
    }

    private static Script coded(String coding, String body) {
        return exchange -> reply(200, body, "Content-Encoding", coding, "Content-Length", "" + body.length());
    }

    @Test
    @Checks(Rule.DECODING)
    void passesAnUnknownCodingOnUntouched() throws IOException {
        for (String coding : List.of("br", "gzip, br")) {
            Headers headers = Headers.of("content-encoding", coding, "content-length", "3");
            assertEquals(new Whole(headers, "abc"), fetch(get(), coded(coding, "abc")));
        }
    }

    @Test
    @Checks(Rule.DECODING)
    void aResponseWithoutABodyMayBeLabelledGzipOrStateALength() throws IOException {
        NetworkRequest head = new NetworkRequest(Method.HEAD, URL, Headers.of(), null, AMPLE);
        String[] labels = {"Content-Encoding", "gzip", "Content-Length", "20"};
        assertEquals("", fetch(head, e -> reply(200, "", labels)).body());
        assertEquals("", fetch(get(), e -> reply(204, "", labels)).body());
        // A cache merges these headers into an entry whose body is decoded.
        assertEquals(new Whole(Headers.of(), ""), fetch(get(), e -> reply(304, "", labels)));
        assertEquals("", fetch(get(), coded("gzip", "")).body());
        assertEquals(
                "",
                fetch(get(), e -> reply(200, "", "Content-Encoding", "deflate")).body());
        assertEquals(
                List.of("9"),
                fetch(head, e -> reply(200, "", "Content-Length", "9"))
                        .headers()
                        .all("Content-Length"));
    }

    @Test
    @Checks(Rule.WHOLE_RESPONSES)
    void aCorruptCodingIsANetworkErrorCausedByAZipException() throws IOException {
        String sound = gzip(TEXT);
        String wrongLength = sound.substring(0, sound.length() - 1) + "x";
        for (Script script : List.of(
                coded("gzip", "plain text"),
                coded("gzip", wrongLength),
                coded("gzip", sound + "a damaged member"),
                coded("deflate", "\u00ff\u00ff\u00ff"))) {
            assertInstanceOf(
                    ZipException.class,
                    assertKind(NetworkError.class, get(), script).getCause());
        }
    }

    @Test
    @Checks(Rule.WHOLE_RESPONSES)
    void aCodedBodyCutAtAnyByteIsANetworkError() throws IOException {
        for (List<String> pair : List.of(
                List.of("gzip", gzip("hello")),
                List.of("deflate", deflate("hello", false)),
                List.of("deflate", deflate("hello", true)))) {
            for (int length = 1; length < pair.get(1).length(); length++) {
                String cut = pair.get(1).substring(0, length);
                assertKind(NetworkError.class, get(), e -> reply(200, cut, "Content-Encoding", pair.get(0)));
            }
        }
    }

    @Test
    @Checks(Rule.WHOLE_RESPONSES)
    void aBodyThatIsNotAsLongAsAnnouncedIsANetworkErrorThatMayBeRetried() throws IOException {
        assertKind(NetworkError.class, get(), e -> reply(200, "abc", "Content-Length", "4"));
        assertKind(NetworkError.class, get(), e -> reply(200, "abc", "Content-Length", "2"));
        String cut = gzip(TEXT).substring(0, 30);
        VolleyError error = assertKind(
                NetworkError.class, get(), e -> reply(200, cut, "Content-Encoding", "gzip", "Content-Length", "99"));
        assertFalse(error.getCause() instanceof ZipException);
    }

    @Test
    @Checks(Rule.WHOLE_RESPONSES)
    void anInvalidOrConflictingLengthIsANetworkError() {
        for (String length : List.of("", "x", "-3", "+3", "3 3", "3, 3", "3, 4", "18446744073709551619")) {
            assertKind(NetworkError.class, get(), e -> reply(200, "abc", "Content-Length", length));
        }
        assertKind(NetworkError.class, get(), e -> reply(200, "abc", "Content-Length", "3", "Content-Length", "4"));
    }

    @Test
    @Checks(Rule.WHOLE_RESPONSES)
    void aLengthThatItLeavesIsTheLengthOfTheBody() throws IOException {
        Whole repeated = fetch(get(), e -> reply(200, "abc", "Content-Length", "3", "Content-Length", "3"));
        assertEquals(List.of("3"), repeated.headers().all("Content-Length"));
    }

    /** Clients disagree on which of the two counts, so the body may be cut or hold chunk markers. */
    @Test
    @Checks(Rule.WHOLE_RESPONSES)
    void aLengthBesideChunksIsANetworkError() {
        assertKind(
                NetworkError.class, get(), e -> reply(200, "2", "Content-Length", "1", "Transfer-Encoding", "chunked"));
    }

    @Test
    @Checks(Rule.ONE_EXCHANGE)
    void passesARequestBodyOn() throws IOException {
        assertEquals(TEXT, fetch(post(TEXT, TEXT.length()), Scripted::echo).body());
        assertEquals(TEXT, fetch(post(TEXT, -1), Scripted::echo).body());
        assertEquals("", fetch(post("", 0), Scripted::echo).body());
    }

    @Test
    @Checks(Rule.WHOLE_REQUESTS)
    void aRequestBodyOfAnotherLengthThanDeclaredIsAnInvalidRequest() {
        for (int declared : new int[] {0, 2, 4}) {
            assertKind(InvalidRequestError.class, post("abc", declared), exchange -> {
                try (InputStream in = exchange.request.body().orElseThrow().open()) {
                    // As a stack does that trusts the length: it never asks for more.
                    return reply(200, new String(in.readNBytes(declared), ISO_8859_1));
                }
            });
        }
    }

    @Test
    @Checks(Rule.WHOLE_REQUESTS)
    void aRequestBodyThatThrowsIsAnInvalidRequestWhateverTheStackMakesOfIt() throws IOException {
        InputStream unreadable = InputStream.nullInputStream();
        unreadable.close();
        Body.Source missing = () -> {
            throw new IllegalStateException("gone");
        };
        for (Body.Source source : List.of(missing, () -> unreadable)) {
            assertKind(InvalidRequestError.class, within(AMPLE, Body.stream(source, -1, "a/b")), exchange -> {
                try {
                    return exchange.echo();
                } catch (IOException | RuntimeException lost) {
                    throw new IOException("Stream cancelled");
                }
            });
        }
    }

    private static String gzip(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        return pack(text, new GZIPOutputStream(packed), packed);
    }

    private static String deflate(String text, boolean raw) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, raw);
        try {
            return pack(text, new DeflaterOutputStream(packed, deflater), packed);
        } finally {
            deflater.end();
        }
    }

    private static String pack(String text, OutputStream coder, ByteArrayOutputStream packed) throws IOException {
        try (coder) {
            coder.write(text.getBytes(ISO_8859_1));
        }
        return packed.toString(ISO_8859_1);
    }
}
