package dev.volley.it.adapters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.DefaultRetryPolicy;
import dev.volley.RequestQueue;
import dev.volley.adapter.feign.VolleyFeignClient;
import dev.volley.engine.Volley;
import dev.volley.it.Await;
import dev.volley.testkit.ScriptedReply;
import dev.volley.testkit.ScriptedStack;
import feign.AsyncFeign;
import feign.Client;
import feign.DefaultClient;
import feign.DefaultRetryer;
import feign.Feign;
import feign.FeignException;
import feign.Param;
import feign.Request;
import feign.Request.HttpMethod;
import feign.Request.Options;
import feign.RequestLine;
import feign.Response;
import feign.RetryableException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.MalformedURLException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;

/** The Feign adapter, beside Feign's default client where that can do the same. */
class FeignTest extends AdapterFixture {
    private static final Client DEFAULT = new DefaultClient(null, null);
    private static final Options USUAL = new Options();
    private static final Options STAYING = new Options(10_000, MILLISECONDS, 60_000, MILLISECONDS, false);

    interface Shop {
        @RequestLine("GET /items/{id}")
        String item(@Param("id") String id);

        @RequestLine("DELETE /items/{id}")
        void remove(@Param("id") String id);
    }

    interface AsyncShop {
        @RequestLine("GET /items/{id}")
        CompletableFuture<String> item(@Param("id") String id);
    }

    private RequestQueue queue;
    private VolleyFeignClient ours;
    private boolean hasReasons;

    private void on(String stack, String... settings) {
        queue = queue(stack, settings);
        ours = new VolleyFeignClient(queue);
        hasReasons = !stack.equals("jdk");
    }

    private static Request request(HttpMethod method, String url, String body, String... headers) {
        Map<String, Collection<String>> fields = new TreeMap<>();
        for (int i = 0; i < headers.length; i += 2) {
            fields.computeIfAbsent(headers[i], name -> new ArrayList<>()).add(headers[i + 1]);
        }
        return Request.create(method, url, fields, body == null ? null : body.getBytes(UTF_8), UTF_8, null);
    }

    private static Request get(String url) {
        return request(HttpMethod.GET, url, null);
    }

    private static String text(Response response) throws IOException {
        try (response) {
            return new String(response.body().asInputStream().readAllBytes(), UTF_8);
        }
    }

    private List<Object> describe(Response response) throws IOException {
        Map<String, List<String>> headers = new TreeMap<>();
        // HttpURLConnection reverses repeats on JDK 17.
        response.headers()
                .forEach((name, values) ->
                        headers.put(name, values.stream().sorted().toList()));
        headers.remove("date");
        boolean reasoned = hasReasons && response.request().httpMethod() == HttpMethod.GET;
        return Arrays.asList(
                response.status(),
                reasoned ? response.reason() : null,
                response.protocolVersion(),
                headers,
                response.body() == null ? "no body" : response.body().length(),
                response.body() == null ? null : text(response));
    }

    private void same(Request request, Options options) throws IOException {
        List<Object> expected = describe(DEFAULT.execute(request, options));
        assertEquals(expected, describe(ours.execute(request, options)));
        assertEquals(expected, describe(Await.result(ours.execute(request, options, Optional.empty()))));
    }

    @OnEachStack
    void everyStatusWithOrWithoutABodyIsAResponseFromOneExchange(String stack) throws IOException {
        on(stack, "retry.max=2");
        for (int status : List.of(200, 204, 302, 304, 400, 401, 404, 429, 500, 503)) {
            for (String body : status == 204 || status == 304 ? List.of("") : List.of("", "text")) {
                String path = "/" + status + body;
                same(
                        get(origin.on(path, call -> call.reply(status, body, "Location: /b", "X-A: 1", "X-A: 2"))),
                        STAYING);
                assertEquals(3, origin.count(path), path);
            }
        }
        same(get(origin.on("/chunked", call -> chunked(call, "no length"))), USUAL);
        same(request(HttpMethod.HEAD, origin.url("/404text"), null), USUAL);
        same(request(HttpMethod.HEAD, origin.url("/200text"), null), USUAL);
        assertEquals(
                List.of("1", "2"),
                List.copyOf(
                        ours.execute(get(origin.url("/200")), USUAL).headers().get("x-A")));
    }

