package dev.volley.adapter.spring;

import static dev.volley.adapter.spring.Server.reply;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Headers;
import dev.volley.engine.Volley;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpMethod;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.web.client.ResourceAccessException;

class StreamingTest extends AdapterFixture {
    private final CountDownLatch arrived = new CountDownLatch(1);
    private final CountDownLatch never = new CountDownLatch(1);

    private ClientHttpRequest post(String url, StreamingHttpOutputMessage.Body body) {
        ClientHttpRequest request = request(HttpMethod.POST, url);
        ((StreamingHttpOutputMessage) request).setBody(body);
        return request;
    }

    private String silentUrl() {
        return server.on("/silent", exchange -> {
            arrived.countDown();
            await(never);
        });
    }

    @OnEachStack
    void aFlushedPartReachesTheServerWhileTheCallerStillWrites(String stack) throws IOException {
        open(stack);
        String url = server.on("/", exchange -> {
            int first = exchange.getRequestBody().read();
            arrived.countDown();
            long rest = exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
            reply(exchange, 200, first + " " + rest);
        });
        Thread caller = Thread.currentThread();

        try (ClientHttpResponse response = post(url, out -> {
                    assertSame(caller, Thread.currentThread());
                    out.write(7);
                    out.flush();
                    await(arrived);
                    out.write(new byte[1 << 20]);
                })
                .execute()) {
            assertEquals("7 1048576", new String(response.getBody().readAllBytes(), UTF_8));
        }
    }

    @OnEachStack
    void aResponseIsReadWhileItArrivesAndClosingItEndsTheExchange(String stack) throws Exception {
        open(stack);
        String url = server.on("/", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(7);
            exchange.getResponseBody().flush();
            never.await();
        });

        try (ClientHttpResponse response = request(HttpMethod.GET, url).execute()) {
            assertEquals(7, response.getBody().read());
        }

