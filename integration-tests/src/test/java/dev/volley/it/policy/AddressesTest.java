package dev.volley.it.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.volley.BlockedError;
import dev.volley.ConfigurationException;
import dev.volley.NoConnectionError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.TimeoutError;
import dev.volley.Url;
import dev.volley.it.Await;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.Security;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which address a request reaches, and when it gives up on one. All are within 127.0.0.0/8. */
class AddressesTest extends PolicyFixture {
    /** In a JVM of its own, which takes its names from a file. */
    @Test
    void everyStackTriesTheNextAddressAndFollowsANameThatMoves(@TempDir Path folder) throws Exception {
        Path hosts = Files.createFile(folder.resolve("hosts"));
        String output = JdkTool.java(
                        folder,
                        NamesClient.class,
                        List.of("-Djdk.net.hosts.file=" + hosts, "-Dsun.net.httpserver.nodelay=true"),
                        hosts.toString(),
                        Identity.create(folder, "server").file().toString())
                .output();
        STACKS.forEach(stack -> assertTrue(output.contains(stack + " passed"), output));
    }

    static final class NamesClient {
        public static void main(String[] arguments) throws Exception {
            Security.setProperty("networkaddress.cache.ttl", "0");
            Path hosts = Path.of(arguments[0]);
            Path keys = Path.of(arguments[1]);
            Identity identity =
                    new Identity(keys, KeyStore.getInstance(keys.toFile(), Identity.PASSWORD.toCharArray()));
            SSLContext tls = identity.trusting(identity);
            try {
                int plainPort = serve("127.0.0.2", serve("127.0.0.1", 0, null), null);
                int tlsPort = serve("127.0.0.2", serve("127.0.0.1", 0, tls), tls);
                List<Closeable> swallowing = swallowConnections("127.0.0.9", plainPort);
                for (String stack : STACKS) {
                    for (String url :
                            List.of("http://shop.test:" + plainPort + "/", "https://shop.test:" + tlsPort + "/")) {
                        triesTheNextAddress(stack, url, hosts, tls);
                        followsAMove(stack, url, hosts, tls);
                    }
                    leavesASilentAddress(stack, "http://shop.test:" + plainPort + "/", hosts);
                    usesAProxyWhoseNameHasAnUnderscore(stack, plainPort, hosts);
                    System.out.println(stack + " passed");
                }
                for (Closeable socket : swallowing) {
                    socket.close();
                }
            } catch (Exception | AssertionError e) {
                e.printStackTrace(System.out);
            }
            // The servers' threads are no daemons.
            System.exit(0);
        }

        private static void triesTheNextAddress(String stack, String url, Path hosts, SSLContext tls)
                throws IOException {
            String host = url.replaceAll(".*//|/", "");
            for (boolean postFirst : new boolean[] {false, true}) {
                try (RequestQueue queue =
                        builder(stack, "volley.retry.max", "0").sslContext(tls).build()) {
                    Files.writeString(hosts, "127.0.0.3 shop.test\n127.0.0.4 shop.test\n");
                    fails(NoConnectionError.class, queue, get(url));
                    Files.writeString(hosts, "127.0.0.3 shop.test\n127.0.0.4 shop.test\n127.0.0.2 shop.test\n");
                    assertEquals(
                            "127.0.0.2 " + host,
                            queue.send(postFirst ? post(url).setBody(oneTimeBody()) : get(url))
                                    .result());
                    assertEquals(
                            "127.0.0.2 " + host,
                            queue.send(postFirst ? get(url) : post(url)).result());
                }
            }
        }

        private static void leavesASilentAddress(String stack, String url, Path hosts) throws IOException {
            Files.writeString(hosts, "127.0.0.9 shop.test\n127.0.0.2 shop.test\n");
            try (RequestQueue queue =
                    builder(stack, "volley.connect-timeout", "1500ms").build()) {
                assertTrue(queue.send(get(url)).result().startsWith("127.0.0.2"));
            }
        }

        private static void usesAProxyWhoseNameHasAnUnderscore(String stack, int port, Path hosts) throws IOException {
            Files.writeString(hosts, "127.0.0.2 my_proxy\n");
            try (RequestQueue queue =
                    builder(stack, "volley.proxy", "my_proxy:" + port).build()) {
                assertEquals(
                        "127.0.0.2 shop.test",
                        queue.send(get("http://shop.test/")).result());
                assertEquals(
                        "127.0.0.2 shop.test",
                        queue.send(post("http://shop.test/")).result());
            }
        }

