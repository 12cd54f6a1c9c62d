package dev.volley.testkit;

import static dev.volley.testkit.RawServer.always;
import static dev.volley.testkit.RawServer.answering;
import static dev.volley.testkit.RawServer.head;
import static dev.volley.testkit.RawServer.reply;
import static dev.volley.testkit.RawServer.thenClosing;
import static dev.volley.testkit.RawServer.thenStalling;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.Method;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

/** How a stack keeps, loses and gives up connections. */
abstract class StackConnectionRules extends StackResponseRules {
    private static final String ENDLESS = head(200, "Content-Length: 1000000000") + "a";

    @Test
    @Checks(Rule.POOLING)
    void reusesAConnectionOnceTheBodyIsRead() throws IOException {
        List<String> replies = List.of(OK, CHUNKED + "1\r\na\r\n0\r\n\r\n", head(204), head(304), reply(404, "no"));
        RawServer server =
                serve(answering(request -> replies.get(request.target().length() - 1)));
        int count = 4 * replies.size();
        for (int i = 0; i < count; i++) {
            send(get(server.url("/" + "a".repeat(i % replies.size()))));
        }
        // A client that returns connections on another thread may miss one now and then.
        assertTrue(server.connections() < 4, server.connections() + " connections for " + count + " requests");
    }

