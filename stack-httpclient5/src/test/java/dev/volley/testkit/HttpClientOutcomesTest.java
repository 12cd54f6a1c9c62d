package dev.volley.testkit;

import static dev.volley.testkit.RawServer.always;
import static dev.volley.testkit.RawServer.head;
import static dev.volley.testkit.RawServer.reply;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Method;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Settings;
import dev.volley.stack.httpclient5.internal.HttpClientStackProvider;
import java.io.IOException;
import java.util.List;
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
