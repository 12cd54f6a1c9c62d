package dev.volley.testkit;

import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.stubbing.Scenario;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.Settings;
import dev.volley.stack.okhttp.OkHttpStack;
import dev.volley.stack.okhttp.internal.OkHttpStackProvider;
import dev.volley.testkit.RawDualServer.Verdict;
import dev.volley.transport.internal.ChannelSocket;
import dev.volley.transport.internal.Dialer;
import dev.volley.transport.internal.Route;
import dev.volley.transport.internal.TlsSocket;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** HTTP/2 over TLS against WireMock, through a tunnel so that its one connection can be counted. */
class OkHttpHttp2Test extends StackFixture {
    private static final String PASSWORD = "password";

    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        return new OkHttpStackProvider().create(Settings.defaults(), options);
    }

    @Test
    void streamsShareAConnectionThatOutlivesAnAbortAndAnUnreadBody(@TempDir Path folder) throws Exception {
        TlsIdentity identity = TlsIdentity.forLoopback();
        WireMockServer server = start(identity, folder.resolve("server.jks"));
        server.stubFor(any(urlEqualTo("/busy"))
                .willReturn(status(503).withHeader("Retry-After", "0").withBody("no")));
        server.stubFor(any(urlEqualTo("/large")).willReturn(ok("a".repeat(1 << 20))));
        server.stubFor(any(urlEqualTo("/slow")).willReturn(ok().withFixedDelay(60_000)));
        RawServer proxy = serve(new RawProxy(server.httpsPort(), null));
        connectWith(identity.trusted(), RawProxy.at(proxy, null));
        Url url = Url.parse("https://" + proxy.host() + ":" + server.httpsPort());

        assertEquals(503, send(post(url.resolve("/busy"))).status());
        assertEquals(1, server.getAllServeEvents().size());
        LoggedRequest seen = server.getAllServeEvents().get(0).getRequest();
        assertEquals("HTTP/2.0 order", seen.getProtocol() + " " + seen.getBodyAsString());

        Exchange slow = stack().newExchange(get(url.resolve("/slow")));
        StackConnectionRules.abortOnceBlocked(slow, inBackground(() -> finish(slow)));
        try (Exchange unread = stack().newExchange(get(url.resolve("/large")))) {
            assertEquals('a', unread.execute().body().read());
        }
        assertEquals(1 << 20, send(get(url.resolve("/large"))).body().length());
        assertEquals(1, proxy.connections());
    }

    @Test
    void aGetIsSentOnceMoreIfTheServerClosesAReusedConnectionUnderIt() throws IOException {
        TlsIdentity identity = TlsIdentity.forLoopback();
        AtomicInteger count = new AtomicInteger();
        RawServer server = serveTls(
                identity.server(),
                new RawDualServer(
                        connection -> count.incrementAndGet() == 2 ? Verdict.GO_AWAY_AFTER_IT : Verdict.ANSWER));
        connectWith(identity.trusted(), null);
        assertEquals("h2 1", send(get(server.url("/"))).body());
        assertEquals("h2 2", send(get(server.url("/"))).body());
    }

    @Test
    void aWrappedClientSendsAMisdirectedPostAgainOnAConnectionToItsOwnHost(@TempDir Path folder) throws Exception {
        TlsIdentity identity = TlsIdentity.forHost("*.origin.test");
        WireMockServer server = start(identity, folder.resolve("server.jks"));
        server.stubFor(any(urlEqualTo("/")).willReturn(ok()));
        server.stubFor(any(urlEqualTo("/"))
                .withHost(equalTo("b.origin.test"))
                .inScenario("coalesced")
                .whenScenarioStateIs(Scenario.STARTED)
                .willSetStateTo("apart")
                .willReturn(status(421)));
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(KeyStore.getInstance(folder.resolve("server.jks").toFile(), PASSWORD.toCharArray()));
        OkHttpClient client = new OkHttpClient.Builder()
                .proxy(Proxy.NO_PROXY)
                .dns(host -> List.of(InetAddress.getByAddress(host, new byte[] {127, 0, 0, 1})))
                .sslSocketFactory(identity.trusted().getSocketFactory(), (X509TrustManager) trust.getTrustManagers()[0])
                .build();
        for (String host : List.of("a.origin.test", "b.origin.test")) {
            Url url = Url.parse("https://" + host + ":" + server.httpsPort() + "/");
            assertEquals(
                    200, finish(OkHttpStack.wrap(client).newExchange(post(url))).status(), host);
        }
        assertEquals(3, server.getAllServeEvents().size());
        assertEquals(2, client.connectionPool().connectionCount());
    }

    @Test
    void aTimeoutFreesAnUploadThatIsBlockedOnTheSharedSocket() throws Exception {
        TlsIdentity identity = TlsIdentity.forLoopback();
        RawServer deaf = serveTls(identity.server(), connection -> {
            SSLSocket tls = (SSLSocket) connection.socket();
            tls.setHandshakeApplicationProtocolSelector((socket, offered) -> "h2");
            // SETTINGS and WINDOW_UPDATE, which open both windows so wide that only TCP holds the client up.
            connection.write(HexFormat.of().parseHex("00000604000000000000047fffffff" + "0000040800000000007f000000"));
            new CountDownLatch(1).await();
        });
        AtomicLong lastRead = new AtomicLong(System.nanoTime());
        AtomicInteger reads = new AtomicInteger();
        InputStream endless =
                new FilterInputStream(StackConnectionRules.endlessBody().open()) {
                    @Override
                    public int read(byte[] buffer, int offset, int length) throws IOException {
                        lastRead.set(System.nanoTime());
                        reads.incrementAndGet();
                        return super.read(buffer, offset, length);
                    }
                };
        Duration timeout = Duration.ofMillis(300);
        Exchange exchange = connectWith(identity.trusted(), null)
                .newExchange(new NetworkRequest(
                        Method.PUT, deaf.url("/"), Headers.of(), Body.stream(endless, -1, "a/b"), timeout));
        Future<Answer> call = inBackground(() -> finish(exchange));
        while (reads.get() < 8 || System.nanoTime() - lastRead.get() < timeout.toNanos()) {
            assertThrows(TimeoutException.class, () -> call.get(50, TimeUnit.MILLISECONDS));
        }
        exchange.timeOut();
        assertFailsSoon(call);
    }

    /**
     * OkHttp writes to the shared socket on the threads of its callers. It checks for an interrupt before each write,
     * so only a test of the socket itself can place one between that check and the write.
     */
    @Test
    void theInterruptOfOneWriterLeavesTheSharedSocketOpen() throws Exception {
        byte[] large = new byte[16 << 20];
        Socket socket = sharedSocketTo(connection -> {
            connection.input().skipNBytes(2 + large.length);
            connection.write("k");
        });
        Thread.currentThread().interrupt();
        socket.getOutputStream().write(new byte[2]);
        assertTrue(Thread.interrupted());
        socket.getOutputStream().write(large);
        assertEquals('k', socket.getInputStream().read());
        assertEquals(-1, socket.getInputStream().read());
    }

    @Test
    void anInterruptedWriterGivesUpOnASharedSocketThatTakesNoMoreBytes() throws Exception {
        Socket socket = sharedSocketTo(connection -> new CountDownLatch(1).await());
        Thread.currentThread().interrupt();
        assertThrows(
                IOException.class,
                () -> StackConnectionRules.endlessBody().open().transferTo(socket.getOutputStream()));
        assertTrue(Thread.interrupted());
    }

    @Test
    void aReadOfASharedSocketEndsWithItsTimeoutOrWhenItIsClosed() throws Exception {
        Socket socket = sharedSocketTo(connection -> new CountDownLatch(1).await());
        InputStream in = socket.getInputStream();
        socket.setSoTimeout(10);
        assertThrows(SocketTimeoutException.class, in::read);
        socket.setSoTimeout(0);
        Future<Integer> read = inBackground(in::read);
        assertThrows(TimeoutException.class, () -> read.get(50, TimeUnit.MILLISECONDS));
        socket.close();
        assertFailsSoon(read);
    }

    /** Returns a socket of the kind that the stack gives to OkHttp, after a handshake that has agreed on HTTP/2. */
    private Socket sharedSocketTo(RawServer.Script script) throws IOException {
        TlsIdentity identity = TlsIdentity.forLoopback();
        RawServer server = serveTls(identity.server(), connection -> {
            SSLSocket tls = (SSLSocket) connection.socket();
            tls.setHandshakeApplicationProtocolSelector((socket, offered) -> "h2");
            tls.startHandshake();
            script.run(connection);
        });
        TestOptions options = new TestOptions();
        options.tls = identity.trusted();
        ChannelSocket wire = closeLater(new Dialer(options)).newSocket(new Route(server.url("/"), null, null));
        wire.connect();
        TlsSocket socket = TlsSocket.over(wire, (host, session) -> false);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setApplicationProtocols(new String[] {"h2"});
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }

    private WireMockServer start(TlsIdentity identity, Path file) throws Exception {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setKeyEntry("server", identity.key(), PASSWORD.toCharArray(), new Certificate[] {identity.certificate()});
        try (OutputStream out = Files.newOutputStream(file)) {
            store.store(out, PASSWORD.toCharArray());
        }
        WireMockServer server = new WireMockServer(options()
                .bindAddress("127.0.0.1")
                .httpDisabled(true)
                .dynamicHttpsPort()
                .asynchronousResponseEnabled(true)
                .keystorePath(file.toString())
                .keystorePassword(PASSWORD)
                .keyManagerPassword(PASSWORD));
        server.start();
        AutoCloseable stop = server::stop;
        closeLater(stop);
        return server;
    }
}
