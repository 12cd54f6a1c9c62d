package dev.volley.it.boot;

import static dev.volley.it.boot.Origin.reply;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.springframework.web.client.ResourceAccessException;

/** Boot's timeouts and redirects. */
class ClientSettingsTest extends BootFixture {
    private static void assertTimesOut(String limit, Executable call) {
        ResourceAccessException error = assertThrows(ResourceAccessException.class, call);
        assertTrue(
                error.getCause() instanceof SocketTimeoutException
                        && error.getMessage().contains(limit),
                error::toString);
    }

    @Test
    void theGeneralReadTimeoutHoldsWhereNeitherAClientNorAnOriginHasItsOwn() throws IOException {
        try (Origin named = Origin.plain()) {
            String silent = origin.silent();
            start(
                    Line.CLIENT + "read-timeout=60ms",
                    "volley.origin.named.url=" + named.url(),
                    "volley.origin.named.timeout=70ms");

            assertTimesOut("60 ms", () -> get(silent));
            assertTimesOut("70 ms", () -> get(named.silent()));
            assertTimesOut(
                    "80 ms",
                    () -> Line.getWithRestTemplate(context, silent, Duration.ofMinutes(1), Duration.ofMillis(80)));
        }
    }

    @Test
    void aConnectTimeoutAndTheRuleForRedirectsHoldOnTheStartersStack() throws IOException {
        String moved = origin.on("/moved", exchange -> reply(exchange, 302, "moved", "Location", "/counted"));
        // It never accepts, so a TLS handshake never ends.
        try (ServerSocket deaf = new ServerSocket(0, 8, InetAddress.getLoopbackAddress())) {
            String url = "https://127.0.0.1:" + deaf.getLocalPort();
            start("volley.stack=jdk", Line.CLIENT + "connect-timeout=90ms", Line.CLIENT + "redirects=dont-follow");

            assertTimesOut("90 ms", () -> get(url));
            assertTimesOut(
                    "50 ms",
                    () -> Line.getWithRestTemplate(context, url, Duration.ofMillis(50), Duration.ofMinutes(1)));
            assertEquals(
                    "moved", Line.getWithRestTemplate(context, moved, Duration.ofMinutes(1), Duration.ofMinutes(1)));
        }
    }
}
