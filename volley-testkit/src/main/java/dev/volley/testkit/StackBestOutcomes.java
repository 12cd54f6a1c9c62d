package dev.volley.testkit;

import static dev.volley.testkit.RawServer.always;
import static dev.volley.testkit.RawServer.head;
import static dev.volley.testkit.RawServer.reply;
import static dev.volley.testkit.RawServer.thenClosing;
import static dev.volley.testkit.RawServer.thenStalling;
import static dev.volley.testkit.StackConnectionRules.abortOnceBlocked;
import static dev.volley.testkit.StackConnectionRules.endlessBody;
import static dev.volley.testkit.StackResponseRules.CHUNKED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.Exchange;
import dev.volley.spi.NetworkRequest;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import javax.net.ssl.SSLException;
import org.junit.jupiter.api.Test;

/**
 * Tests for the best outcome in cases where {@link HttpStackContract} accepts several or requires nothing. They are not
 * part of the contract, because the JDK's clients cannot pass them. The stacks of this project that can pass them
 * extend this class.
 */
abstract class StackBestOutcomes extends StackFixture {
    @Test
    void skipsEarlyHintsAndReadsPastTrailers() throws IOException {
        String reply = head(103, "Link: </a>") + CHUNKED + "2\r\nok\r\n0\r\nX-Sum: 1\r\n\r\n";
        assertEquals("ok", fetch(always(reply)).body());
    }

    @Test
    void showsTheReasonPhrase() throws IOException {
        try (Exchange exchange = stack().newExchange(get(serve(always(OK)).url("/")))) {
            assertEquals("Status", exchange.execute().reason());
        }
    }

    @Test
    void aReplyCutAtAnyByteFails() throws IOException {
        for (String whole : List.of(OK, CHUNKED + "2\r\nok\r\n0\r\n\r\n")) {
            RawServer server = serve(connection -> connection.write(whole.substring(
                    0, Integer.parseInt(connection.read().target().substring(1)))));
            for (int length = 0; length < whole.length(); length++) {
                NetworkRequest request = get(server.url("/" + length));
                assertThrows(IOException.class, () -> send(request), request::toString);
            }
        }
    }

    @Test
    void unsoundFramingFailsButARepeatedLengthDoesNot() throws IOException {
        for (String line : List.of(
                "Content-Length: 1\r\nContent-Length: 2",
                "Content-Length: -2",
                "Content-Length: two",
                "Transfer-Encoding: gzip",
                "no colon")) {
            assertThrows(IOException.class, () -> fetch(thenClosing(head(200, line) + "ok")), line);
        }
        assertThrows(IOException.class, () -> fetch(thenClosing(head(101, "Upgrade: h2c") + OK)));
        assertEquals("ok", fetch(always(reply(200, "ok", "Content-Length: 2"))).body());
    }

    @Test
    void aBodyInAnUnknownTransferCodingEndsWithTheConnection() throws IOException {
        assertEquals(
                "ok",
                fetch(thenClosing(head(200, "Transfer-Encoding: unheard-of") + "ok"))
                        .body());
    }

    @Test
    void refusesEndlessInterimResponsesAndTrailers() {
        String lines = ("X-Many: " + "v".repeat(1000) + "\r\n").repeat(600);
        for (String reply : List.of(head(102).repeat(40_000) + OK, CHUNKED + "0\r\n" + lines + "\r\n")) {
            assertThrows(IOException.class, () -> fetch(always(reply)));
        }
    }

    @Test
    void aFailureDoesNotQuoteWhatTheServerEchoes() {
        for (String reply : List.of("GET /?key=secret HTTP/1.1\r\n\r\n", "secret", CHUNKED + "1secret\r\n")) {
            Throwable failure = assertThrows(IOException.class, () -> fetch(thenClosing(reply)));
            for (; failure != null; failure = failure.getCause()) {
                assertFalse(failure.toString().matches("(?s).*(ecret|6563726574).*"), failure.toString());
            }
        }
    }

    @Test
    void returnsAResponseThatEndsAnUploadEarly() throws IOException {
        RawServer server = serve(connection -> {
            connection.readHead();
            connection.write(reply(413, "too large"));
        });
        assertEquals(
                "too large",
                send(request(Method.POST, server.url("/"), endlessBody())).body());
    }

    @Test
    void theFailureOfABodyReachesTheCallerUnchanged() throws IOException {
        IOException failure = new EOFException("The disk is gone");
        InputStream failing = new InputStream() {
            @Override
            public int read() throws IOException {
                throw failure;
            }

            @Override
            public int read(byte[] buffer, int offset, int count) throws IOException {
                throw failure;
            }
        };
        NetworkRequest request = request(Method.PUT, serve(always(OK)).url("/"), Body.stream(failing, 5, "a/b"));
        assertSame(failure, assertThrows(IOException.class, () -> send(request)));
    }

    @Test
    void aBodyThatDoesNotHaveItsStatedLengthFails() throws Exception {
        for (int actual : new int[] {4, 6}) {
            RawServer server = serve(always(OK));
            Body body = Body.stream(new ByteArrayInputStream(new byte[actual]), 5, "a/b");
            assertThrows(IOException.class, () -> send(request(Method.PUT, server.url("/"), body)));
            server.awaitConnectionEnd();
        }
    }