        await(() -> queue.stats().inFlight() == 0);
    }

    @Test
    void theResponseToALargeUploadIsReclaimedIfItIsDroppedUnclosed() throws Exception {
        open("httpclient5", "volley.timeout", "1h");
        String url = server.on("/", exchange -> {
            exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(7);
            exchange.getResponseBody().flush();
            never.await();
        });

        assertEquals(
                7,
                post(url, out -> out.write(new byte[1 << 18]))
                        .execute()
                        .getBody()
                        .read());

        await(() -> {
            System.gc();
            return queue.stats().inFlight() == 0;
        });
    }

    @Test
    void aCachedBodyIsAvailableUntilItIsClosed() throws IOException {
        open("httpclient5", "volley.cache", "memory");
        String url = server.on("/", exchange -> reply(exchange, 200, "text", "Cache-Control", "max-age=3600"));
        get(url);
        ClientHttpResponse hit = request(HttpMethod.GET, url).execute();
        InputStream body = hit.getBody();
        assertEquals(4, body.available());

        hit.close();

        assertEquals(0, body.available());
    }

    @OnEachStack
    void whatTheBodyThrowsReachesTheCallerAndNothingWholeReachesTheServer(String stack) throws Exception {
        open(stack);
        CompletableFuture<Boolean> whole = new CompletableFuture<>();
        String url = server.on("/", exchange -> {
            try {
                arrived.countDown();
                Server.text(exchange);
                whole.complete(true);
            } finally {
                whole.complete(false);
            }
        });
        RuntimeException fault = new IllegalStateException("not writable");

        for (int size : List.of(10, 1 << 18)) {
            ClientHttpRequest request = post(url, out -> {
                out.write(new byte[size]);
                if (size > 10) {
                    await(arrived);
                }
                throw fault;
            });
            assertSame(fault, assertThrows(IllegalStateException.class, request::execute));
        }

        assertEquals(false, whole.get());
        assertEquals(1, server.requests.get());
    }

    @OnEachStack
    void aRefusedConnectionIsAConnectExceptionWhateverTheBody(String stack) throws IOException {
        open(stack);
        try (Socket notListening = new Socket()) {
            notListening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String url = "http://127.0.0.1:" + notListening.getLocalPort();

            assertInstanceOf(
                    ConnectException.class,
                    assertThrows(ResourceAccessException.class, () -> get(url)).getCause());
            assertThrows(ConnectException.class, post(url, out -> out.write(new byte[1 << 20]))::execute);
        }
    }

    @OnEachStack
    void silenceIsASocketTimeout(String stack) {
        open(stack);
        factory.setReadTimeout(Duration.ofMillis(50));

        assertThrows(SocketTimeoutException.class, request(HttpMethod.GET, silentUrl())::execute);
    }

    @OnEachStack
    void anInterruptAbortsTheExchangeAndStaysSet(String stack) throws Exception {
        open(stack);
        String url = silentUrl();
        for (ClientHttpRequest request : List.of(request(HttpMethod.GET, url), post(url, out -> {
            while (true) {
                out.write(new byte[8192]);
            }
        }))) {
            CompletableFuture<Throwable> thrown = new CompletableFuture<>();
            Thread caller = new Thread(() -> {
                try {
                    request.execute().close();
                } catch (IOException | RuntimeException e) {
                    thrown.complete(Thread.currentThread().isInterrupted() ? e : null);
                }
            });
            server.requests.set(0);
            caller.start();
            await(() -> server.requests.get() == 1);

            caller.interrupt();

            assertInstanceOf(InterruptedIOException.class, thrown.get());
            await(() -> queue.stats().inFlight() == 0);
        }
    }

    @Test
    void aTagCancelsTheCall() throws Exception {
        open("httpclient5");
        String url = silentUrl();
        CompletableFuture<?> call = CompletableFuture.runAsync(() -> client.get()
                .uri(url)
                .attribute(VolleyAttributes.TAG, "page")
                .retrieve()
                .toBodilessEntity());
        await(arrived);

        queue.cancelAll("page");

        Throwable cause = assertThrows(Exception.class, call::get).getCause();
        assertInstanceOf(ResourceAccessException.class, cause);
        assertTrue(cause.getMessage().contains("cancelled"), cause.getMessage());
    }

    @Test
    void aBodyThatIsNotAsLongAsStatedFails() {
        open("httpclient5");
        ClientHttpRequest request =
                post(server.on("/", exchange -> reply(exchange, 200, Server.text(exchange))), out -> out.write(1));
        request.getHeaders().setContentLength(2);

        assertThrows(IOException.class, request::execute);
    }

    @OnEachStack
    void aRefusalOfAnUploadIsAResponse(String stack) throws IOException {
        open(stack);
        String url = server.on("/", exchange -> {
            exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
            reply(exchange, 401, "who are you?", "WWW-Authenticate", "Basic realm=x");
        });

        try (ClientHttpResponse response =
                post(url, out -> out.write(new byte[1 << 18])).execute()) {
            assertEquals(401, response.getStatusCode().value());
            assertEquals("who are you?", new String(response.getBody().readAllBytes(), UTF_8));
        }
    }

    @Test
    void aRewriterAndAnInterceptorCanReadALargeBodyThatCanBeWrittenAgain() {
        open(Volley.builder()
                .addRewriter(request -> request.withHeaders(request.headers().plus("X-Rewriter", sizeOf(request))))
                .addAttemptInterceptor(request -> Headers.of("X-Interceptor", sizeOf(request))));
        String url = server.on("/", exchange -> {
            var headers = exchange.getRequestHeaders();
            reply(
                    exchange,
                    200,
                    headers.getFirst("X-Rewriter") + " " + headers.getFirst("X-Interceptor") + " "
                            + Server.text(exchange).length());
        });

        assertEquals(
                "200000 200000 200000",
                client.post().uri(url).body(new byte[200_000]).retrieve().body(String.class));
    }

    private static String sizeOf(NetworkRequest request) {
        try (InputStream in = request.body().orElseThrow().open()) {
            return Integer.toString(in.readAllBytes().length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void whatAnInterceptorOfTheQueueThrowsReachesTheCallerAsItIs() {
        RuntimeException fault = new SecurityException("no token");
        open(Volley.builder().addAttemptInterceptor(request -> {
            throw fault;
        }));

        assertSame(fault, assertThrows(SecurityException.class, () -> get(silentUrl())));
    }

    @OnEachStack
    void aBodyThatIsCutShortFailsItsReader(String stack) throws IOException {
        open(stack);
        String url = server.on("/", exchange -> {
            exchange.sendResponseHeaders(200, 10);
            exchange.getResponseBody().write(7);
            exchange.getResponseBody().flush();
            await(arrived);
            throw new IOException("cut");
        });

        try (ClientHttpResponse response = request(HttpMethod.GET, url).execute()) {
            arrived.countDown();
            assertThrows(IOException.class, response.getBody()::readAllBytes);
        }
    }

    @Test
    void aClosedQueueIsAResourceAccessException() {
        open("jdk");
        queue.close();

        assertThrows(ResourceAccessException.class, () -> get(silentUrl()));
        assertThrows(
                IOException.class, post(server.on("/", exchange -> {}), out -> out.write(new byte[1 << 18]))::execute);
        assertEquals(0, server.requests.get());
    }

    @OnEachStack
    void aReadAfterClosingFailsInsteadOfEndingEarly(String stack) throws IOException {
        open(stack);
        ClientHttpResponse response = request(HttpMethod.GET, server.on("/", exchange -> reply(exchange, 200, "text")))
                .execute();
        response.close();

        assertThrows(IOException.class, response.getBody()::read);
    }
}
