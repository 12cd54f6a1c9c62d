package dev.volley.testkit;

import static dev.volley.testkit.RawServer.always;
import static dev.volley.testkit.RawServer.reply;
import static dev.volley.testkit.RawServer.thenClosing;
import static dev.volley.testkit.RawServer.thenStalling;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.Body;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.NetworkRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;

/** How a stack reaches a server: TLS and proxies. */
abstract class StackRouteRules extends StackConnectionRules {
    static final TlsIdentity LOOPBACK = TlsIdentity.forLoopback();
    static final TlsIdentity NAMED = TlsIdentity.forHost("origin.test");
    static final Url BEHIND_PROXY = Url.parse("https://origin.test:8443/a?b=c");
    private static final String PASSWORD = "Basic dXNlcjpzZWNyZXQ=";

    @Test
    @Checks(Rule.TLS)
    void trustsTheServerThatTheGivenContextTrusts() throws IOException {
        RawServer server = trustedServer(always(OK));
        assertEquals("ok", send(get(server.url("/"))).body());
        assertEquals("ok", send(post(server.url("/"))).body());
    }

    @Test
    @Checks(Rule.TLS)
    void anUntrustedCertificateIsAnSslException() throws IOException {
        RawServer server = serveTls(LOOPBACK.server(), always(OK));
        assertTlsFails(server);
        connectWith(NAMED.trusted(), null);
        assertTlsFails(server);
    }

    @Test
    @Checks(Rule.TLS)
    void aTrustedCertificateForAnotherHostIsAnSslException() throws IOException {
        connectWith(NAMED.trusted(), null);
        assertTlsFails(serveTls(NAMED.server(), always(OK)));
    }

    private void assertTlsFails(RawServer server) {
        assertThrows(SSLException.class, () -> send(get(server.url("/"))));
        assertEquals(List.of(), server.requests());
    }

    @Test
    @Checks(Rule.TLS)
    void showsTheClientCertificateOfTheGivenContext() throws IOException {
        RawServer server = serveTls(LOOPBACK.trusting(NAMED), connection -> {
            SSLSocket socket = (SSLSocket) connection.socket();
            socket.setNeedClientAuth(true);
            connection.read();
            connection.write(reply(200, socket.getSession().getPeerPrincipal().getName()));
        });
        connectWith(NAMED.trusting(LOOPBACK), null);
        assertEquals("CN=origin.test", send(get(server.url("/"))).body());
        connectWith(LOOPBACK.trusted(), null);
        assertThrows(IOException.class, () -> send(get(server.url("/"))));
    }

    @Test
    @Checks(Rule.TLS)
    void aServerWithTheWrongNameNeverSeesTheClientCertificate() throws Exception {
        AtomicBoolean shown = new AtomicBoolean();
        RawServer server = serveTls(NAMED.trusting(LOOPBACK), connection -> {
            SSLSocket socket = (SSLSocket) connection.socket();
            socket.setNeedClientAuth(true);
            socket.startHandshake();
            shown.set(true);
        });
        connectWith(LOOPBACK.trusting(NAMED), null);
        assertTlsFails(server);
        server.awaitConnectionEnd();
        assertFalse(shown.get(), "The handshake was completed");
    }

    @Test
    @Checks(Rule.EARLY_REFUSAL)
    void returnsARefusalOfAnUploadThatTheServerHasStoppedReading() throws IOException {
        RawServer.Script refusing = connection -> {
            connection.write(RawServer.head(100)
                    + reply(Integer.parseInt(connection.readHead().target().substring(1)), "no"));
            new CountDownLatch(1).await();
        };
        Body large = Body.stream(() -> endlessBody().open(), 1L << 40, "text/plain");
        for (RawServer server : List.of(serve(refusing), trustedServer(refusing))) {
            Answer sized = send(request(Method.PUT, server.url("/413"), large));
            Answer chunked = send(request(Method.POST, server.url("/401"), endlessBody()));
            assertEquals(
                    "413 no, 401 no",
                    sized.status() + " " + sized.body() + ", " + chunked.status() + " " + chunked.body());
            assertEquals(2, server.requests().size());
        }
    }

