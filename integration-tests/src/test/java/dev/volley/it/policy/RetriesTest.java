package dev.volley.it.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ClientError;
import dev.volley.Marker;
import dev.volley.Method;
import dev.volley.NetworkError;
import dev.volley.NoConnectionError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.RetryPolicy;
import dev.volley.ServerError;
import dev.volley.VolleyError;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RetriesTest extends PolicyFixture {
    private final String down = origin.on("/down", call -> call.reply(503, "down"));

    private String failingOnce(String path, int status, String... headers) {
        return origin.on(path, call -> call.reply(call.number == 1 ? status : 200, call.body + call.number, headers));
    }

    /** Returns the times from each failure's end to the next attempt, which a loaded machine can only lengthen. */
    private static List<Long> pausesInMillis(Request<?> request) {
        List<Marker> markers = request.getMarkers();
        return IntStream.range(1, markers.size())
                .filter(i -> markers.get(i - 1).name().equals("network-retry"))
                .mapToObj(i -> markers.get(i)
                        .elapsed()
                        .minus(markers.get(i - 1).elapsed())
                        .toMillis())
                .toList();
    }

    @OnEachStack
    void aPassingStatusIsRetriedAndNoOtherIs(String stack) {
        RequestQueue queue = queue(stack);
        for (int status : List.of(408, 429, 502, 503, 504)) {
            Request<String> put = withBody(Method.PUT, failingOnce("/" + status, status));
            assertEquals("order2", queue.send(put.setRetryPolicy(AT_ONCE)).result());
        }
        for (int status : List.of(400, 401, 404, 409, 500, 501)) {
            Request<String> request = get(failingOnce("/" + status, status)).setRetryPolicy(AT_ONCE);
            assertEquals(status, statusOf(assertThrows(VolleyError.class, () -> queue.send(request))));
        }
    }

    @OnEachStack
    void aPostOrPatchThatMayHaveArrivedIsRepeatedOnlyWithAKeyOrByConsent(String stack) throws IOException {
        RequestQueue queue = queue(stack);
        for (Method method : List.of(Method.POST, Method.PATCH)) {
            for (Wire.Script failure : List.of(
                    Wire.hangingUpAfter(""),
                    Wire.hangingUpAfter(Wire.HALF),
                    Wire.writing("HTTP/1.1 503 Busy\r\nRetry-After: 0\r\nContent-Length: 0\r\n\r\n"))) {
                Wire server = wire(failure);
                Supplier<Request<String>> request =
                        () -> withBody(method, server.url("/")).setRetryPolicy(AT_ONCE);
                assertThrows(VolleyError.class, () -> queue.send(request.get()));
                assertEquals(1, server.seen().size());
                assertThrows(VolleyError.class, () -> queue.send(request.get().setHeader("Idempotency-Key", "7")));
                assertEquals(1 + 3, server.seen().size());
                assertThrows(VolleyError.class, () -> queue.send(request.get().setIdempotent(true)));
                assertEquals(1 + 3 + 3, server.seen().size());
                assertEquals("order", server.last().body());
            }
        }
    }

    @OnEachStack
    void aPostThatAReusedConnectionDropsArrivesOnce(String stack) throws IOException {
        RequestQueue queue = queue(stack);
        Wire server = wire((request, socket) ->
                (request.number() == 2 ? Wire.hangingUpAfter("") : Wire.writing(Wire.OK)).answer(request, socket));
        queue.send(post(server.url("/")));
        assertEquals(
                1,
                fails(NetworkError.class, queue, post(server.url("/")).setRetryPolicy(AT_ONCE))
                        .attempts());
        assertEquals(2, server.seen().size());
        assertEquals(1, server.connections());
    }

    @OnEachStack
    void aPostOfWhichNothingWasSentIsRetriedEvenWithAOneTimeBody(String stack) throws IOException {
        Request<String> request = post(refusingUrl()).setBody(oneTimeBody()).setRetryPolicy(AT_ONCE);
        assertEquals(3, fails(NoConnectionError.class, queue(stack), request).attempts());
    }

    @OnEachStack
    void aOneTimeBodyThatWasReadIsNotRetried(String stack) {
        Request<String> put = withBody(Method.PUT, down).setBody(oneTimeBody()).setRetryPolicy(AT_ONCE);
        assertEquals(1, fails(ServerError.class, queue(stack), put).attempts());
    }

    @OnEachStack
    void aGetWhoseBodyIsCutStartsAgainFromTheFirstByte(String stack) throws IOException {
        Wire server = wire((request, socket) ->
                Wire.hangingUpAfter(request.number() == 1 ? Wire.HALF : Wire.OK).answer(request, socket));
        assertEquals(
                "ok",
                queue(stack).send(get(server.url("/")).setRetryPolicy(AT_ONCE)).result());
    }

    @OnEachStack
    void aPooledConnectionThatTheServerClosedFailsNothingEvenWithRetriesOff(String stack) throws IOException {
        RequestQueue queue = queue(stack, "volley.retry.max", "0");
        Wire server = wire(Wire.hangingUpAfter(Wire.OK));
        String url = server.url("/");
        for (Request<String> request : List.of(get(url), get(url), withBody(Method.PUT, url), post(url), post(url))) {
            assertEquals("ok", queue.send(request).result());
            server.awaitAllClosed();
        }
        assertEquals(5, server.seen().size());
    }

    @Test
    void byDefaultThereAreTwoRetriesAfterGrowingPauses() {
        Request<String> request = get(down);
        ServerError error = fails(ServerError.class, queue(ANY_STACK), request);
        assertEquals("GET " + down + " failed: the server answered 503 (3 attempts)", error.getMessage());
        List<Long> pauses = pausesInMillis(request);
        assertEquals(2, pauses.size());
        assertTrue(pauses.get(0) >= 150 && pauses.get(1) >= 300, pauses.toString());
        assertEquals(
                1,
                fails(ServerError.class, queue(ANY_STACK, "volley.retry.max", "0"), request)
                        .attempts());
    }

    @Test
    void thePolicyIsToldEachAttemptAndItsError() {
        List<String> told = new CopyOnWriteArrayList<>();
        RetryPolicy recording = policy(attempt -> PATIENCE, (attempt, error) -> {
            told.add(attempt + ": " + statusOf(error));
            return AT_ONCE.retryDelay(attempt, error);
        });
        String url = origin.on("/", call -> call.reply(501 + call.number, ""));
        assertEquals(504, statusOf(fails(ServerError.class, queue(ANY_STACK), get(url).setRetryPolicy(recording))));
        assertEquals(List.of("1: 502", "2: 503", "3: 504"), told);
    }

    @Test
    void aPolicyMayGiveUpByThrowingTheErrorThatItWasGiven() {
        RetryPolicy ported = policy(attempt -> PATIENCE, (attempt, error) -> {
            throw error;
        });
        assertEquals(
                503,
                statusOf(fails(ServerError.class, queue(ANY_STACK), get(down).setRetryPolicy(ported))));
    }

    @Test
    void retryAfterInSecondsOrAsADateLengthensThePause() {
        RequestQueue queue = queue(ANY_STACK);
        String soon = DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
                .format(ZonedDateTime.now(ZoneOffset.UTC).plusSeconds(50));
        Request<String> dated =
                get(failingOnce("/date", 503, "Retry-After: " + soon)).setRetryPolicy(AT_ONCE);
        CompletableFuture<?> waiting = queue.submit(dated);
        Await.until(() -> hasMarker(dated, "network-retry"));

        Request<String> counted =
                get(failingOnce("/seconds", 429, "Retry-After: 1")).setRetryPolicy(AT_ONCE);
        assertEquals("2", queue.send(counted).result());
        assertTrue(pausesInMillis(counted).get(0) >= 1000);
        assertFalse(waiting.isDone());
        assertEquals(1, origin.count("/date"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"soon", "-5", "Sun, 06 Nov 1994 08:49:37 GMT"})
    void aRetryAfterThatIsPastOrUnreadableLeavesThePauseToThePolicy(String value) {
        Request<String> request =
                get(failingOnce("/", 503, "Retry-After: " + value)).setRetryPolicy(AT_ONCE);
        assertEquals("2", queue(ANY_STACK).send(request).result());
    }

    @ParameterizedTest
    @ValueSource(strings = {"61", "99999999999999999999999", "Fri, 31 Dec 9999 23:59:59 GMT"})
    void aPauseBeyondTheDeadlineEndsTheRequestAtOnceWithTheServersAnswer(String value) {
        ClientError error =
                fails(ClientError.class, queue(ANY_STACK), get(failingOnce("/", 429, "Retry-After: " + value)));
        assertEquals(1, error.attempts());
        assertEquals(
                List.of(value), error.networkResponse().orElseThrow().headers().all("Retry-After"));
    }

    @Test
    void aRequestThatWaitsToRetryHoldsNoSlotAndCanBeCancelled() {
        RequestQueue queue = queue(ANY_STACK, "volley.network.threads", "1");
        Request<String> pausing = get(down).setRetryPolicy(policy(PATIENCE, 1, Duration.ofSeconds(50)));
        CompletableFuture<?> future = queue.submit(pausing);
        Await.until(() -> hasMarker(pausing, "network-retry"));
        assertEquals("/other", queue.send(get(origin.url("/other"))).result());
        assertEquals(1, queue.stats().waiting());
        pausing.cancel();
        assertTrue(future.isCancelled());
        assertEquals(0, queue.stats().waiting());
    }

    @Test
    void theBudgetKeepsAnOutageFromBeingMultipliedAndSparesOtherOrigins() {
        RequestQueue queue = queue(ANY_STACK);
        long start = System.nanoTime();
        for (int i = 0; i < 100; i++) {
            fails(ServerError.class, queue, get(down).setRetryPolicy(AT_ONCE));
        }
        long refilled = Duration.ofNanos(System.nanoTime() - start).toSeconds();
        int retries = origin.count("/down") - 100;
        assertTrue(retries >= 30 + 19 && retries <= 30 + 20 + refilled, retries + " retries");
        String elsewhere = closing(new Origin()).on("/", call -> call.reply(503, ""));
        assertEquals(
                3,
                fails(ServerError.class, queue, get(elsewhere).setRetryPolicy(AT_ONCE))
                        .attempts());
    }
}