        /** Fills a listener's backlog, so that connecting to it hangs. */
        private static List<Closeable> swallowConnections(String address, int port) throws IOException {
            ServerSocket deaf = new ServerSocket(port, 1, InetAddress.getAllByName(address)[0]);
            List<Closeable> sockets = new ArrayList<>(List.of(deaf));
            assertThrows(SocketTimeoutException.class, () -> {
                while (sockets.size() < 16) {
                    Socket filler = new Socket();
                    sockets.add(filler);
                    filler.connect(deaf.getLocalSocketAddress(), 100);
                }
            });
            return sockets;
        }

        private static void followsAMove(String stack, String url, Path hosts, SSLContext tls) throws IOException {
            try (RequestQueue queue = builder(stack, "volley.connection.max-life", "100ms")
                    .sslContext(tls)
                    .build()) {
                Files.writeString(hosts, "127.0.0.1 shop.test\n");
                assertTrue(queue.send(get(url)).result().startsWith("127.0.0.1"));
                Files.writeString(hosts, "127.0.0.2 shop.test\n");
                Await.until(() -> queue.send(get(url)).result().startsWith("127.0.0.2"));
            }
        }

        /** Answers with its own address and the request's Host. */
        private static int serve(String address, int port, SSLContext tls) throws IOException {
            InetSocketAddress where = new InetSocketAddress(address, port);
            HttpServer server = tls == null ? HttpServer.create(where, 0) : HttpsServer.create(where, 0);
            if (server instanceof HttpsServer secure) {
                secure.setHttpsConfigurator(new HttpsConfigurator(tls));
            }
            server.createContext("/", exchange -> {
                try (exchange) {
                    exchange.getRequestBody().readAllBytes();
                    byte[] body = (address + " " + exchange.getRequestHeaders().getFirst("Host")).getBytes(UTF_8);
                    exchange.sendResponseHeaders(200, body.length);
                    exchange.getResponseBody().write(body);
                }
            });
            server.start();
            return server.getAddress().getPort();
        }
    }

    @OnEachStack
    void theConnectTimeoutEndsAnAttemptBeforeTheTimeoutAndEvenAPostIsRetried(String stack) throws IOException {
        ServerSocket silent = closing(new ServerSocket(0, 8, InetAddress.getLoopbackAddress()));
        RequestQueue queue = queue(stack, "volley.connect-timeout", "50ms");
        TimeoutError error = fails(
                TimeoutError.class,
                queue,
                post("https://127.0.0.1:" + silent.getLocalPort()).setRetryPolicy(AT_ONCE));
        assertSays("connect timeout of 50 ms", error);
        assertEquals(3, error.attempts());
    }

    @OnEachStack
    void theConnectTimeoutOfOneRequestCoversItsHandshake(String stack) throws IOException {
        ServerSocket silent = closing(new ServerSocket(0, 8, InetAddress.getLoopbackAddress()));
        Request<String> request =
                get("https://127.0.0.1:" + silent.getLocalPort()).setConnectTimeout(Duration.ofMillis(50));
        assertSays(
                "connect timeout of 50 ms", fails(TimeoutError.class, queue(stack, "volley.retry.max", "0"), request));
    }

    @OnEachStack
    void aRefusedConnectionNamesThePort(String stack) throws IOException {
        String proxy = refusingUrl();
        RequestQueue queue = queue(stack, "volley.proxy", proxy, "volley.retry.max", "0");
        assertSays("port " + Url.parse(proxy).port(), fails(NoConnectionError.class, queue, post("http://shop.test/")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"httpclient5", "okhttp"})
    void theDenyListBlocksEachSpellingOfAnAddressAndEachHop(String stack) throws IOException {
        RequestQueue guarded = queue(stack, "volley.network.deny", "loopback, private, link-local");
        for (String host : List.of("127.0.0.1", "localhost", "[::ffff:127.0.0.1]")) {
            assertEquals(
                    1,
                    fails(BlockedError.class, guarded, get(origin.url("/").replace("127.0.0.1", host)))
                            .attempts());
        }
        assertEquals(List.of(), origin.targets());

        ServerSocket inner = closing(new ServerSocket(0, 8, InetAddress.getAllByName("127.0.0.2")[0]));
        String outer = redirect(origin, "/out", 302, "http://127.0.0.2:" + inner.getLocalPort());
        assertSays(
                "volley.network.deny",
                fails(BlockedError.class, queue(stack, "volley.network.deny", "127.0.0.2/32"), get(outer)));
        assertEquals(1, origin.count("/out"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdk", "hurl"})
    void aStackThatCannotEnforceTheDenyListRefusesToStartWithIt(String stack) {
        assertSays(
                "cannot enforce it",
                assertThrows(ConfigurationException.class, builder(stack, "volley.network.deny", "private")::build));
    }
}
