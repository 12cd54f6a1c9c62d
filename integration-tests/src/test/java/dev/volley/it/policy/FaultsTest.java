package dev.volley.it.policy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertThrowsExactly;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.AuthFailureError;
import dev.volley.ClientError;
import dev.volley.Method;
import dev.volley.NetworkError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.RetryPolicy;
import dev.volley.ServerError;
import dev.volley.TimeoutError;
import dev.volley.VolleyError;
import dev.volley.it.Await;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class FaultsTest extends PolicyFixture {
    private static final String STATUS = "HTTP/1.1 200 OK\r\n";
    private static final Duration SHORT = Duration.ofMillis(250);

    @OnEachStack
    void eachStatusHasItsKindAndKeepsItsBody(String stack) {
        RequestQueue queue = queue(stack, "volley.retry.max", "0");
        Map<Integer, Class<? extends VolleyError>> kinds = Map.of(
                400,
                ClientError.class,
                401,
                AuthFailureError.class,
                403,
                AuthFailureError.class,
                404,
                ClientError.class,
                407,
                ClientError.class,
                408,
                ClientError.class,
                421,
                ClientError.class,
                500,
                ServerError.class,
                503,
                ServerError.class);
        kinds.forEach((status, kind) -> {
            String url = origin.on("/" + status, call -> call.reply(status, "why"));
            for (Request<String> request : List.of(get(url), post(url))) {
                VolleyError error = fails(kind, queue, request);
                assertEquals(status, statusOf(error));
                assertEquals("why", error.networkResponse().orElseThrow().text(), request.toString());
            }
            assertEquals(2, origin.count("/" + status));
        });
    }

    @OnEachStack
    void aCutOrMalformedReplyIsANetworkErrorAndNeverAShortResult(String stack) throws IOException {
        RequestQueue queue = queue(stack, "volley.retry.max", "0");
        String packed = new String(gzip("whole ".repeat(100).getBytes(UTF_8)), ISO_8859_1);
        for (String reply : List.of(
                "",
                "SSH-2.0-OpenSSH\r\n\r\n",
                STATUS + "Content-Length: 2\r\nX-Cut",
                Wire.HALF,
                "HTTP/1.1 404 Gone\r\nContent-Length: 9\r\n\r\nhalf",
                STATUS + "Content-Length: many\r\n\r\nok",
                STATUS + "Content-Length: 1\r\nContent-Length: 2\r\n\r\nok",
                STATUS + "Transfer-Encoding: chunked\r\n\r\n2\r\nok\r\n",
                STATUS + "Transfer-Encoding: chunked\r\n\r\nzz\r\nok\r\n0\r\n\r\n",
                STATUS + "Content-Encoding: gzip\r\n\r\n" + packed.substring(0, packed.length() - 4))) {
            String url = wire(Wire.hangingUpAfter(reply)).url("/?token=hush-hush");
            for (Request<String> request : List.of(get(url), post(url))) {
                NetworkError error = assertThrowsExactly(NetworkError.class, () -> queue.send(request), reply);
                assertEquals(Optional.empty(), error.networkResponse());
                assertHides("hush-hush", error);
            }
        }
    }

    @OnEachStack
    void aBodyThatIsNotTheGzipItClaimsIsNotFetchedAgain(String stack) {
        String url = origin.on("/", call -> call.reply(200, "plain text", "Content-Encoding: gzip"));
        assertEquals(1, fails(NetworkError.class, queue(stack), get(url)).attempts());
    }

    /** The four stacks wait side by side, so that the test takes one timeout and not dozens. */
    @Test
    void silenceBeforeOrInTheBodyIsATimeoutThatClosesTheSocketAndRepeatsNoPost() throws IOException {
        List<Executable> checks = new ArrayList<>();
        for (String stack : STACKS) {
            RequestQueue queue = queue(stack);
            queue.send(post(origin.url("/warm")));
            for (String reply : List.of("", STATUS + "X-Half", Wire.HALF)) {
                for (Method method : List.of(Method.GET, Method.POST)) {
                    Wire server = wire(Wire.writing(reply));
                    boolean isPost = method.equals(Method.POST);
                    String url = server.url("/slow?token=hush-hush");
                    Future<?> future = queue.submit(
                            (isPost ? post(url) : get(url)).setRetryPolicy(policy(SHORT, 1, Duration.ZERO)));
                    checks.add(() -> {
                        TimeoutError error = Await.failure(TimeoutError.class, future);
                        assertSays(method + " " + server.url("/slow?token=***"), error);
                        assertSays("250 ms", error);
                        server.awaitAllClosed();
                        assertTrue(isPost ? server.seen().size() <= 1 : error.attempts() == 2, stack + ": " + error);
                    });
                }
            }
        }
        assertAll(checks);
    }

    @OnEachStack
    void sendIsRetriedAfterATimeoutWhichDoesNotInterruptItsThread(String stack) throws IOException {
        List<VolleyError> errors = new CopyOnWriteArrayList<>();
        Wire server = wire((request, socket) -> Wire.write(socket, errors.isEmpty() ? "" : Wire.OK));
        RetryPolicy patientLater =
                policy(attempt -> attempt == 1 ? Duration.ofMillis(50) : PATIENCE, (attempt, error) -> {
                    errors.add(error);
                    return AT_ONCE.retryDelay(attempt, error);
                });
        assertEquals(
                "ok",
                queue(stack)
                        .send(get(server.url("/")).setRetryPolicy(patientLater))
                        .result());
        assertInstanceOf(TimeoutError.class, errors.get(0));
        assertFalse(Thread.interrupted());
    }

    @Test
    void aTrickleThatNeverFallsSilentEndsAtTheDeadline() throws IOException {
        List<Future<?>> futures = new ArrayList<>();
        List<Wire> servers = new ArrayList<>();
        for (String start : List.of(STATUS + "X-Slow: ", Wire.HALF)) {
            Wire server = wire((request, socket) -> {
                Wire.write(socket, start);
                for (int i = 0; i < 3000; i++) {
                    MILLISECONDS.sleep(20);
                    Wire.write(socket, "x");
                }
            });
            servers.add(server);
            STACKS.forEach(stack ->
                    futures.add(queue(stack, "volley.deadline", "500ms").submit(get(server.url("/")))));
        }
        futures.forEach(future -> assertSays("deadline of 500 ms", Await.failure(TimeoutError.class, future)));
        servers.forEach(Wire::awaitAllClosed);
    }

    @OnEachStack
    void cancellingClosesTheSocketAndFreesTheSlot(String stack) throws IOException {
        RequestQueue queue = queue(stack, "volley.timeout", "10m");
        whileStalled((request, arrived) -> {
            CompletableFuture<?> future = queue.submit(request);
            Await.until(arrived);
            request.cancel();
            assertTrue(future.isCancelled());
        });
        Await.until(() -> queue.stats().inFlight() == 0);
    }

    @OnEachStack
    void interruptingSendClosesTheSocketAndLeavesTheThreadInterrupted(String stack) throws IOException {
        RequestQueue queue = queue(stack, "volley.timeout", "10m");
        whileStalled((request, arrived) -> {
            FutureTask<Boolean> call = new FutureTask<>(() -> {
                assertThrows(CancellationException.class, () -> queue.send(request));
                return Thread.interrupted();
            });
            Thread caller = new Thread(call);
            caller.start();
            Await.until(arrived);
            caller.interrupt();
            assertTrue(Await.result(call));
        });
    }

    /** Has a GET and a POST ended while they wait for the head and for the body. */
    private void whileStalled(BiConsumer<Request<String>, BooleanSupplier> ending) throws IOException {
        for (String reply : List.of("", Wire.HALF)) {
            Wire server = wire(Wire.writing(reply));
            for (Request<String> request : List.of(get(server.url("/")), post(server.url("/")))) {
                int before = server.seen().size();
                AtomicBoolean inBody = new AtomicBoolean();
                request.setDownloadListener((bytes, total) -> inBody.set(true));
                ending.accept(request, () -> reply.isEmpty() ? server.seen().size() > before : inBody.get());
                server.awaitAllClosed();
            }
            assertEquals(2, server.seen().size());
        }
    }
}