    @OnEachStack
    void aRequestArrivesAsFromFeignsOwnClient(String stack) throws IOException {
        on(stack);
        String url = echo("Accept", "Accept-Encoding", "Content-Type", "Content-Length", "X-Twice", "Authorization");
        for (HttpMethod method : List.of(HttpMethod.POST, HttpMethod.PUT, HttpMethod.DELETE)) {
            same(
                    request(
                            method,
                            url.replace("//", "//user:secret@") + "?a=%2F+b&a=%7e&c",
                            "grüß",
                            "Content-Type",
                            "text/plain;charset=utf-8",
                            "Content-Length",
                            "6",
                            "Host",
                            "other.test",
                            "Connection",
                            "keep-alive",
                            "Accept-Encoding",
                            "gzip",
                            "Accept-Encoding",
                            "deflate",
                            "X-Twice",
                            "1",
                            "X-Twice",
                            "2"),
                    USUAL);
        }
        String bare = echo("Content-Type", "Content-Length");
        assertEquals(
                "PATCH /echo Content-Type=null Content-Length=[1] x",
                text(ours.execute(request(HttpMethod.PATCH, bare, "x"), USUAL)));
        assertEquals(
                "POST /echo Content-Type=null Content-Length=[0] ",
                text(ours.execute(request(HttpMethod.POST, bare, null), USUAL)));
        Request odd = request(HttpMethod.GET, echo(), "query");
        if (stack.equals("okhttp")) {
            String message = assertThrows(IOException.class, () -> ours.execute(odd, USUAL))
                    .getMessage();
            assertTrue(message.matches("(?i).*okhttp.*"), message);
        } else {
            assertEquals("GET /echo query", text(ours.execute(odd, USUAL)));
        }
    }