    @Test
    @Checks(Rule.REQUEST_BODY)
    void anEarlySuccessDoesNotEndAnUpload() throws Exception {
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        RawServer server = trustedServer(connection -> {
            RawRequest head = connection.readHead();
            connection.write(CHUNKED);
            connection.copyBody(head, received);
            connection.write("2\r\nok\r\n0\r\n\r\n");
        });
        assertEquals(
                "ok",
                send(request(Method.PUT, server.url("/"), Body.of(noise(1 << 20), "a/b")))
                        .body());
        assertEquals(1 << 20, received.size());
    }

    /** A client that watches its pool from a thread, and has no way to check a TLS socket, gets time to notice. */
    @Test
    @Checks(Rule.POOLING)
    void aPooledTlsConnectionThatTheServerJustClosedDoesNotFailAPost() throws Exception {
        Margin.startingAt(Duration.ofMillis(300), pause -> {
            RawServer server = trustedServer(connection -> {
                thenClosing(OK).run(connection);
                connection.socket().close();
                // java.net.http learns of the close on a thread of its own, and gives no sign when it has.
                Thread.sleep(pause.toMillis());
            });
            assertSurvivesClosedConnections(server, Method.POST);
        });
    }

    @Test
    @Checks(Rule.ABORTING)
    void abortOrElseTheTimeoutEndsAHandshakeThatHangs() throws Exception {
        CountDownLatch greeted = new CountDownLatch(1);
        RawServer silent = serve(connection -> {
            if (connection.input().read() >= 0) {
                greeted.countDown();
            }
            connection.awaitClose();
        });
        NetworkRequest usual = get(Url.parse("https://" + silent.url("/").authority()));
        Exchange exchange = connectWith(LOOPBACK.trusted(), null)
                .newExchange(new NetworkRequest(Method.GET, usual.url(), usual.headers(), null, Duration.ofSeconds(2)));
        Future<Answer> call = inBackground(() -> finish(exchange));
        greeted.await();
        exchange.abort();
        assertFailsSoon(call);
        silent.awaitConnectionEnd();
    }

    @Test
    @Checks(Rule.ABORTING)
    void abortEndsAStalledTlsBody() throws Exception {
        assertAbortEndsTheBody(trustedServer(thenStalling(CHUNKED + "1\r\na\r\n")));
    }

    /** Closing an SSLSocket waits for a blocked writer, so a stack must close the socket below it. */
    @Test
    @Checks(Rule.ABORTING)
    void abortEndsAStalledTlsUpload() throws Exception {
        RawServer server = trustedServer(connection -> {
            connection.readHead();
            new CountDownLatch(1).await();
        });
        Exchange exchange = stack().newExchange(request(Method.POST, server.url("/"), endlessBody()));
        Future<Answer> call = inBackground(() -> finish(exchange));
        server.awaitRequest();
        abortOnceBlocked(exchange, call);
    }

    final RawServer trustedServer(RawServer.Script script) throws IOException {
        connectWith(LOOPBACK.trusted(), null);
        return serveTls(LOOPBACK.server(), script);
    }

    @Test
    @Checks(Rule.PROXIES)
    void givesAProxyTheWholeUrlAndThePassword() throws IOException {
        RawServer proxy = serve(new RawProxy(serve(always(OK)), PASSWORD));
        connectWith(null, RawProxy.at(proxy, PASSWORD));
        Url url = Url.parse("http://origin.test:8080/a%20b?c=d");
        assertEquals(RawProxy.ANSWER, send(get(url)).body());
        assertEquals(RawProxy.ANSWER, send(post(url)).body());
        assertEquals(2, proxy.requests().size());
        for (RawRequest seen : proxy.requests()) {
            assertEquals(url.encoded(), seen.target());
            assertEquals(List.of("origin.test:8080"), seen.headers().all("Host"));
        }
    }

