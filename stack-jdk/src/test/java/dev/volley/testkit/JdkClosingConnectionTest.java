package dev.volley.testkit;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.stack.jdk.JdkStack;
import dev.volley.testkit.RawDualServer.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What becomes of a request that starts on an HTTP/2 connection just as the server closes it. */
class JdkClosingConnectionTest extends StackFixture {
    private static final TlsIdentity IDENTITY = TlsIdentity.forLoopback();
    private static final boolean LOSES_STREAMS = Runtime.version().feature() < 20
            && (Runtime.version().feature() > 17 || Runtime.version().update() < 17);

    private final PausingClient client = new PausingClient(IDENTITY.trusted());
    private final Queue<Verdict> verdicts = new ConcurrentLinkedQueue<>();
    private final CompletableFuture<Socket> firstSocket = new CompletableFuture<>();
    private RawServer server;

    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        return JdkStack.wrap(client);
    }

    @BeforeEach
    void openTheConnection() throws IOException {
        RawDualServer script = new RawDualServer(connection -> verdicts.isEmpty() ? Verdict.ANSWER : verdicts.remove());
        server = serveTls(IDENTITY.server(), connection -> {
            firstSocket.complete(connection.socket());
            script.run(connection);
        });
        assertEquals("h2 1", send(get(server.url("/"))).body());
    }

    @AfterEach
    void resume() {
        client.resumed.complete(null);
    }

    private Future<Answer> pause(Exchange exchange) throws Exception {
        Future<Answer> late = inBackground(() -> finish(exchange));
        client.paused.get();
        return late;
    }

    private Exchange lateExchange() {
        return stack().newExchange(get(server.url(PausingClient.BEFORE_THE_STREAM)));
    }

    /** Returns when the client has closed its end as well. */
    private void closeTheConnection() throws Exception {
        firstSocket.get().shutdownOutput();
        server.awaitConnectionEnd();
    }

    private void assertIsSentAgainAfter(Verdict ending) throws Exception {
        Future<Answer> late = pause(lateExchange());
        verdicts.add(ending);
        assertEquals(200, send(get(server.url("/"))).status());
        client.resumed.complete(null);
        assertEquals(200, late.get().status());
    }

    @Test
    void itIsSentAgainAfterAGoaway() throws Exception {
        assertIsSentAgainAfter(Verdict.GO_AWAY_AFTER_IT);
    }

    @Test
    void itIsSentAgainAfterAReset() throws Exception {
        assertIsSentAgainAfter(Verdict.RESET);
    }

    @Test
    void itIsSentAgainWhenTheConnectionClosesUnderABodyThatNobodyReads() throws Exception {
        verdicts.add(Verdict.BEGIN_TO_ANSWER);
        InputStream unread =
                closeLater(stack().newExchange(get(server.url("/")))).execute().body();
        Future<Answer> late = pause(lateExchange());
        closeTheConnection();
        client.resumed.complete(null);
        assertEquals(200, late.get().status());
        assertThrows(IOException.class, unread::read);
    }

    @Test
    void aConnectionThatClosesBetweenTheHeadAndTheBodyLeavesNoReaderWaiting() throws Exception {
        verdicts.add(Verdict.BEGIN_TO_ANSWER_AND_CLOSE);
        Future<Answer> cut = pause(stack().newExchange(get(server.url(PausingClient.AFTER_THE_REQUEST))));
        server.awaitConnectionEnd();
        client.resumed.complete(null);
        try {
            assertTrue(cut.get().body().endsWith(" 2"), "The answer is from a new connection");
        } catch (ExecutionException e) {
            // A later JDK hands over the head and fails the read.
            assertFalse(LOSES_STREAMS, e::toString);
            assertInstanceOf(IOException.class, e.getCause());
        }
    }

    @Test
    void onlyTheOriginThatClosedItsConnectionLeavesHttp2AndOnlyOnAJdkThatLosesStreams() throws Exception {
        verdicts.add(Verdict.REFUSE);
        send(get(server.url("/")));
        assertTrue(send(get(server.url("/"))).body().startsWith("h2"));

        verdicts.add(Verdict.GO_AWAY_AFTER_IT);
        send(get(server.url("/")));
        assertTrue(send(get(server.url("/"))).body().startsWith(LOSES_STREAMS ? "h1" : "h2"));

        RawServer other = serveTls(IDENTITY.server(), new RawDualServer(connection -> Verdict.ANSWER));
        assertEquals("h2 1", send(get(other.url("/"))).body());
    }

    @Test
    void afterAGoawayItIsSentAgainAtTheLatestWhenTheServerCloses() throws Exception {
        Future<Answer> late = pause(lateExchange());
        verdicts.add(Verdict.GO_AWAY_BEFORE_IT);
        assertEquals(200, send(get(server.url("/"))).status());
        client.resumed.complete(null);
        firstSocket.get().close();
        assertEquals(200, late.get().status());
    }

    @Test
    void withNoOtherRequestOnTheConnectionAnOlderJdkLeavesItToTheTimeout() throws Exception {
        Exchange exchange = lateExchange();
        Future<Answer> late = pause(exchange);
        closeTheConnection();
        client.resumed.complete(null);
        if (LOSES_STREAMS) {
            assertThrows(TimeoutException.class, () -> late.get(200, MILLISECONDS));
            exchange.timeOut();
            assertFailsSoon(late);
        } else {
            assertEquals(200, late.get().status());
        }
        assertEquals(200, send(get(server.url("/"))).status());
    }
}
