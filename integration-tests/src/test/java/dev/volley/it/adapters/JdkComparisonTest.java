package dev.volley.it.adapters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.adapter.jdk.VolleyHttpClient;
import dev.volley.it.Await;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpResponse.BodySubscribers;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Flow;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** Makes the same calls on the JDK's client and on the adapter, and expects the same from both. */
class JdkComparisonTest extends AdapterFixture {
    private static final HttpClient JDK =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private interface Use {
        Object on(HttpClient client) throws Exception;
    }

    private HttpClient ours;

    private void on(String stack) {
        ours = VolleyHttpClient.of(queue(stack));
    }

    private Object same(Use use) throws Exception {
        Object expected = use.on(JDK);
        assertEquals(expected, use.on(ours));
        return expected;
    }

    private Object sameResponse(HttpRequest.Builder builder) throws Exception {
        HttpRequest request = builder.build();
        Object blocking = same(client -> describe(client.send(request, BodyHandlers.ofByteArray())));
        assertEquals(
                blocking,
                describe(ours.sendAsync(request, BodyHandlers.ofByteArray()).get()));
        return blocking;
    }

    private static List<Object> describe(HttpResponse<byte[]> response) {
        Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.putAll(response.headers().map());
        headers.remove("date");
        return List.of(
                response.toString(),
                response.uri(),
                response.request().method(),
                response.version(),
                response.previousResponse(),
                headers,
                new String(response.body(), UTF_8),
                Arrays.hashCode(response.body()));
    }

    private void sameFailure(Class<? extends Exception> type, HttpRequest.Builder request, BodyHandler<?> handler) {
        for (HttpClient client : List.of(JDK, ours)) {
            assertThrows(type, () -> client.send(request.build(), handler), client.toString());
        }
    }

    private static HttpRequest.Builder to(String url) {
        return HttpRequest.newBuilder(URI.create(url));
    }

    @OnEachStack
    void everyStatusIsAResponseFromOneExchange(String stack) throws Exception {
        on(stack);
        for (int status : List.of(200, 201, 204, 301, 302, 304, 307, 400, 401, 404, 408, 429, 500, 503)) {
            String path = "/" + status;
            String body = status == 204 || status == 304 ? "" : "body of " + status;
            sameResponse(to(origin.on(
                    path,
                    call -> call.reply(
                            status, body, "Location: /elsewhere", "Set-Cookie: a=1", "Set-Cookie: b=2", "X-Empty:"))));
            assertEquals(3, origin.count(path), path);
        }
        assertEquals(0, origin.count("/elsewhere"));
    }

    @OnEachStack
    void methodsHeadersAndTheUrlArriveAsTheyWereGiven(String stack) throws Exception {
        on(stack);
        String url = echo("X-Twice", "Content-Type", "Accept-Encoding", "Authorization", "User-Agent");
        for (String method : List.of("POST", "PUT", "PATCH", "DELETE", "PROPFIND")) {
            for (BodyPublisher body : List.of(BodyPublishers.noBody(), BodyPublishers.ofString("grüß"))) {
                sameResponse(to(url + "?a=%2F+b&a=%7e&c=;,@&d")
                        .method(method, body)
                        .headers("X-Twice", "1", "X-Twice", "2, 3", "User-Agent", "mine", "TE", "trailers"));
            }
        }
        sameResponse(to(url.replace("//", "//user:secret@") + "#part").header("User-Agent", "mine"));
        sameResponse(to(url).method("HEAD", BodyPublishers.noBody()));
    }

    @OnEachStack
    void aGetWithABodyIsSentOrRefusedByName(String stack) throws Exception {
        on(stack);
        HttpRequest.Builder request = to(echo()).method("GET", BodyPublishers.ofString("query"));
        if (stack.equals("okhttp")) {
            String message = assertThrows(IOException.class, () -> ours.send(request.build(), BodyHandlers.ofString()))
                    .getMessage();
            assertTrue(message.matches("(?i).*okhttp.*") && message.contains("body"), message);
        } else {
            sameResponse(request);
        }
    }

    @OnEachStack
    void aCodedBodyIsNotDecoded(String stack) throws Exception {
        on(stack);
        byte[] packed = gzip("text");
        sameResponse(to(origin.on("/packed", call -> call.reply(200, packed, "Content-Encoding: gzip")))
                .header("Accept-Encoding", "gzip"));
    }