    @Test
    @Checks(Rule.POOLING)
    void runsAsManyExchangesAtOnceAsTheOptionsAllow() throws Exception {
        int count = new ConnectionOptions() {}.maxConnectionsPerHost();
        CountDownLatch all = new CountDownLatch(count);
        RawServer server = serve(connection -> {
            String target = connection.read().target();
            all.countDown();
            all.await();
            connection.write(reply(200, target));
        });
        List<Future<Answer>> answers = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            NetworkRequest request = get(server.url("/" + i));
            answers.add(inBackground(() -> send(request)));
        }
        for (int i = 0; i < count; i++) {
            assertEquals("/" + i, answers.get(i).get().body());
        }
    }

    @Test
    @Checks(Rule.POOLING)
    void aPooledConnectionThatTheServerJustClosedDoesNotFailAGet() throws Exception {
        assertSurvivesClosedConnections(serve(thenClosing(OK)), Method.GET);
    }

    @Test
    @Checks(Rule.POOLING)
    void aPooledConnectionThatTheServerJustClosedDoesNotFailAPost() throws Exception {
        assertSurvivesClosedConnections(serve(thenClosing(OK)), Method.POST);
    }

    @Test
    @Checks(Rule.NO_SECOND_COPY)
    void aRequestThatIsNotIdempotentIsNeverSentTwice() throws IOException {
        for (Method method : List.of(Method.POST, Method.PATCH, Method.of("LOCK"))) {
            for (boolean withBody : new boolean[] {true, false}) {
                RawServer server = serve(connection -> {
                    while (connection.read().target().equals("/warm")) {
                        connection.write(OK);
                    }
                });
                NetworkRequest dropped = request(method, server.url("/drop"), withBody ? text("order") : null);
                assertFailsAfterSending(dropped);
                send(dropped.withUrl(server.url("/warm")));
                assertFailsAfterSending(dropped);
                assertEquals(
                        List.of("/drop", "/warm", "/drop"),
                        server.requests().stream().map(RawRequest::target).toList(),
                        method::name);
            }
        }
    }

    @Test
    @Checks(Rule.NO_SECOND_COPY)
    void aPostIsNotSentAgainAfterAStatusThatInvitesARetry() throws IOException {
        for (int status : new int[] {408, 429, 503}) {
            RawServer server = serve(always(reply(status, "", "Retry-After: 0")));
            send(post(server.url("/")));
            send(request(Method.POST, server.url("/"), null));
            assertEquals(2, server.requests().size());
        }
    }

    private void assertFailsAfterSending(NetworkRequest request) {
        try (Exchange exchange = stack().newExchange(request)) {
            assertThrows(IOException.class, exchange::execute);
            assertTrue(exchange.mayHaveSent(), "The server has read the request");
        }
    }

    @Test
    @Checks(Rule.FAILING_TO_CONNECT)
    void aRefusedConnectionIsAConnectExceptionAndLeavesTheBodyUnopened() throws IOException {
        Body once = Body.stream(InputStream.nullInputStream(), -1, "text/plain");
        NetworkRequest request = request(Method.POST, closedPort(), once);
        assertThrows(ConnectException.class, () -> send(request));
        assertTrue(once.canOpen(), "The body can no longer be sent by a retry");
    }

    @Test
    @Checks(Rule.ABORTING_THE_RIGHT_EXCHANGE)
    void anExchangeAbortedBeforeItBeginsSendsNothing() throws IOException {
        RawServer server = serve(always(OK));
        send(post(server.url("/before")));
        Exchange exchange = stack().newExchange(post(server.url("/aborted")));
        exchange.abort();
        assertThrows(IOException.class, () -> finish(exchange));
        send(post(server.url("/after")));
        assertEquals(
                List.of("/before", "/after"),
                server.requests().stream().map(RawRequest::target).toList());
    }

    @Test
    @Checks(Rule.ABORTING)
    void abortOrElseTheTimeoutEndsAConnectThatHangs() throws IOException {
        NetworkRequest usual = get(closeLater(new FullBacklog()).url());
        Exchange exchange = stack().newExchange(
                        new NetworkRequest(Method.GET, usual.url(), usual.headers(), null, Duration.ofSeconds(4)));
        abortOnceBlocked(exchange, inBackground(() -> finish(exchange)));
    }

    @Test
    @Checks(Rule.ABORTING)
    void abortEndsAStalledUploadAndClosesTheSocket() throws Exception {
        CountDownLatch aborted = new CountDownLatch(1);
        RawServer server = serve(connection -> {
            connection.readHead();
            aborted.await();
            connection.awaitClose();
        });
        Exchange exchange = stack().newExchange(request(Method.POST, server.url("/"), endlessBody()));
        Future<Answer> call = inBackground(() -> finish(exchange));
        server.awaitRequest();
        abortOnceBlocked(exchange, call);
        aborted.countDown();
        server.awaitConnectionEnd();
    }

    @Test
    @Checks(Rule.ABORTING)
    void abortEndsTheWaitForAResponseAndClosesTheSocket() throws Exception {
        RawServer server = serve(thenStalling(""));
        Exchange exchange = stack().newExchange(get(server.url("/")));
        Future<Answer> call = inBackground(() -> finish(exchange));
        server.awaitRequest();
        exchange.abort();
        assertFailsSoon(call);
        server.awaitConnectionEnd();
        assertEquals(1, server.requests().size());
    }

    @Test
    @Checks(Rule.ABORTING)
    void abortEndsAStalledBodyAndClosesTheSocket() throws Exception {
        for (String begun : List.of(ENDLESS, CHUNKED + "1\r\na\r\n", head(200, "Connection: close") + "a")) {
            assertAbortEndsTheBody(serve(thenStalling(begun)));
        }
    }

    final void assertAbortEndsTheBody(RawServer server) throws Exception {
        try (Exchange exchange = stack().newExchange(get(server.url("/")))) {
            InputStream body = exchange.execute().body();
            assertEquals('a', body.read());
            abortOnceBlocked(exchange, inBackground(body::read));
        }
        server.awaitConnectionEnd();
    }

    @Test
    @Checks(Rule.ABORTING_THE_RIGHT_EXCHANGE)
    void abortAfterCloseLeavesTheNextExchangeAlone() throws IOException {
        RawServer server = serve(always(OK));
        Exchange first = stack().newExchange(get(server.url("/")));
        finish(first);
        try (Exchange second = stack().newExchange(get(server.url("/")))) {
            InputStream body = second.execute().body();
            first.abort();
            assertEquals(2, body.readAllBytes().length);
        }
    }

    @Test
    @Checks(Rule.ABORTING)
    void closingAnExchangeDropsAnUnreadBodyWithoutDrainingIt() throws Exception {
        for (String begun : List.of(ENDLESS, CHUNKED + "1\r\na\r\n")) {
            RawServer server = serve(thenStalling(begun));
            try (Exchange exchange = stack().newExchange(get(server.url("/")))) {
                assertEquals('a', exchange.execute().body().read());
            }
            server.awaitConnectionEnd();
        }
    }

    @Test
    @Checks(Rule.BROKEN_RESPONSES)
    void anUnreadBodyNeverReachesTheNextExchange() throws IOException {
        RawServer server = serve(answering(request -> request.target().equals("/") ? OK : reply(200, reply(200, "x"))));
        try (Exchange exchange = stack().newExchange(get(server.url("/unread")))) {
            assertEquals(200, exchange.execute().statusCode());
        }
        assertEquals("ok", send(get(server.url("/"))).body());
    }

    @Test
    @Checks(Rule.ABORTING)
    void aStackMayBeClosedTwice() throws IOException {
        assertEquals("ok", fetch(always(OK)).body());
        stack().close();
        stack().close();
    }

    static void abortOnceBlocked(Exchange exchange, Future<?> call) {
        assertThrows(TimeoutException.class, () -> call.get(50, MILLISECONDS), "It ended before the abort");
        exchange.abort();
        assertFailsSoon(call);
    }

    static Body endlessBody() {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return 0;
            }

            @Override
            public int read(byte[] buffer, int offset, int count) {
                return count;
            }
        };
        return Body.stream(endless, -1, "application/octet-stream");
    }
}
