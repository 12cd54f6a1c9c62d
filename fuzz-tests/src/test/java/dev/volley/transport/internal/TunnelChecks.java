package dev.volley.transport.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Url;
import dev.volley.internal.Syntax;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.SocksProxy;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;

/** The part of the proxies target that needs this package. The proxy's answer comes from memory. */
public final class TunnelChecks {
    private TunnelChecks() {}

    public static void check(byte[] answer) {
        try (Socket socket = answering(answer)) {
            Tunnels.openHttp(socket, new HttpProxy("proxy.test", 80, null), Url.parse("https://a.test/"));
            assertTrue(new String(answer, ISO_8859_1).contains(" 2"), "A tunnel needs a status of success");
        } catch (IOException refused) {
            assertEquals(Syntax.printable(refused.getMessage()), refused.getMessage());
        }
        try (Socket socket = answering(answer)) {
            Tunnels.openSocks(socket, new SocksProxy("proxy.test", 1080, "user", "password"), "a.test", 443);
            assertEquals(5, answer[0]);
        } catch (IOException refused) {
            assertEquals(Syntax.printable(refused.getMessage()), refused.getMessage());
        }
    }

    private static Socket answering(byte[] answer) {
        InputStream in = new ByteArrayInputStream(answer);
        return new Socket() {
            @Override
            public InputStream getInputStream() {
                return in;
            }

            @Override
            public OutputStream getOutputStream() {
                return OutputStream.nullOutputStream();
            }
        };
    }
}