    @Test
    void aGetThatAReusedConnectionDropsIsSentOnceMore() throws IOException {
        RawServer server = serve(connection -> {
            while (!connection.read().target().equals("/drop")) {
                connection.write(OK);
            }
        });
        send(get(server.url("/")));
        assertThrows(IOException.class, () -> send(get(server.url("/drop"))));
        assertEquals(3, server.requests().size());
        assertThrows(IOException.class, () -> send(get(server.url("/drop"))));
        assertEquals(4, server.requests().size());
    }

    @Test
    void theGoodbyeOfAnIdleConnectionIsNotTakenForAnAnswer() throws Exception {
        CountDownLatch idle = new CountDownLatch(1);
        RawServer server = serve(connection -> {
            thenClosing(OK).run(connection);
            idle.await();
            connection.write(reply(408, "", "Connection: close"));
        });
        send(post(server.url("/")));
        idle.countDown();
        server.awaitConnectionEnd();
        assertEquals(200, send(post(server.url("/"))).status());
    }

    @Test
    void aTlsConnectionThatTheServerClosedAnInstantAgoDoesNotFailAPost() throws Exception {
        TlsIdentity identity = TlsIdentity.forLoopback();
        connectWith(identity.trusted(), null);
        assertSurvivesClosedConnections(serveTls(identity.server(), thenClosing(OK)), Method.POST);
    }

    @Test
    void aBodyReadToItsLengthButNotBeyondFreesItsConnection() throws IOException {
        RawServer server = serve(always(OK));
        for (int i = 0; i < 3; i++) {
            try (Exchange exchange = stack().newExchange(get(server.url("/")))) {
                assertEquals(2, exchange.execute().body().readNBytes(new byte[2], 0, 2));
            }
        }
        assertEquals(1, server.connections());
    }

    /** The JDK's own check would accept this certificate, so this also shows a check that no trust manager skips. */
    @Test
    void aCommonNameDoesNotStandInForAnAlternativeName() throws IOException {
        TlsIdentity identity = TlsIdentity.forLoopback();
        RawServer proxy = serve(new RawProxy(serveTls(identity.server(), always(OK)), null));
        connectWith(identity.trusted(), RawProxy.at(proxy, null));
        assertThrows(SSLException.class, () -> send(get(Url.parse("https://loopback/"))));
    }

    @Test
    void knowsThatNothingWasSentWhenNoConnectionCameAbout() throws IOException {
        TlsIdentity stranger = TlsIdentity.forLoopback();
        for (Url url :
                List.of(closedPort(), serveTls(stranger.server(), always(OK)).url("/"))) {
            Exchange exchange = stack().newExchange(post(url));
            assertThrows(IOException.class, () -> finish(exchange));
            assertFalse(exchange.mayHaveSent(), url::toString);
        }
    }

    @Test
    void abortAloneEndsAConnectOrHandshakeThatHangs() throws IOException {
        Url silent =
                Url.parse("https://" + serve(RawConnection::awaitClose).url("/").authority());
        for (Url url : List.of(closeLater(new FullBacklog()).url(), silent)) {
            Exchange exchange = stack().newExchange(post(url));
            abortOnceBlocked(exchange, inBackground(() -> finish(exchange)));
            assertFalse(exchange.mayHaveSent(), url::toString);
        }
    }

    @Test
    void closingTheStackClosesIdleAndBusyConnectionsAndRefusesMore() throws Exception {
        RawServer idle = serve(always(OK));
        RawServer busy = serve(thenStalling(""));
        send(get(idle.url("/")));
        Future<Answer> call = inBackground(() -> send(get(busy.url("/"))));
        busy.awaitRequest();
        stack().close();
        assertFailsSoon(call);
        idle.awaitConnectionEnd();
        busy.awaitConnectionEnd();
        assertThrows(IOException.class, () -> send(get(idle.url("/"))));
    }

    @Test
    void anInterruptedThreadSendsNothingAndStaysInterrupted() throws IOException {
        RawServer server = serve(always(OK));
        send(get(server.url("/")));
        Thread.currentThread().interrupt();
        assertThrows(IOException.class, () -> send(post(server.url("/"))));
        assertTrue(Thread.interrupted());
        send(get(server.url("/")));
        assertEquals(2, server.requests().size());
        assertEquals(1, server.connections());
    }

    @Test
    void aProxyThatBreaksOffOrSpeaksAnotherProtocolIsNamedAsTheCause() throws IOException {
        for (String answer : List.of("", "SSH-2.0\r\n\r\n")) {
            connectWith(null, RawProxy.at(serve(thenClosing(answer)), null));
            IOException failure = assertThrows(IOException.class, () -> send(get(Url.parse("https://origin.test/"))));
            assertTrue(String.valueOf(failure.getMessage()).startsWith("The proxy "), failure::toString);
        }
    }

    @Test
    void tunnelsWithAPasswordToAHostWithAnUnderscore() throws IOException {
        TlsIdentity identity = TlsIdentity.forHost("*.origin.test");
        RawServer proxy = serve(new RawProxy(serveTls(identity.server(), always(OK)), "Basic YTpi"));
        connectWith(identity.trusted(), RawProxy.at(proxy, "Basic YTpi"));
        assertEquals(
                "ok", send(get(Url.parse("https://my_service.origin.test/"))).body());
        assertEquals("my_service.origin.test:443", proxy.requests().get(0).target());
        assertEquals(200, send(get(Url.parse("http://my_service.test/"))).status());
        assertThrows(SSLException.class, () -> send(get(Url.parse("https://a.b.origin.test/"))));
    }
}
