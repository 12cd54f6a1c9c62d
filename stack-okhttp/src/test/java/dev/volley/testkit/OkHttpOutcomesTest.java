package dev.volley.testkit;

import static dev.volley.testkit.RawServer.always;
import static dev.volley.testkit.RawServer.head;
import static dev.volley.testkit.RawServer.reply;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Settings;
import dev.volley.stack.okhttp.internal.OkHttpStackProvider;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The cases in which stacks may differ. The package gives it the kit's scripted server. */
class OkHttpOutcomesTest extends StackBestOutcomes {
    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        return new OkHttpStackProvider().create(Settings.defaults(), options);
    }

    @Test
    void aResponseHeaderByteThatIsNotUtf8BecomesTheReplacementCharacter() throws IOException {
        Answer answer = fetch(always(reply(200, "", "X-A: caf\u00e9s")));
        assertEquals(List.of("caf\u00ef\u00bf\u00bds"), answer.headers().all("X-A"));
    }

    @Test
    void a204Or205ThatStatesALengthIsAFault() {
        for (int status : new int[] {204, 205}) {
            assertThrows(ProtocolException.class, () -> fetch(always(head(status, "Content-Length: 5"))));
        }
    }

    @Test
    void bytesBeyondAResponseAreReadAsTheStartOfTheNext() throws IOException {
        RawServer server = serve(always(OK + "surplus"));
        assertEquals("ok", send(get(server.url("/"))).body());
        assertThrows(ProtocolException.class, () -> send(get(server.url("/"))));
        assertEquals("ok", send(get(server.url("/"))).body());
    }

    @Test
    void aConnectionIsNotReusedAfterItsLastResponseThoughTheServerIsSlowToClose() throws IOException {
        for (String last : List.of(
                "HTTP/1.0 200 OK\r\nContent-Length: 2\r\n\r\nok",
                reply(200, "ok", "Connection: TE, Close"),
                reply(200, "ok", "Connection: close", "Connection: Upgrade"),
                head(101),
                head(200, "Content-Length: 5", "Content-Length: 0"),
                head(200, "Transfer-Encoding: gzip", "Content-Length: 0"))) {
            RawServer server = serve(connection -> {
                connection.write(connection.read().target().equals("/last") ? last : OK);
                connection.read();
            });
            attempt(get(server.url("/last")));
            assertEquals(Optional.of("ok"), attempt(post(server.url("/"))).map(Answer::body), last);
        }
    }

    @Test
    void anHttp10ConnectionThatIsKeptAliveIsReused() throws IOException {
        RawServer server = serve(always("HTTP/1.0 200 OK\r\nConnection: Keep-Alive\r\nContent-Length: 0\r\n\r\n"));
        send(post(server.url("/")));
        send(post(server.url("/")));
        assertEquals(1, server.connections());
    }

    @Test
    void aRetryAfterBeyondAnIntIsPassedOn() throws IOException {
        assertEquals(
                503, fetch(always(reply(503, "", "Retry-After: 99999999999"))).status());
    }
}
