package dev.volley.testkit;

import static dev.volley.testkit.RawServer.always;
import static dev.volley.testkit.RawServer.head;
import static dev.volley.testkit.RawServer.reply;
import static dev.volley.testkit.RawServer.thenStalling;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import dev.volley.stack.jdk.JdkStack;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Pins what the contract leaves open on HTTP/1.1. It is in the kit's package to use its scripted server. */
class JdkOutcomesTest extends StackFixture {
    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        return new JdkStack(options);
    }

    /** Answers "/last" as given. It answers no second request on a connection, but closes only once one comes. */
    private RawServer slowToClose(String last) throws IOException {
        return serve(connection -> {
            connection.write(connection.read().target().equals("/last") ? last : OK);
            connection.read();
        });
    }

    @Test
    void aConnectionIsNotReusedAfterItsLastResponseThoughTheServerIsSlowToClose() {
        assertAll(Stream.of(
                        reply(200, "ok", "Connection: Upgrade, Close"),
                        reply(200, "ok", "Connection: Upgrade", "Connection: close"),
                        head(200, "Connection: close, TE", "Transfer-Encoding: chunked") + "0\r\n\r\n",
                        head(204, "Connection: Upgrade, close"),
                        head(101),
                        head(200, "Content-Length: 0", "Content-Length: 5"),
                        head(200, "Transfer-Encoding: chunked", "Content-Length: 0"),
                        head(200, "Content-Length: -0"))
                .map(last -> () -> {
                    RawServer server = slowToClose(last);
                    attempt(get(server.url("/last")));
                    assertEquals(
                            Optional.of("ok"), attempt(post(server.url("/"))).map(Answer::body), last);
                }));
    }

    @Test
    void theClientsThatSuchAServerUsesUpAreStopped() throws IOException {
        RawServer server = slowToClose(reply(200, "ok", "Connection: Upgrade, close"));
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        for (int i = 0; i < 100; i++) {
            assertEquals("ok", send(post(server.url("/last"))).body());
        }
        assertEquals(
                List.of(),
                Thread.getAllStackTraces().keySet().stream()
                        .filter(thread -> thread.getName().endsWith("-selector") && !before.contains(thread))
                        .toList());
    }

    @Test
    void aPlainCloseCostsOnlyItsOwnConnection() throws Exception {
        CountDownLatch closed = new CountDownLatch(1);
        RawServer server = serve(connection -> {
            while (!connection.read().target().equals("/last")) {
                closed.await();
                connection.write(OK);
            }
            connection.write(reply(200, "ok", "Connection: close"));
        });
        Future<Answer> kept = inBackground(() -> send(get(server.url("/"))));
        server.awaitRequest();
        send(get(server.url("/last")));
        closed.countDown();
        kept.get();
        send(get(server.url("/")));
        assertEquals(2, server.connections());
    }

    @Test
    void theConnectionOfAMalformedResponseIsClosed() {
        Runtime.Version jdk = Runtime.version();
        assumeTrue(
                jdk.feature() == 17 ? jdk.update() >= 17 : jdk.feature() >= 20,
                "An older java.net.http loses track of that connection, and does not close it even when it stops");
        assertAll(Stream.of(
                        "SSH-2.0-OpenSSH\r\n",
                        head(200, "No token: a"),
                        head(200, "Content-Length: two"),
                        head(204, "Content-Length: two"))
                .map(malformed -> () -> {
                    RawServer server = serve(thenStalling(malformed));
                    assertThrows(IOException.class, () -> send(post(server.url("/"))));
                    server.awaitConnectionEnd();
                }));
    }

    @Test
    void aTunnelThatTheProxyOfAWrappedClientRefusesIsNotBlamedOnTheServer() throws IOException {
        RawServer proxy = serve(always(reply(403, "")));
        HttpStack wrapped = closeLater(JdkStack.wrap(HttpClient.newBuilder()
                .proxy(ProxySelector.of(new InetSocketAddress(proxy.host(), proxy.port())))
                .build()));
        IOException failure = assertThrows(
                IOException.class, () -> finish(wrapped.newExchange(get(Url.parse("https://origin.test/")))));
        assertFalse(failure instanceof ConnectException, failure::toString);
        assertTrue(failure.getMessage().contains("403"), failure::toString);
    }

    @Test
    void anHttp10ConnectionIsReusedUntilTheServerHasClosedIt() throws IOException {
        RawServer server = slowToClose("HTTP/1.0 200 OK\r\nContent-Length: 2\r\n\r\nok");
        send(get(server.url("/last")));
        assertThrows(IOException.class, () -> send(post(server.url("/"))));
        assertEquals(1, server.connections());
    }

    @Test
    void trailersThatArriveLateAreReadAsTheNextResponse() throws IOException {
        RawServer server = serve(connection -> {
            connection.read();
            connection.write(head(200, "Transfer-Encoding: chunked") + "2\r\nok\r\n0\r\nX-Sum: 1\r\n");
            connection.read();
            connection.write("X-Count: 2\r\n\r\n" + OK);
        });
        assertEquals("ok", send(get(server.url("/"))).body());
        assertThrows(ProtocolException.class, () -> send(post(server.url("/"))));
    }

    @Test
    void aHeaderWhoseNameStartsWithProxyDoesNotReachTheServer() throws IOException {
        RawServer server = serve(always(OK));
        NetworkRequest request = get(server.url("/"));
        send(request.withHeaders(request.headers().plus("Proxy-Client-IP", "192.0.2.1")));
        assertFalse(server.requests().get(0).headers().contains("Proxy-Client-IP"));
    }
}