    @OnEachStack
    void eachOfTheJdksPublishersIsSent(String stack, @TempDir Path folder) throws Exception {
        on(stack);
        byte[] large = "0123456789".repeat(20_000).getBytes(UTF_8);
        for (BodyPublisher body : List.of(
                BodyPublishers.ofByteArray(large, 3, 100_000),
                BodyPublishers.ofByteArrays(List.of(large, new byte[] {'x'})),
                BodyPublishers.ofFile(Files.write(folder.resolve("upload"), large)),
                BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)),
                BodyPublishers.ofInputStream(InputStream::nullInputStream),
                BodyPublishers.fromPublisher(BodyPublishers.ofString("five!"), 5),
                BodyPublishers.concat(BodyPublishers.ofString("a"), BodyPublishers.ofString("b")))) {
            sameResponse(to(echo("Content-Type"))
                    .header("Content-Type", "text/x-own")
                    .POST(body));
        }
    }

    @OnEachStack
    void eachOfTheJdksHandlersGetsTheBody(String stack, @TempDir Path folder) throws Exception {
        on(stack);
        String text = String.join(
                "\n", IntStream.range(0, 20_000).mapToObj(i -> "é" + i).toList());
        HttpRequest request =
                to(origin.on("/text", call -> chunked(call, text))).build();
        assertEquals(
                text,
                same(client -> client.send(request, BodyHandlers.ofString()).body()));
        same(client -> client.send(request, BodyHandlers.ofLines()).body().toList());
        same(client -> client.send(request, BodyHandlers.discarding()).body());
        same(client -> client.send(request, BodyHandlers.replacing(7)).body());
        same(client -> client.send(request, BodyHandlers.buffering(BodyHandlers.ofString(), 1000))
                .body());
        same(client -> Files.readString(client.send(request, BodyHandlers.ofFile(Files.createTempFile(folder, "", "")))
                .body()));
        same(client -> client.sendAsync(request, BodyHandlers.ofInputStream())
                .thenApply(response -> text(response.body()))
                .get());
        BodyHandler<String> blockingMapper =
                head -> BodySubscribers.mapping(BodySubscribers.ofInputStream(), JdkComparisonTest::text);
        same(client -> client.send(request, blockingMapper).body());
        same(client -> client.sendAsync(request, blockingMapper).get().body());
    }

    private static String text(InputStream body) {
        try (body) {
            return new String(body.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @OnEachStack
    void failuresHaveTheJdksTypes(String stack) throws Exception {
        on(stack);
        sameFailure(ConnectException.class, to(refusing()), BodyHandlers.ofString());
        sameFailure(IOException.class, to(cut()), BodyHandlers.ofString());
        sameFailure(HttpTimeoutException.class, to(silent()).timeout(Duration.ofMillis(50)), BodyHandlers.ofString());
        sameFailure(IllegalArgumentException.class, to(echo()), head -> {
            throw new IllegalArgumentException("unwanted");
        });
        sameFailure(IOException.class, to(echo()), head -> {
            throw new IllegalStateException("unwanted");
        });
        sameFailure(
                IOException.class,
                to(echo()).POST(BodyPublishers.fromPublisher(BodyPublishers.ofString("short"), 100)),
                BodyHandlers.ofString());

        HttpRequest refused = to(refusing()).build();
        assertEquals(
                List.of(CompletionException.class, ConnectException.class),
                same(client -> client.sendAsync(refused, BodyHandlers.ofString())
                        .handle((response, thrown) ->
                                List.of(thrown.getClass(), thrown.getCause().getClass()))
                        .get()));
    }

    @OnEachStack
    void aClientThatIsToldToFollowsRedirects(String stack) throws Exception {
        HttpClient jdk = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build();
        ours = VolleyHttpClient.newBuilder(queue(stack))
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build();
        String target = echo();
        for (int status : List.of(302, 303, 307)) {
            HttpRequest request = to(origin.on("/" + status, call -> call.reply(status, "", "Location: " + target)))
                    .POST(BodyPublishers.ofString("order"))
                    .build();
            HttpResponse<String> expected = jdk.send(request, BodyHandlers.ofString());
            HttpResponse<String> actual = ours.send(request, BodyHandlers.ofString());
            assertEquals(List.of(expected.uri(), expected.body()), List.of(actual.uri(), actual.body()));
        }
        assertEquals(6, origin.count("/echo"));
    }

    @OnEachStack
    void theSubscriberDecidesWhetherACutBodyFailsTheCall(String stack) throws Exception {
        on(stack);
        assertEquals("partial", sendAndCut(new Recovering(true)));
        assertThrows(IOException.class, () -> sendAndCut(new Recovering(false)));
        assertThrows(IOException.class, () -> sendAndCut(BodySubscribers.ofByteArray()));
        InputStream body = sendAndCut(BodySubscribers.ofInputStream());
        assertThrows(IOException.class, body::readAllBytes);
    }

    /** Has the server hang up in the body, as soon as the head has reached the handler. */
    private <T> T sendAndCut(BodySubscriber<T> subscriber) throws Exception {
        CountDownLatch handled = new CountDownLatch(1);
        String url = origin.on("/cut", call -> {
            call.exchange.sendResponseHeaders(200, 100);
            call.send("half");
            handled.await();
        });
        return ours.send(to(url).build(), head -> {
                    handled.countDown();
                    return subscriber;
                })
                .body();
    }

    /** Answers an error with a result, or else ignores it. The error always comes before its result is known. */
    private static final class Recovering implements BodySubscriber<String> {
        private final CompletableFuture<String> body = new CompletableFuture<>();
        private final CountDownLatch failed = new CountDownLatch(1);
        private final boolean recovers;

        Recovering(boolean recovers) {
            this.recovers = recovers;
        }

        @Override
        public CompletionStage<String> getBody() {
            Await.open(failed);
            return body;
        }

        @Override
        public void onSubscribe(Flow.Subscription subscription) {
            subscription.request(Long.MAX_VALUE);
        }

        @Override
        public void onNext(List<ByteBuffer> buffers) {}

        @Override
        public void onError(Throwable failure) {
            if (recovers) {
                body.complete("partial");
            }
            failed.countDown();
        }

        @Override
        public void onComplete() {
            body.complete("whole");
        }
    }
}
