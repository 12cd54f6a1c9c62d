package dev.volley.adapter.spring;

import static dev.volley.adapter.spring.Server.reply;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.springframework.core.SpringVersion;
import org.springframework.http.HttpMethod;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.web.client.HttpClientErrorException;
import org.springframework.web.client.HttpServerErrorException;

class MessagesTest extends AdapterFixture {
    @Test
    void theBuildRunsTheSpringLineThatItMeansTo() {
        assertTrue(SpringVersion.getVersion().startsWith(System.getProperty("spring.line", "7.")));
    }

    @OnEachStack
    void everyMethodAndStatusLooksAsItDoesThroughSpringsOwnFactory(String stack) throws IOException {
        open(stack);
        String url = server.on("/", exchange -> {
            int status = Integer.parseInt(exchange.getRequestHeaders().getFirst("X-Status"));
            String seen = String.join(
                    "|",
                    exchange.getRequestMethod(),
                    exchange.getRequestURI().toString(),
                    String.valueOf(exchange.getRequestHeaders().get("X-Twice")),
                    String.valueOf(exchange.getRequestHeaders().get("Content-Type")),
                    String.valueOf(exchange.getRequestHeaders().get("Authorization")),
                    Server.text(exchange));
            reply(exchange, status, status == 204 || status == 304 ? "" : "text", "X-Seen", seen, "X-Seen", "again");
        });
        ClientHttpRequestFactory own = new JdkClientHttpRequestFactory();
        URI uri = URI.create(
                url.replace("//", "//user:secret@") + "a%2Fb//c%2e;v=1/café?q=%26+x&q=&flag&list[]='a'#part");

        for (String method : List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "PROPFIND")) {
            assertEquals(describe(own, uri, method, 200), describe(factory, uri, method, 200));
        }
        for (int status : List.of(201, 204, 302, 304, 401, 404, 429, 500, 503, 799)) {
            assertEquals(describe(own, uri, "GET", status), describe(factory, uri, "GET", status));
        }
        assertEquals(36, server.requests.get());
    }

    private static String describe(ClientHttpRequestFactory factory, URI uri, String method, int status)
            throws IOException {
        ClientHttpRequest request = factory.createRequest(uri, HttpMethod.valueOf(method));
        request.getHeaders().add("X-Status", Integer.toString(status));
        request.getHeaders().add("X-Twice", "one");
        request.getHeaders().add("X-Twice", null);
        request.getHeaders().add("Host", "elsewhere.test");
        request.getHeaders().add("Connection", "keep-alive");
        if (method.startsWith("P") && !method.equals("PUT")) {
            request.getHeaders().setContentLength(4);
            request.getBody().write("body".getBytes(UTF_8));
        }
        try (ClientHttpResponse response = request.execute()) {
            return response.getStatusCode().value() + " "
                    + response.getHeaders().getValuesAsList("x-SEEN") + " "
                    + new String(response.getBody().readAllBytes(), UTF_8);
        }
    }

    @OnEachStack
    void anErrorStatusBecomesSpringsExceptionWithItsTextAndBody(String stack) {
        open(stack);
        String url = server.on("/", exchange -> reply(exchange, 404, "no such page"));

        var error = assertThrows(HttpClientErrorException.NotFound.class, () -> get(url));

        assertEquals("Not Found", error.getStatusText());
        assertEquals("no such page", error.getResponseBodyAsString());
    }

    @Test
    void retriesHappenOnlyWhereASettingAsksForThem() {
        String url = server.on("/", exchange -> reply(exchange, 503, "busy"));
        open("jdk");
        assertThrows(HttpServerErrorException.class, () -> get(url));
        assertEquals(1, server.requests.getAndSet(0));
        queue.close();

        open("jdk", "volley.retry.max", "1");
        assertThrows(HttpServerErrorException.class, () -> get(url));
        assertEquals(2, server.requests.get());
    }

    @OnEachStack
    void aRedirectIsFollowedOnceWithItsBodyOrNotAtAll(String stack) {
        open(stack);
        String target = server.on("/to", exchange -> reply(exchange, 200, Server.text(exchange)));
        String url = server.on("/from", exchange -> {
            Server.text(exchange);
            reply(exchange, 307, "", "Location", target);
        });

        for (String body : List.of("small", "large".repeat(40_000))) {
            assertEquals(body, client.post().uri(url).body(body).retrieve().body(String.class));
            assertEquals(2, server.requests.getAndSet(0));
        }
        factory.setFollowRedirects(false);
        assertEquals(
                URI.create(target),
                client.get().uri(url).retrieve().toBodilessEntity().getHeaders().getLocation());
        assertEquals(1, server.requests.get());
    }

    @OnEachStack
    void aGetWithABodyIsSentOrRefusedByName(String stack) throws IOException {
        open(stack);
        ClientHttpRequest request =
                request(HttpMethod.GET, server.on("/", exchange -> reply(exchange, 200, Server.text(exchange))));
        request.getBody().write('x');

        if (stack.equals("okhttp")) {
            String message = assertThrows(IOException.class, request::execute).getMessage();
            assertTrue(message.contains("body"), message);
        } else {
            try (ClientHttpResponse response = request.execute()) {
                assertEquals('x', response.getBody().read());
            }
        }
    }

    @Test
    void cookiesGoInOneLine() {
        open("httpclient5");
        String url = server.on(
                "/",
                exchange -> reply(
                        exchange,
                        200,
                        exchange.getRequestHeaders().get("Cookie").toString()));

        assertEquals(
                "[a=1; b=2]",
                client.get().uri(url).header("Cookie", "a=1", "b=2").retrieve().body(String.class));
    }

    @Test
    void aCompressedBodyIsDecodedUnlessThatIsTurnedOff() throws IOException {
        open("jdk");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write("plain".getBytes(UTF_8));
        }
        String url = server.on("/", exchange -> {
            exchange.getResponseHeaders().add("Content-Encoding", "gzip");
            exchange.sendResponseHeaders(200, packed.size());
            packed.writeTo(exchange.getResponseBody());
        });

        var decoded = client.get().uri(url).retrieve().toEntity(String.class);
        factory.enableCompression(false);
        var raw = client.get().uri(url).retrieve().toEntity(byte[].class);

        assertEquals("plain", decoded.getBody());
        assertNull(decoded.getHeaders().getFirst("Content-Encoding"));
        assertEquals(packed.size(), raw.getBody().length);
        assertEquals("gzip", raw.getHeaders().getFirst("Content-Encoding"));
    }

    @Test
    void aRequestTakesOneBodyAndRunsOnce() throws IOException {
        open("jdk");
        ClientHttpRequest request = request(HttpMethod.POST, server.on("/", exchange -> reply(exchange, 204, "")));
        ((StreamingHttpOutputMessage) request).setBody(out -> out.write(1));
        assertThrows(IllegalStateException.class, request::getBody);

        try (ClientHttpResponse response = request.execute()) {
            assertThrows(IllegalStateException.class, request::execute);
            assertThrows(
                    UnsupportedOperationException.class,
                    () -> request.getHeaders().add("Late", "1"));
            assertThrows(
                    UnsupportedOperationException.class,
                    () -> response.getHeaders().add("Late", "1"));
        }
    }

    @OnEachStack
    void aHeadKeepsItsLengthAndAnEmptyCompressedBodyIsEmpty(String stack) {
        open(stack);
        String head = server.on("/head", exchange -> reply(exchange, 200, "", "Content-Length", "12"));
        String empty = server.on("/empty", exchange -> reply(exchange, 200, "", "Content-Encoding", "gzip"));

        assertEquals(
                12,
                client.head()
                        .uri(head)
                        .retrieve()
                        .toBodilessEntity()
                        .getHeaders()
                        .getContentLength());
        assertNull(get(empty));
    }

    @Test
    void theCallersOwnConditionGetsItsNotModified() {
        open("jdk");
        String url = server.on("/", exchange -> {
            boolean known = exchange.getRequestHeaders().containsKey("If-None-Match");
            reply(exchange, known ? 304 : 200, known ? "" : "text", "ETag", "\"1\"");
        });

        assertEquals("text", get(url));
        var again = client.get().uri(url).ifNoneMatch("\"1\"").retrieve().toEntity(String.class);

        assertEquals(304, again.getStatusCode().value());
        assertEquals("text", get(url));
    }
}
