package dev.volley.it.adapters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Priority;
import dev.volley.RequestQueue;
import dev.volley.adapter.jdk.VolleyHttpClient;
import dev.volley.engine.Volley;
import dev.volley.it.Await;
import java.io.IOException;
import java.io.InputStream;
import java.net.CookieManager;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.function.Executable;

/** What the JDK adapter gains from its queue, what it says about itself, and its shutdown. */
class JdkClientTest extends AdapterFixture {
    private static HttpRequest get(String url) {
        return HttpRequest.newBuilder(URI.create(url)).build();
    }

    private static CompletableFuture<String> fetch(HttpClient client, String url) {
        return client.sendAsync(get(url), BodyHandlers.ofString()).thenApply(HttpResponse::body);
    }

    private static void assertRefused(String cure, Executable call) {
        String message = assertThrows(UnsupportedOperationException.class, call).getMessage();
        assertTrue(message.contains(cure), message);
    }

    @OnEachStack
    void identicalCallsShareOneFetchAndLaterOnesHitTheCache(String stack) throws Exception {
        HttpClient client = VolleyHttpClient.of(queue(stack, "cache=memory"));
        assertOneFetch((url, answer) -> {
            List<CompletableFuture<String>> bodies =
                    Stream.generate(() -> fetch(client, url)).limit(20).toList();
            answer.run();
            bodies.forEach(body -> assertEquals("late", Await.result(body)));
            assertEquals("late", client.send(get(url), BodyHandlers.ofString()).body());
        });
    }

    @Test
    void aCustomizerSetsThePriority() {
        RequestQueue queue = queue(ANY_STACK, "network.threads=1");
        HttpClient client = VolleyHttpClient.newBuilder(queue, (source, request) -> {
                    if (source.uri().getPath().startsWith("/checkout")) {
                        request.setPriority(Priority.HIGH);
                    }
                })
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build();
        queue.stop();
        var all = CompletableFuture.allOf(fetch(client, origin.url("/ads")), fetch(client, origin.url("/checkout")));
        queue.start();
        Await.result(all);
        assertEquals(List.of("/checkout", "/ads"), origin.targets());
    }

    @Test
    void theLimitsThatSettingsStateApply() throws Exception {
        String flaky = origin.on("/flaky", call -> call.reply(call.number == 1 ? 503 : 200, "try " + call.number));
        assertEquals("try 2", Await.result(fetch(VolleyHttpClient.of(queue(ANY_STACK, "retry.max=1")), flaky)));
        for (String limit : List.of("timeout=50ms", "deadline=50ms")) {
            Await.failure(HttpTimeoutException.class, fetch(VolleyHttpClient.of(queue(ANY_STACK, limit)), silent()));
        }
        Await.failure(
                HttpConnectTimeoutException.class,
                fetch(VolleyHttpClient.of(queue(ANY_STACK, "connect-timeout=50ms")), hanging()));
    }