    @OnEachStack
    void contentCodingsAreAppliedAndUndoneAsByFeignsOwnClient(String stack) throws IOException {
        on(stack);
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(deflated)) {
            out.write("text".getBytes(UTF_8));
        }
        for (Map.Entry<String, byte[]> coded :
                Map.of("gzip", gzip("text"), "deflate", deflated.toByteArray()).entrySet()) {
            String header = "Content-Encoding: " + coded.getKey();
            for (int status : List.of(200, 500)) {
                same(get(origin.on("/coded", call -> call.reply(status, coded.getValue(), header))), USUAL);
            }
            String framing = echo("Content-Length", "Transfer-Encoding", "Content-Encoding");
            same(
                    request(
                            HttpMethod.POST,
                            framing,
                            "text",
                            "Content-Encoding",
                            coded.getKey(),
                            "Content-Length",
                            "4"),
                    USUAL);
            assertEquals("", text(ours.execute(get(origin.on("/none", call -> call.reply(200, "", header))), USUAL)));
        }
    }

    @OnEachStack
    void theOptionsOfACallDecideRedirectsAndTheReadTimeout(String stack) throws IOException {
        on(stack);
        String target = echo();
        same(get(origin.on("/moved", call -> call.reply(302, "", "Location: " + target))), USUAL);
        assertEquals(3, origin.count("/echo"));
        same(get(target), new Options(0, MILLISECONDS, 0, MILLISECONDS, true));
        Options hasty = new Options(10_000, MILLISECONDS, 100, MILLISECONDS, true);
        for (String url : List.of(silent(), halting())) {
            assertThrows(SocketTimeoutException.class, () -> text(ours.execute(get(url), hasty)));
        }
    }

    @OnEachStack
    void theOptionsOfACallLimitConnecting(String stack) throws IOException {
        on(stack);
        Request request = get(hanging());
        Options options = new Options(50, MILLISECONDS, 0, MILLISECONDS, true);
        assertThrows(SocketTimeoutException.class, () -> ours.execute(request, options));
    }

    @OnEachStack
    void failuresAreTheIoExceptionsThatFeignExpects(String stack) throws IOException {
        on(stack);
        Request refused = get(refusing());
        assertThrows(ConnectException.class, () -> ours.execute(refused, USUAL));
        Await.failure(ConnectException.class, ours.execute(refused, USUAL, Optional.empty()));
        assertThrows(MalformedURLException.class, () -> ours.execute(get("/relative"), USUAL));
        assertThrows(IOException.class, () -> text(ours.execute(get(cut()), USUAL)));
    }

    @OnEachStack
    void aBodyIsReadWhileItArrivesAndClosingHangsUp(String stack) throws IOException {
        on(stack);
        for (String url : List.of(halting(), flood())) {
            try (Response response = ours.execute(get(url), USUAL)) {
                assertNull(response.body().length());
                assertEquals("first", new String(response.body().asInputStream().readNBytes(5), UTF_8));
            }
            awaitIdle(queue);
        }
        Await.open(floodEnded);
        assertTrue(flooded.get() < FLOOD_BYTES / 4, flooded + " bytes were sent");
    }

    @OnEachStack
    void cancellingOrInterruptingAbortsTheExchange(String stack) {
        on(stack);
        Request request = get(silent());
        var future = ours.execute(request, USUAL, Optional.empty());
        Await.until(() -> origin.count("/silent") == 1);
        assertTrue(future.cancel(true));
        awaitIdle(queue);
        assertInstanceOf(InterruptedIOException.class, interrupted("/silent", () -> ours.execute(request, USUAL)));
        awaitIdle(queue);
    }

    @OnEachStack
    void interfacesGainTheCacheAndKeepTheirExceptions(String stack) {
        on(stack, "cache=memory");
        origin.on("/items/1", call -> call.reply(200, "lamp", "Cache-Control: max-age=60"));
        origin.on("/items/2", call -> call.reply(404, "none"));
        String url = origin.url("");

        Shop shop = Feign.builder().client(new VolleyFeignClient(queue)).target(Shop.class, url);
        AsyncShop later =
                AsyncFeign.builder().client(new VolleyFeignClient(queue)).target(AsyncShop.class, url);

        assertEquals("lamp", shop.item("1"));
        assertEquals("lamp", Await.result(later.item("1")));
        assertEquals(1, origin.count("/items/1"));
        assertEquals(
                "none",
                assertThrows(FeignException.NotFound.class, () -> shop.item("2"))
                        .contentUTF8());
        Await.failure(FeignException.NotFound.class, later.item("2"));
    }

    @Test
    void whatTheStackHasAtHandIsAvailableUntilTheResponseIsClosed() throws IOException {
        ScriptedStack stack = new ScriptedStack().enqueue(ScriptedReply.of(200, "text"));
        queue = own(Volley.builder().stack(stack).set("volley.cache", "none").build());
        InputStream body = new VolleyFeignClient(queue)
                .execute(get(origin.url("/")), USUAL)
                .body()
                .asInputStream();
        assertEquals(4, body.available());
        body.close();
        assertEquals(0, body.available());
    }

    @Test
    void aChunkedBodyIsStoredAlthoughItsDecoderStopsAtTheLastByte() throws IOException {
        on(ANY_STACK, "cache=memory");
        byte[] chunk = "{}".getBytes(UTF_8);
        Request request = get(origin.on("/json", call -> {
            call.exchange.getResponseHeaders().add("Cache-Control", "max-age=60");
            call.exchange.sendResponseHeaders(200, 0);
            call.exchange.getResponseBody().write(chunk);
        }));
        // Closing waits only briefly for the end, which a busy machine may miss.
        int calls = 0;
        while (origin.count("/json") == calls && calls < 50) {
            try (InputStream body = ours.execute(request, USUAL).body().asInputStream()) {
                assertEquals("{}", new String(body.readNBytes(chunk.length), UTF_8));
            }
            calls++;
        }
        assertEquals(calls - 1, origin.count("/json"));
    }

    @Test
    void onlyOneLayerRetries() throws IOException {
        on(ANY_STACK, "retry.max=2");
        String url = origin.on("/items/1", call -> call.reply(503, "busy", "Retry-After: 0"));
        Shop shop = Feign.builder()
                .client(ours)
                .retryer(new DefaultRetryer(1, 1, 4))
                .target(Shop.class, origin.url(""));
        assertThrows(RetryableException.class, () -> shop.item("1"));
        assertEquals(4, origin.count("/items/1"));

        Client retrying =
                new VolleyFeignClient(queue, (source, request) -> request.setRetryPolicy(new DefaultRetryPolicy()));
        assertEquals("busy", text(retrying.execute(get(url), USUAL)));
        assertEquals(6, origin.count("/items/1"));
    }

    @Test
    void theMethodsPathIsTheUriTemplate() {
        List<Optional<String>> templates = new CopyOnWriteArrayList<>();
        queue = own(Volley.builder()
                .set("volley.cache", "none")
                .addRewriter(request -> {
                    templates.add(request.uriTemplate());
                    return request;
                })
                .build());
        Feign.builder()
                .client(new VolleyFeignClient(queue))
                .target(Shop.class, origin.url("/v1"))
                .item("7");
        assertEquals(List.of(Optional.of("/items/{id}")), templates);
    }

    @OnEachStack
    void aShortBodyThatNobodyReadsDoesNotCostItsConnection(String stack) {
        on(stack);
        Set<Integer> ports = ConcurrentHashMap.newKeySet();
        origin.on("/items/1", call -> {
            ports.add(call.exchange.getRemoteAddress().getPort());
            call.reply(200, "gone");
        });
        Shop shop = Feign.builder().client(ours).target(Shop.class, origin.url(""));
        for (int i = 0; i < 10; i++) {
            shop.remove("1");
        }
        // Closing waits only briefly for the rest, which a busy machine may miss.
        assertTrue(ports.size() < 5, ports::toString);
    }

    @OnEachStack
    void aReadAfterClosingFailsInsteadOfEndingEarly(String stack) throws IOException {
        on(stack);
        for (Client client : List.of(DEFAULT, ours)) {
            InputStream body =
                    client.execute(get(origin.url("/text")), USUAL).body().asInputStream();
            body.close();
            assertThrows(IOException.class, body::read);
        }
    }
}
