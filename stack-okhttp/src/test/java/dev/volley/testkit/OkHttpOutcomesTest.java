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
    void aRetryAfterBeyondAnIntIsPassedOn() throws IOException {
        assertEquals(
                503, fetch(always(reply(503, "", "Retry-After: 99999999999"))).status());
    }
}
