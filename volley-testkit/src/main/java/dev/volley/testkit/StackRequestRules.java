package dev.volley.testkit;

import static dev.volley.testkit.RawServer.always;
import static dev.volley.testkit.RawServer.answering;
import static dev.volley.testkit.RawServer.head;
import static dev.volley.testkit.RawServer.reply;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.InvalidRequestError;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.NetworkRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** What a stack puts on the wire. */
abstract class StackRequestRules extends StackFixture {
    private static final String BINARY = "application/octet-stream";

    @Test
    @Checks(Rule.METHODS)
    void sendsEveryMethodWithoutABody() throws IOException {
        RawServer server = serve(always(reply(200, "")));
        List<String> methods = List.of(
                "GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE", "PROPFIND", "QUERY", "purge");
        for (String method : methods) {
            assertEquals(
                    200, send(request(Method.of(method), server.url("/"), null)).status(), method);
        }
        assertEquals(methods, server.requests().stream().map(RawRequest::method).toList());
    }

    @Test
    @Checks(Rule.METHODS)
    void sendsABodyWithEveryMethodThatMayHaveOne() throws IOException {
        RawServer server = serve(answering(request -> reply(200, request.method() + " " + request.body())));
        for (String method : List.of("POST", "PUT", "PATCH", "DELETE", "OPTIONS", "REPORT", "QUERY")) {
            Answer echo = send(request(Method.of(method), server.url("/"), text("caf\u00e9")));
            assertEquals(method + " caf\u00e9", echo.body());
        }
    }

    @Test
    @Checks(Rule.METHODS)
    void aGetWithABodyIsSentOrRefusedAsAnInvalidRequest() throws IOException {
        RawServer server = serve(answering(request -> reply(200, request.method() + " " + request.body())));
        try {
            assertEquals(
                    "GET query",
                    send(request(Method.GET, server.url("/"), text("query"))).body());
        } catch (InvalidRequestError refused) {
            assertEquals(List.of(), server.requests());
        }
    }

    @Test
    @Checks(Rule.REQUEST_HEADERS)
    void aBodyWithoutAContentTypeHeaderGainsNone() throws IOException {
        RawServer server =
                serve(answering(request -> reply(200, request.headers().all("Content-Type") + request.body())));
        for (Method method : List.of(Method.POST, Method.PUT, Method.DELETE)) {
            NetworkRequest typed = request(method, server.url("/"), text("a"));
            assertEquals(
                    "[]a",
                    send(typed.withHeaders(typed.headers().without("Content-Type")))
                            .body());
        }
    }

    @Test
    @Checks(Rule.METHODS)
    void aPostWithNoContentStatesALengthOfZeroAndGainsNoContentType() throws IOException {
        RawServer server = serve(always(OK));
        send(request(Method.POST, server.url("/"), null));
        send(request(Method.POST, server.url("/"), text("")));
        for (RawRequest seen : server.requests()) {
            assertEquals(List.of("0"), seen.headers().all("Content-Length"));
        }
        assertFalse(server.requests().get(0).headers().contains("Content-Type"));
    }

    @Test
    @Checks(Rule.TARGET)
    void sendsTheTargetByteForByte() throws IOException {
        RawServer server = serve(answering(request -> reply(200, request.target())));
        for (String target : List.of(
                "/",
                "//a//b/",
                "/a%20b/%7C%7b/%C3%A9%2F%25",
                "/~!$&'()*+,;=:@/...",
                "/?a=1&a=2&&b[]=+%2B%26&c=/../?:@",
                "/long?" + "q".repeat(20_000))) {
            assertEquals(target, send(get(server.url(target))).body());
        }
        for (String touchy : List.of("/it's?d=filename*=UTF-8''a.txt&sig=(1)!$,;~", "/a/%2e%2E/.%2e/b?'")) {
            Url url = server.url(touchy);
            assertEquals(url.target(), send(get(url)).body());
        }
    }

    @Test
    @Checks(Rule.TARGET)
    void reachesAnIpv6Address() throws IOException {
        RawServer server;
        try {
            server = closeLater(RawServer.startOn(InetAddress.getAllByName("::1")[0], always(OK)));
        } catch (IOException e) {
            server = Assumptions.abort("This system has no IPv6 loopback");
        }
        assertEquals("ok", send(get(server.url("/"))).body());
        assertEquals(
                List.of("[::1]:" + server.port()),
                server.requests().get(0).headers().all("Host"));
    }

