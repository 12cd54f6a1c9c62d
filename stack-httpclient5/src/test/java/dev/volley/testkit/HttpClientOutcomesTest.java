package dev.volley.testkit;

import static dev.volley.testkit.RawServer.always;
import static dev.volley.testkit.RawServer.head;
import static dev.volley.testkit.RawServer.reply;
import static dev.volley.testkit.RawServer.thenClosing;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Settings;
import dev.volley.stack.httpclient5.internal.HttpClientStackProvider;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

/** Pins what the contract leaves open. It is in the kit's package to use its scripted server. */
class HttpClientOutcomesTest extends StackBestOutcomes {
    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        return new HttpClientStackProvider().create(Settings.defaults(), options);
    }

    @Test
    void keepsEveryHighByteOfAResponseHeader() throws IOException {
        StringBuilder bytes = new StringBuilder("a");
        for (char c = 0x80; c <= 0xff; c++) {
            bytes.append(c);
        }
        assertEquals(
                List.of(bytes.toString()),
                fetch(always(reply(200, "", "X-A: " + bytes))).headers().all("X-A"));
    }

    @Test
    void a204ThatStatesALengthIsEmpty() throws IOException {
        assertEquals("", fetch(always(head(204, "Content-Length: 5"))).body());
    }

    @Test
    void bytesBeyondAResponseNeverAnswerTheNextRequest() throws IOException {
        RawServer server = serve(always(OK + reply(200, "surplus")));
        assertEquals("ok", send(get(server.url("/"))).body());
        assertEquals("", send(request(Method.HEAD, server.url("/"), null)).body());
        assertEquals("ok", send(get(server.url("/"))).body());
    }

    /** HttpCore reads a large body past its own buffer, so these bytes stay in the socket. */
    @Test
    void bytesBeyondALargeResponseNeverAnswerTheNextRequest() throws IOException {
        String large = "x".repeat(20_000);
        RawServer server = serve(always(reply(200, large) + reply(200, "surplus")));
        for (int i = 0; i < 3; i++) {
            try (Exchange exchange = stack().newExchange(get(server.url("/")))) {
                byte[] body = new byte[large.length()];
                assertEquals(body.length, exchange.execute().body().readNBytes(body, 0, body.length));
            }
        }
    }

    @Test
    void bytesThatArriveOnAnIdleConnectionNeverAnswerTheNextRequest() throws Exception {
        TlsIdentity identity = TlsIdentity.forLoopback();
        connectWith(identity.trusted(), null);
        Semaphore idle = new Semaphore(0);
        Semaphore written = new Semaphore(0);
        RawServer.Script script = connection -> {
            thenClosing(OK).run(connection);
            idle.acquire();
            connection.write(reply(200, "surplus"));
            written.release();
            connection.awaitClose();
        };
        for (RawServer server : List.of(serveTls(identity.server(), script), serve(script))) {
            for (int i = 0; i < 3; i++) {
                assertEquals("ok", send(get(server.url("/"))).body());
                idle.release();
                written.acquire();
            }
        }
    }

    @Test
    void aConnectionWhoseEndEndedABodyIsNotUsedAgain() throws Exception {
        RawServer server = serve(connection -> {
            thenClosing(head(200, "Transfer-Encoding: identity") + "ok").run(connection);
            connection.socket().shutdownOutput();
            connection.read();
        });
        for (int i = 0; i < 3; i++) {
            assertEquals("ok", send(get(server.url("/"))).body());
        }
        for (int i = 0; i < 3; i++) {
            server.awaitConnectionEnd();
        }
        assertEquals(3, server.requests().size());
    }

    @Test
    void aHostMayHaveBothAnUnderscoreAndAFinalDot() throws IOException {
        TlsIdentity identity = TlsIdentity.forHost("*.origin.test");
        RawServer proxy = serve(new RawProxy(serveTls(identity.server(), always(OK)), null));
        connectWith(identity.trusted(), RawProxy.at(proxy, null));
        assertEquals(
                "ok", send(get(Url.parse("https://my_service.origin.test./"))).body());
    }

    @Test
    void closesAConnectionThatTheServerWillNotKeep() throws Exception {
        for (String line : List.of("Connection: close", "Keep-Alive: timeout=0", "Keep-Alive: timeout=1, max=5")) {
            RawServer server = serve(always(reply(200, "ok", line)));
            assertEquals("ok", send(get(server.url("/"))).body());
            server.awaitConnectionEnd();
        }
    }

    @Test
    void keepsNoMoreIdleConnectionsThanTheQueueCanUse() throws Exception {
        HttpStack small = closeLater(createStack(new ConnectionOptions() {
            @Override
            public int maxConnections() {
                return 2;
            }
        }));
        List<RawServer> servers = List.of(serve(always(OK)), serve(always(OK)), serve(always(OK)));
        for (int i : new int[] {0, 1, 2, 1, 2}) {
            finish(small.newExchange(get(servers.get(i).url("/"))));
        }
        servers.get(0).awaitConnectionEnd();
        assertEquals(
                List.of(1, 1, 1), servers.stream().map(RawServer::connections).toList());
    }
}
