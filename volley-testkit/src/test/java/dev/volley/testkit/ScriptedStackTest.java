package dev.volley.testkit;

import static dev.volley.Method.GET;
import static dev.volley.Method.HEAD;
import static dev.volley.Method.POST;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.Exchange;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ScriptedStackTest {
    private static final String URL = "https://shop.example/cart";
    private static final Duration LONG = Duration.ofSeconds(30);

    private final ScriptedStack stack = new ScriptedStack();

    @Test
    void aRouteGivesItsRepliesInTurnAndRepeatsTheLast() throws IOException {
        stack.on(GET, "HTTPS://shop.example:443/cart", ScriptedReply.of(503, "busy"), ScriptedReply.of(200, "ok"));
        assertEquals(
                List.of("503 busy", "200 ok", "200 ok"), List.of(fetch(GET, URL), fetch(GET, URL), fetch(GET, URL)));
        stack.on(GET, URL, ScriptedReply.of(404, "gone"));
        assertEquals("404 gone", fetch(GET, URL));
    }

    @Test
    void theSequenceServesWhatNoRouteCoversOnceEach() throws IOException {
        stack.on(GET, URL, ScriptedReply.of(200, "route"))
                .enqueue(ScriptedReply.of(201, "a"), ScriptedReply.of(202, "b"));
        assertEquals("201 a", fetch(POST, URL));
        assertEquals("200 route", fetch(GET, URL));
        assertEquals("202 b", fetch(GET, URL + "?page=2"));
        assertThrows(IllegalStateException.class, () -> fetch(POST, URL));
    }

    @Test
    void anUnscriptedRequestIsRecordedAndNamesTheScriptWithoutSecrets() {
        stack.on(GET, URL + "?key=right", ScriptedReply.of(200, ""));
        assertEquals(
                "No reply is scripted for GET https://shop.example/cart?key=*** with these query values, and none is"
                        + " enqueued. Scripted: [GET https://shop.example/cart?key=***]",
                assertThrows(IllegalStateException.class, () -> fetch(GET, URL + "?key=wrong"))
                        .getMessage());
        assertEquals(URL + "?key=wrong", stack.received().get(0).url().encoded());
    }

    @Test
    void headersKeepTheirOrderAndSomeResponsesHaveNoBody() throws IOException {
        stack.enqueue(ScriptedReply.of(200, "x").plusHeader("Link", "a").plusHeader("Link", "b"));
        assertEquals(
                Headers.of("Link", "a", "Link", "b"),
                exchange(GET, URL, null).execute().headers());
        stack.enqueue(ScriptedReply.of(200, "x"), ScriptedReply.of(204, "x"), ScriptedReply.of(304, "x"));
        assertEquals(List.of("200 ", "204 ", "304 "), List.of(fetch(HEAD, URL), fetch(GET, URL), fetch(GET, URL)));
        assertThrows(IllegalArgumentException.class, () -> ScriptedReply.of(100, ""));
    }

    @Test
    void aRequestIsRecordedWithItsBody() throws IOException {
        stack.enqueue(ScriptedReply.of(200, ""));
        exchange(POST, URL, Body.of("caf\u00e9", "text/plain; charset=ISO-8859-1"))
                .execute();
        ReceivedRequest received = stack.received().get(0);
        assertEquals(POST, received.method());
        assertArrayEquals(new byte[] {'c', 'a', 'f', (byte) 0xE9}, received.body());
        assertEquals("caf\u00e9", received.text());
    }

    @Test
    void aRefusedConnectionLeavesTheBodyUnreadButAResetDoesNot() {
        stack.enqueue(ScriptedReply.fault(new ConnectException()), ScriptedReply.fault(new SocketException()));
        Body once = Body.stream(new ByteArrayInputStream(new byte[] {'x'}), 1, "text/plain");
        Exchange refused = exchange(POST, URL, once);
        assertThrows(ConnectException.class, refused::execute);
        assertFalse(refused.mayHaveSent());
        assertTrue(once.canOpen());
        Exchange reset = exchange(POST, URL, once);
        assertThrows(SocketException.class, reset::execute);
        assertTrue(reset.mayHaveSent());
        assertEquals(
                List.of("", "x"),
                stack.received().stream().map(ReceivedRequest::text).toList());
    }

    @Test
    void aHeldReplyWaitsForItsReleaseAndHoldsUpNoOther() throws Exception {
        CompletableFuture<Void> release = new CompletableFuture<>();
        stack.enqueue(ScriptedReply.of(201, "").heldUntil(release), ScriptedReply.of(200, "quick"));
        FutureTask<StreamingResponse> held = start(exchange(GET, URL, null));
        stack.awaitReceived(1, LONG);
        assertEquals("200 quick", fetch(GET, URL));
        assertFalse(held.isDone());
        release.complete(null);
        assertEquals(201, held.get().statusCode());
    }

    @Test
    void anAbortEndsAHeldReplyAndIsRecorded() throws Exception {
        stack.enqueue(ScriptedReply.of(200, "").heldUntil(new CompletableFuture<>()));
        Exchange exchange = exchange(GET, URL, null);
        FutureTask<StreamingResponse> held = start(exchange);
        ReceivedRequest received = stack.awaitReceived(1, LONG).get(0);
        assertFalse(received.isAborted());
        exchange.abort();
        assertInstanceOf(
                IOException.class,
                assertThrows(ExecutionException.class, held::get).getCause());
        assertTrue(received.isAborted());
    }

    @Test
    void anAbortBeforeSendingUsesNoReplyAndOneAfterwardsFailsTheBody() throws IOException {
        stack.enqueue(ScriptedReply.of(200, "body"));
        Exchange early = exchange(GET, URL, null);
        early.abort();
        assertThrows(IOException.class, early::execute);
        assertEquals(List.of(), stack.received());
        Exchange late = exchange(GET, URL, null);
        StreamingResponse response = late.execute();
        late.abort();
        assertThrows(IOException.class, response.body()::readAllBytes);
    }

    @Test
    void waitingForARequestThatNeverComesFailsTheTest() {
        assertEquals(
                "Expected 2 requests in PT0.001S, but received []",
                assertThrows(AssertionError.class, () -> stack.awaitReceived(2, Duration.ofMillis(1)))
                        .getMessage());
    }

    private static FutureTask<StreamingResponse> start(Exchange exchange) {
        FutureTask<StreamingResponse> task = new FutureTask<>(exchange::execute);
        new Thread(task).start();
        return task;
    }

    private Exchange exchange(Method method, String url, Body body) {
        Headers headers = body == null
                ? Headers.of()
                : Headers.of("Content-Type", body.contentType().orElseThrow());
        return stack.newExchange(new NetworkRequest(method, Url.parse(url), headers, body, LONG));
    }

    private String fetch(Method method, String url) throws IOException {
        try (Exchange exchange = exchange(method, url, null)) {
            StreamingResponse response = exchange.execute();
            return response.statusCode() + " " + new String(response.body().readAllBytes(), UTF_8);
        }
    }
}