    @OnEachStack
    void theBuildersConnectTimeoutEndsAConnectThatHangs(String stack) throws IOException {
        Duration timeout = Duration.ofMillis(50);
        HttpClient client = VolleyHttpClient.newBuilder(queue(stack))
                .connectTimeout(timeout)
                .build();
        assertEquals(Optional.of(timeout), client.connectTimeout());
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(hanging()));
        for (String method : List.of("GET", "POST")) {
            request.method(method, HttpRequest.BodyPublishers.noBody());
            assertThrows(
                    HttpConnectTimeoutException.class, () -> client.send(request.build(), BodyHandlers.ofString()));
        }
    }

    @Test
    void aClosedQueueIsAnIoException() {
        RequestQueue queue = queue(ANY_STACK);
        HttpClient client = VolleyHttpClient.of(queue);
        queue.close();
        assertThrows(IOException.class, () -> client.send(get(echo()), BodyHandlers.ofString()));
        Await.failure(IOException.class, fetch(client, echo()));
    }

    @OnEachStack
    void theGettersOfAPlainClientAreTheJdks(String stack) throws Exception {
        HttpClient client = VolleyHttpClient.of(queue(stack));
        assertEquals(HttpClient.Redirect.NEVER, client.followRedirects());
        Stream.of(
                        client.cookieHandler(),
                        client.connectTimeout(),
                        client.proxy(),
                        client.authenticator(),
                        client.executor())
                .forEach(option -> assertEquals(Optional.empty(), option));
        assertSame(SSLContext.getDefault(), client.sslContext());
        assertEquals(
                List.of("jdk", "okhttp").contains(stack) ? HttpClient.Version.HTTP_2 : HttpClient.Version.HTTP_1_1,
                client.version());
    }

    @Test
    void theGettersShowTheQueuesSettings() throws Exception {
        CookieManager cookies = new CookieManager();
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, null, null);
        RequestQueue queue = own(Volley.builder()
                .cookieHandler(cookies)
                .sslContext(tls)
                .set("volley.stack", "okhttp")
                .set("volley.cache", "none")
                .set("volley.http2", "false")
                .set("volley.connect-timeout", "3s")
                .set("volley.redirects.allow-downgrade", "true")
                .set("volley.proxy", origin.url(""))
                .build());
        Executor executor = task -> new Thread(task, "mine").start();
        HttpClient client = VolleyHttpClient.newBuilder(queue)
                .cookieHandler(cookies)
                .sslContext(tls)
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(Duration.ofSeconds(5))
                .followRedirects(HttpClient.Redirect.ALWAYS)
                .executor(executor)
                .build();
        assertEquals(Optional.of(cookies), client.cookieHandler());
        assertSame(tls, client.sslContext());
        assertEquals(HttpClient.Version.HTTP_1_1, client.version());
        assertEquals(Optional.of(Duration.ofSeconds(3)), client.connectTimeout());
        assertEquals(HttpClient.Redirect.ALWAYS, client.followRedirects());
        assertEquals(Optional.of(executor), client.executor());
        URI own = URI.create(origin.url("/"));
        assertEquals(
                List.of(new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved("127.0.0.1", own.getPort()))),
                client.proxy().orElseThrow().select(own));
        var thread =
                fetch(client, silent()).thenApply(body -> Thread.currentThread().getName());
        proceed.countDown();
        Await.until(thread::isDone);
        assertEquals("mine", Await.result(thread));
    }

    @Test
    void whatTheQueueCannotDoIsRefusedWithItsCure() {
        RequestQueue queue = queue("okhttp", "redirects.allow-downgrade=true");
        HttpClient.Builder builder = VolleyHttpClient.newBuilder(queue);
        assertRefused("WebSocket", builder.build()::newWebSocketBuilder);
        assertRefused("volley.proxy", () -> builder.proxy(HttpClient.Builder.NO_PROXY));
        assertRefused("volley.http2", () -> builder.version(HttpClient.Version.HTTP_1_1));
        assertRefused("Volley.Builder.cookieHandler", () -> builder.cookieHandler(new CookieManager()));
        assertRefused("allow-downgrade", () -> builder.followRedirects(HttpClient.Redirect.NORMAL));
    }

    @OnEachStack
    void shutdownLetsABodyBeReadToItsEndAndLeavesTheQueueOpen(String stack) throws Exception {
        RequestQueue queue = queue(stack);
        VolleyHttpClient client = VolleyHttpClient.of(queue);
        assertFalse(client.isTerminated());
        InputStream body =
                client.send(get(halting()), BodyHandlers.ofInputStream()).body();
        client.shutdown();
        Await.failure(IOException.class, fetch(client, echo()));
        assertFalse(client.awaitTermination(Duration.ofMillis(10)));
        proceed.countDown();
        assertEquals("first\nsecond\n", new String(body.readAllBytes(), UTF_8));
        assertTrue(client.awaitTermination(Duration.ofSeconds(30)));
        assertEquals("/next", Await.result(fetch(VolleyHttpClient.of(queue), origin.url("/next"))));
    }

    @OnEachStack
    void shutdownNowFailsWhatWaitsAndWhatIsBeingRead(String stack) throws Exception {
        RequestQueue queue = queue(stack);
        VolleyHttpClient client = VolleyHttpClient.of(queue);
        var waiting = fetch(client, silent());
        InputStream body =
                client.send(get(halting()), BodyHandlers.ofInputStream()).body();
        client.shutdownNow();
        Await.failure(IOException.class, waiting);
        assertThrows(IOException.class, body::readAllBytes);
        assertTrue(client.isTerminated());
        awaitIdle(queue);
    }

    @Test
    void aCallbackMayCloseItsClient() {
        VolleyHttpClient client = VolleyHttpClient.of(queue(ANY_STACK));
        var closed = fetch(client, silent()).thenRun(client::close);
        proceed.countDown();
        Await.result(closed);
        assertTrue(client.isTerminated());
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_21)
    void theShutdownMethodsOfHttpClientItselfActAsTheJdks() throws Exception {
        for (HttpClient client : List.of(HttpClient.newHttpClient(), VolleyHttpClient.of(queue(ANY_STACK)))) {
            int before = origin.count("/silent");
            var waiting = fetch(client, silent());
            Await.until(() -> origin.count("/silent") > before);
            var awaitTermination = HttpClient.class.getMethod("awaitTermination", Duration.class);
            HttpClient.class.getMethod("shutdown").invoke(client);
            assertThrows(IOException.class, () -> client.send(get(echo()), BodyHandlers.ofString()));
            assertEquals(false, awaitTermination.invoke(client, Duration.ofMillis(10)));
            HttpClient.class.getMethod("shutdownNow").invoke(client);
            Await.failure(IOException.class, waiting);
            HttpClient.class.getMethod("close").invoke(client);
            assertEquals(true, awaitTermination.invoke(client, Duration.ZERO));
            assertEquals(true, HttpClient.class.getMethod("isTerminated").invoke(client));
        }
    }
}