    @Test
    @Checks(Rule.REQUEST_HEADERS)
    void sendsExactlyTheGivenHeadersWithHostAndFraming() throws IOException {
        RawServer server = serve(always(OK));
        Headers ordinary = Headers.of("X-Twice", "b", "X-Twice", "a", "X-Empty", "", "X-Odd", "a  \"b\",c;=~");
        Headers oftenDropped = Headers.of("Origin", "https://a.test", "Via", "1.1 a", "Sec-Fetch-Mode", "cors");
        Headers oftenManaged = Headers.of("Cookie", "a=1", "Authorization", "Bearer t", "Accept-Encoding", "br");
        for (NetworkRequest plain : List.of(get(server.url("/")), post(server.url("/")))) {
            for (Headers extra : List.of(Headers.of(), ordinary, oftenDropped, oftenManaged)) {
                Headers given = plain.headers().with(extra);
                send(plain.withHeaders(given));
                Headers seen =
                        server.requests().get(server.requests().size() - 1).headers();
                assertEquals(
                        byName(given.plus("Host", plain.url().authority())),
                        byName(seen.filter((name, value) -> !isFraming(name, value))));
            }
        }
    }

    @Test
    @Checks(Rule.REQUEST_BODY)
    void sendsALargeBodyWithItsLength() throws IOException {
        byte[] content = noise(2_000_003);
        RawRequest seen = upload(Body.of(content, BINARY));
        assertEquals(List.of("2000003"), seen.headers().all("Content-Length"));
        assertArrayEquals(content, seen.bodyBytes());
    }

    @Test
    @Checks(Rule.REQUEST_BODY)
    void sendsAOneTimeBodyOfUnknownLengthInChunksAndClosesIt() throws Exception {
        byte[] content = noise(300_001);
        CountDownLatch closed = new CountDownLatch(1);
        InputStream stream = new ByteArrayInputStream(content) {
            @Override
            public void close() {
                closed.countDown();
            }
        };
        RawRequest seen = upload(Body.stream(stream, -1, BINARY));
        assertEquals(List.of("chunked"), seen.headers().all("Transfer-Encoding"));
        assertArrayEquals(content, seen.bodyBytes());
        assertTrue(closed.await(RawServer.PATIENCE_SECONDS, SECONDS), "The body's stream was not closed");
    }

    @Test
    @Checks(Rule.REQUEST_BODY)
    void beginsAnUploadBeforeItHasReadTheWholeBody() throws IOException {
        byte[] content = noise(4 << 20);
        for (long length : new long[] {content.length + 1, -1}) {
            RawServer server = serve(connection -> {
                connection.copyBody(connection.readHead(), OutputStream.nullOutputStream());
                connection.write(OK);
            });
            InputStream last =
                    new SequenceInputStream(InputStream.nullInputStream(), new ByteArrayInputStream(noise(1))) {
                        private boolean begun;

                        @Override
                        public int read(byte[] buffer, int offset, int count) throws IOException {
                            if (!begun) {
                                begun = true;
                                awaitHead(server);
                            }
                            return super.read(buffer, offset, count);
                        }
                    };
            Body body = Body.stream(new SequenceInputStream(new ByteArrayInputStream(content), last), length, BINARY);
            assertEquals("ok", send(request(Method.PUT, server.url("/"), body)).body());
        }
    }

    @Test
    @Checks(Rule.BROKEN_UPLOADS)
    void aBodyThatFailsHalfWayNeverArrivesAsAWholeRequest() throws Exception {
        for (long length : new long[] {200_000, -1}) {
            RawServer server = serve(always(head(204)));
            InputStream failing = new SequenceInputStream(new ByteArrayInputStream(noise(100_000)), unreadable());
            NetworkRequest request = request(Method.POST, server.url("/"), Body.stream(failing, length, BINARY));
            assertThrows(IOException.class, () -> send(request));
            server.awaitConnectionEnd();
            assertEquals(0, server.requests().size());
        }
    }

    private RawRequest upload(Body body) throws IOException {
        RawServer server = serve(always(OK));
        assertEquals("ok", send(request(Method.POST, server.url("/"), body)).body());
        return server.requests().get(0);
    }

    private static void awaitHead(RawServer server) throws IOException {
        try {
            server.awaitRequest();
        } catch (InterruptedException | AssertionError e) {
            throw new IOException("The stack buffers a body before it sends it", e);
        }
    }

    private static InputStream unreadable() throws IOException {
        InputStream stream = InputStream.nullInputStream();
        stream.close();
        return stream;
    }

    static byte[] noise(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }

    private static boolean isFraming(String name, String value) {
        return name.equalsIgnoreCase("Content-Length")
                || (name.equalsIgnoreCase("Connection") && value.equalsIgnoreCase("keep-alive"));
    }

    /** RFC 9110 §5.3: only the order of lines with the same name has a meaning. */
    private static Map<String, List<String>> byName(Headers headers) {
        Map<String, List<String>> byName = new TreeMap<>();
        headers.forEach((name, value) -> byName.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new ArrayList<>())
                .add(value));
        return byName;
    }
}
