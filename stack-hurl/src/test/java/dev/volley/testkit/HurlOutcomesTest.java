package dev.volley.testkit;

import static dev.volley.testkit.RawServer.always;
import static dev.volley.testkit.RawServer.head;
import static dev.volley.testkit.RawServer.reply;
import static dev.volley.testkit.RawServer.thenClosing;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.stack.hurl.HurlStack;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import javax.security.auth.login.AppConfigurationEntry;
import javax.security.auth.login.Configuration;
import org.junit.jupiter.api.Test;

/** Pins what the contract leaves open. It is in the kit's package to use its scripted server. */
class HurlOutcomesTest extends StackFixture {
    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        return new HurlStack(options);
    }

    @Test
    void theRestOfAResponseWithAmbiguousFramingNeverAnswersTheNextRequest() {
        assertAll(Stream.of(
                        head(200, "Content-Length: 50", "Content-Length: 0"),
                        head(200, "Transfer-Encoding: chunked", "Content-Length: 0"),
                        head(200, "Transfer-Encoding: gzip", "Content-Length: 0"),
                        head(200, "Content-Length: -0"),
                        head(204, "Content-Length: 50"),
                        head(204, "Transfer-Encoding: chunked"),
                        head(101, "Content-Length: 0"))
                .map(ambiguous -> () -> {
                    RawServer server = serve(connection -> {
                        connection.write(connection.read().target().equals("/first") ? ambiguous : OK);
                        connection.read();
                        connection.write(reply(200, "the rest"));
                    });
                    attempt(get(server.url("/first")));
                    assertEquals("ok", send(get(server.url("/"))).body(), ambiguous);
                }));
    }

    @Test
    void aRepeatedLengthDoesNotCostTheConnection() throws IOException {
        RawServer server = serve(always(reply(200, "ok", "Content-Length: 2")));
        send(get(server.url("/")));
        send(get(server.url("/")));
        assertEquals(1, server.connections());
    }

    @Test
    void aChallengeThatHttpUrlConnectionCannotParseIsReturned() {
        assertAll(Stream.of(
                        List.of("401", "WWW-Authenticate", ""),
                        List.of("401", "WWW-Authenticate", "error=\"invalid_token\""),
                        List.of("407", "Proxy-Authenticate", "realm=\"a\""))
                .map(challenge -> () -> {
                    int status = Integer.parseInt(challenge.get(0));
                    Answer answer = fetch(always(reply(status, "no", challenge.get(1) + ": " + challenge.get(2))));
                    assertEquals(status + " no", answer.status() + " " + answer.body());
                    assertEquals(List.of(challenge.get(2)), answer.headers().all(challenge.get(1)));
                }));
    }

    @Test
    void aHeadThatIsCutOffInItsTransferEncodingFails() {
        assertThrows(IOException.class, () -> fetch(thenClosing("HTTP/1.1 200 OK\r\nTransfer-Encoding: chun")));
    }

    @Test
    void endlessInterimResponsesFail() {
        assertThrows(
                ProtocolException.class,
                () -> fetch(connection -> {
                    connection.read();
                    for (int i = 0; i < 1_000; i++) {
                        connection.write(head(100).repeat(1_000));
                    }
                }));
    }

    @Test
    void aRequestThatGetsNoAnswerInATunnelIsSentOnlyOnceMore() throws IOException {
        TlsIdentity identity = TlsIdentity.forLoopback();
        CountDownLatch drops = new CountDownLatch(10);
        RawServer origin = serveTls(identity.server(), connection -> {
            connection.read();
            drops.countDown();
            connection.write(drops.getCount() == 0 ? OK : "");
        });
        RawServer proxy = serve(connection -> {
            connection.read();
            RawProxy.tunnel(connection, origin.port(), head(200, "Content-Length: 0"));
        });
        connectWith(identity.trusted(), RawProxy.at(proxy, null));
        attempt(get(origin.url("/")));
        assertEquals(2, origin.requests().size());
    }

    @Test
    void aNegotiateChallengeStartsTheJvmsKerberosLogin() throws IOException {
        List<String> logins = new CopyOnWriteArrayList<>();
        Configuration.setConfiguration(new Configuration() {
            @Override
            public AppConfigurationEntry[] getAppConfigurationEntry(String name) {
                logins.add(name);
                throw new SecurityException("This test has no login");
            }
        });
        System.setProperty("java.security.krb5.realm", "VOLLEY.TEST");
        System.setProperty("java.security.krb5.kdc", "127.0.0.1:" + closedPort().port());
        try {
            assertEquals(
                    401,
                    fetch(always(reply(401, "", "WWW-Authenticate: Negotiate"))).status());
            assertEquals(
                    List.of("com.sun.security.jgss.krb5.initiate"),
                    logins.stream().distinct().toList());
        } finally {
            Configuration.setConfiguration(null);
            System.clearProperty("java.security.krb5.realm");
            System.clearProperty("java.security.krb5.kdc");
        }
    }

    @Test
    void bytesThatArriveOnAnIdleConnectionAreReadAsTheNextResponse() throws Exception {
        CountDownLatch idle = new CountDownLatch(1);
        RawServer server = serve(connection -> {
            thenClosing(OK).run(connection);
            idle.await();
            connection.write(reply(408, "", "Connection: close"));
            connection.awaitClose();
        });
        send(get(server.url("/")));
        idle.countDown();
        assertEquals(408, send(get(server.url("/"))).status());
    }
}