    @Test
    @Checks(Rule.TARGET)
    void aHostWithAnUnderscoreIsSentAsItIsOrNotAtAll() throws IOException {
        RawServer proxy = serve(always(OK));
        connectWith(null, RawProxy.at(proxy, null));
        Optional<Answer> answer = attempt(get(Url.parse("http://my_service.test/")));
        assertEquals(
                answer.isPresent() ? List.of("http://my_service.test/") : List.of(),
                proxy.requests().stream().map(RawRequest::target).toList());
    }

    @Test
    @Checks(Rule.PROXIES)
    void tunnelsHttpsAndShowsTheProxyNoneOfTheRequest() throws IOException {
        RawServer origin = serveTls(NAMED.server(), always(OK));
        RawServer proxy = serve(new RawProxy(origin, null));
        connectWith(NAMED.trusted(), RawProxy.at(proxy, null));
        NetworkRequest request = get(BEHIND_PROXY);
        assertEquals(
                "ok",
                send(request.withHeaders(request.headers().plus("Authorization", "Bearer t")))
                        .body());
        RawRequest connect = proxy.requests().get(0);
        assertEquals("CONNECT origin.test:8443", connect.method() + " " + connect.target());
        assertFalse(connect.headers().contains("Authorization"));
        assertEquals("/a?b=c", origin.requests().get(0).target());
    }

    @Test
    @Checks(Rule.TLS)
    void checksTheHostNameInsideATunnel() throws IOException {
        RawServer origin = serveTls(LOOPBACK.server(), always(OK));
        connectWith(LOOPBACK.trusted(), RawProxy.at(serve(new RawProxy(origin, null)), null));
        assertThrows(SSLException.class, () -> send(get(BEHIND_PROXY)));
        assertEquals(List.of(), origin.requests());
    }

    /** The JDK's clients keep Basic credentials off a CONNECT unless a system property allows them. */
    @Test
    @Checks(Rule.PROXY_SECRETS_AND_BYPASS)
    void theProxyPasswordOpensATunnelOrIsWithheldButNeverReachesTheOrigin() throws IOException {
        RawServer origin = serveTls(NAMED.server(), always(OK));
        RawServer proxy = serve(new RawProxy(origin, PASSWORD));
        connectWith(NAMED.trusted(), RawProxy.at(proxy, PASSWORD));
        int status = attempt(get(BEHIND_PROXY)).map(Answer::status).orElse(407);
        boolean shown =
                proxy.requests().stream().anyMatch(seen -> seen.headers().contains("Proxy-Authorization"));
        assertEquals(shown ? 200 : 407, status);
        for (RawRequest seen : origin.requests()) {
            assertFalse(seen.headers().contains("Proxy-Authorization"));
        }
    }

    @Test
    @Checks(Rule.PROXY_SECRETS_AND_BYPASS)
    void aRefusedTunnelNeverLooksLikeAnAnswerOfTheOrigin() throws IOException {
        RawServer proxy = serve(always(reply(403, "forged", "Set-Cookie: a=1")));
        connectWith(NAMED.trusted(), RawProxy.at(proxy, null));
        assertThrows(IOException.class, () -> send(get(BEHIND_PROXY)));
    }

    @Test
    @Checks(Rule.PROXIES)
    void aWrongProxyPasswordIsNotTriedAgainAndAgain() throws IOException {
        RawServer proxy = serve(new RawProxy(serve(always(OK)), PASSWORD));
        connectWith(NAMED.trusted(), RawProxy.at(proxy, "Basic d3Jvbmc6d3Jvbmc="));
        assertEquals(407, send(get(Url.parse("http://origin.test/"))).status());
        assertEquals(407, attempt(get(BEHIND_PROXY)).map(Answer::status).orElse(407));
        assertEquals(2, proxy.requests().size());
    }

    @Test
    @Checks(Rule.PROXY_SECRETS_AND_BYPASS)
    void aProxyThatIsDownIsNotBypassed() throws IOException {
        RawServer origin = serve(always(OK));
        Url down = closedPort();
        connectWith(null, new HttpProxy(down.host(), down.port(), null));
        assertThrows(ConnectException.class, () -> send(get(origin.url("/"))));
        assertEquals(0, origin.connections());
    }
}
