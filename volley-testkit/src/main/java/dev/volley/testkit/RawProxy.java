package dev.volley.testkit;

import dev.volley.spi.HttpProxy;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import org.jspecify.annotations.Nullable;

/**
 * The script of an HTTP proxy. It answers plain requests itself and leads every CONNECT to one loopback server,
 * so a test can use any host name without a look-up.
 *
 * @param originPort the loopback port to which tunnels lead
 * @param password the Proxy-Authorization that it demands, or null
 */
record RawProxy(int originPort, @Nullable String password) implements RawServer.Script {
    static final String ANSWER = "from the proxy";

    RawProxy(RawServer origin, @Nullable String password) {
        this(origin.port(), password);
    }

    /** Returns how a stack reaches a server that runs this script. */
    static HttpProxy at(RawServer proxy, @Nullable String authorization) {
        return new HttpProxy(proxy.host(), proxy.port(), authorization);
    }

    @Override
    public void run(RawConnection client) throws IOException {
        while (true) {
            RawRequest request = client.read();
            if (password != null
                    && !request.headers().all("Proxy-Authorization").contains(password)) {
                client.write(RawServer.reply(407, "", "Proxy-Authenticate: Basic realm=\"proxy\""));
            } else if (request.method().equals("CONNECT")) {
                tunnel(client, originPort, RawServer.head(200));
                return;
            } else {
                client.write(RawServer.reply(200, ANSWER));
            }
        }
    }

    /** Connects to the loopback port, greets the client, and passes bytes both ways. */
    static void tunnel(RawConnection client, int originPort, String greeting) throws IOException {
        try (Socket server = new Socket(InetAddress.getLoopbackAddress(), originPort)) {
            server.setTcpNoDelay(true);
            client.write(greeting);
            Thread back = new Thread(() -> copyBack(server, client.socket()), "volley-testkit-tunnel");
            back.setDaemon(true);
            back.start();
            client.input().transferTo(server.getOutputStream());
        }
    }

    private static void copyBack(Socket server, Socket client) {
        try (client) {
            server.getInputStream().transferTo(client.getOutputStream());
        } catch (IOException expected) {
            // Either side may end a tunnel.
        }
    }
}
