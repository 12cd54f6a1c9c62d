package dev.volley.it.policy;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import dev.volley.Body;
import dev.volley.ConfigurationException;
import dev.volley.Method;
import dev.volley.Multipart;
import dev.volley.NetworkError;
import dev.volley.NoConnectionError;
import dev.volley.RedirectError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.TimeoutError;
import dev.volley.TlsError;
import dev.volley.engine.Volley;
import dev.volley.it.Await;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against WireMock, which offers HTTP/2 and HTTP/1.1. One server takes anybody, the other wants a certificate. */
class TlsTest extends PolicyFixture {
    private static final String TRUST = "volley.tls.trust-store";
    private static final String KEY = "volley.tls.key-store";

    @TempDir
    static Path folder;

    private static Identity server;
    private static Identity client;
    private static WireMockServer open;
    private static WireMockServer mutual;
    private static String trustedPem;

    @BeforeAll
    static void startServers() throws Exception {
        server = Identity.create(folder, "server");
        client = Identity.create(folder, "client");
        trustedPem = file("# Two roots\n" + client.certificatePem() + "\n" + server.certificatePem());
        open = start(false);
        mutual = start(true);
    }

    private static WireMockServer start(boolean wantsCertificate) {
        WireMockServer mock = new WireMockServer(WireMockConfiguration.options()
                .bindAddress("127.0.0.1")
                .httpDisabled(true)
                .dynamicHttpsPort()
                .containerThreads(50)
                .asynchronousResponseEnabled(true)
                .asynchronousResponseThreads(16)
                .keystorePath(server.file().toString())
                .keystoreType("PKCS12")
                .keystorePassword(Identity.PASSWORD)
                .keyManagerPassword(Identity.PASSWORD)
                .trustStorePath(client.file().toString())
                .trustStoreType("PKCS12")
                .trustStorePassword(Identity.PASSWORD)
                .needClientAuth(wantsCertificate));
        mock.start();
        mock.stubFor(WireMock.any(WireMock.urlPathEqualTo("/")).willReturn(WireMock.ok("safe")));
        return mock;
    }

    @AfterAll
    static void stopServers() {
        open.stop();
        mutual.stop();
    }

    @BeforeEach
    void forgetRequests() {
        open.resetRequests();
        mutual.resetRequests();
    }

    private static String file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "store", ".pem"), text)
                .toString();
    }

    private static String url(WireMockServer mock) {
        return "https://127.0.0.1:" + mock.httpsPort() + "/";
    }

    private static LoggedRequest latest() {
        return open.getAllServeEvents().get(0).getRequest();
    }

    private static void assertRefused(RequestQueue queue, String url) {
        for (Request<String> request : List.of(get(url), post(url))) {
            assertEquals(1, fails(TlsError.class, queue, request).attempts());
        }
        assertEquals(
                0, open.getAllServeEvents().size() + mutual.getAllServeEvents().size());
    }

    @OnEachStack
    void oneOriginCanHaveATrustStoreAndAKeyOfItsOwn(String stack) {
        RequestQueue queue = queue(
                stack,
                "volley.origin.bank.url",
                url(mutual),
                "volley.origin.bank.tls.trust-store",
                trustedPem,
                "volley.origin.bank.tls.key-store",
                client.file().toString(),
                "volley.origin.bank.tls.key-store-password",
                Identity.PASSWORD);

        assertRefused(queue, url(open));
        assertEquals("safe", queue.send(get(url(mutual))).result());
    }

    @OnEachStack
    void aTrustedServerGetsTheSameRequestsOverEitherVersionOfHttp(String stack) {
        RequestQueue queue = queue(stack, TRUST, trustedPem);
        Response<String> response = queue.send(get(url(open) + "?q=a b"));
        assertEquals("safe", response.result());
        assertFalse(response.headers().contains(":status"));
        assertEquals("/?q=a%20b", latest().getUrl());
        assertEquals(stack.equals("jdk") || stack.equals("okhttp") ? "HTTP/2.0" : "HTTP/1.1", latest().getProtocol());
        for (Method method : List.of(Method.POST, Method.PATCH, Method.DELETE)) {
            assertEquals(
                    "safe",
                    queue.send(withBody(method, url(open)).setBody(oneTimeBody()))
                            .result());
            assertEquals(method + " order", latest().getMethod() + " " + latest().getBodyAsString());
            assertEquals("Volley/0.2.0", latest().getHeader("User-Agent"));
        }
    }

    @OnEachStack
    void anUntrustedCertificateIsATlsErrorAndIsNotRetried(String stack) throws Exception {
        assertRefused(queue(stack), url(open));
        assertRefused(queue(stack, TRUST, file(client.certificatePem())), url(open));
    }

    @OnEachStack
    void aTrustedCertificateForAnotherHostIsATlsError(String stack) throws Exception {
        String misnamed = url(open).replace("127.0.0.1", "localhost");
        assertRefused(queue(stack, TRUST, trustedPem), misnamed);
        assertRefused(open(builder(stack).sslContext(client.trusting(server))), misnamed);
    }

    @OnEachStack
    void aClientCertificateComesFromAContextOrFromPkcs12OrPem(String stack) throws Exception {
        for (Volley.Builder builder : List.of(
                builder(stack, TRUST, file(client.certificatePem())).sslContext(client.trusting(server)),
                builder(
                        stack,
                        TRUST,
                        server.file().toString(),
                        TRUST + "-password",
                        Identity.PASSWORD,
                        KEY,
                        client.file().toString(),
                        KEY + "-password",
                        Identity.PASSWORD),
                builder(stack, TRUST, trustedPem, KEY, file(client.keyPem() + client.certificatePem())))) {
            assertEquals("safe", open(builder).send(get(url(mutual))).result());
        }
    }

    @Test
    void everyStackTakesUpAReplacedKeyAndAReplacedTrustStore() throws Exception {
        Path key = Path.of(file(server.keyPem()));
        Path certificate = Path.of(file(server.certificatePem()));
        Path trusted = Path.of(file(server.certificatePem()));
        List<RequestQueue> queues = STACKS.stream()
                .map(stack -> queue(
                        stack,
                        TRUST,
                        "" + trusted,
                        "volley.tls.key",
                        "" + key,
                        "volley.tls.certificate",
                        "" + certificate,
                        "volley.retry.max",
                        "0"))
                .toList();
        queues.forEach(queue -> assertFalse(succeeds(queue)));
        Files.writeString(key, client.keyPem());
        Files.writeString(certificate, client.certificatePem());
        awaitTheNextLook();
        queues.forEach(queue -> assertTrue(succeeds(queue)));

        // The connections in the pools were made under the old trust.
        Files.writeString(trusted, client.certificatePem());
        awaitTheNextLook();
        queues.forEach(queue -> fails(TlsError.class, queue, get(url(mutual))));
    }

    @Test
    void aReplacedClientCertificateDoesNotGetTheCachedResponsesOfTheOldOne() throws Exception {
        open.stubFor(WireMock.get("/mine").willReturn(WireMock.ok().withHeader("Cache-Control", "max-age=600")));
        Path own = Path.of(file(client.keyPem() + client.certificatePem()));
        RequestQueue queue = queue(ANY_STACK, TRUST, trustedPem, KEY, "" + own, "volley.cache", "memory");
        queue.send(get(url(open) + "mine"));
        queue.send(get(url(open) + "mine"));
        assertEquals(1, open.getAllServeEvents().size());
        Files.writeString(own, server.keyPem() + server.certificatePem());
        awaitTheNextLook();
        queue.send(get(url(open) + "mine"));
        assertEquals(2, open.getAllServeEvents().size());
    }

    /** The promise is about real time: files are read again once the last look at them is a second old. */
    private static void awaitTheNextLook() throws InterruptedException {
        Thread.sleep(1010);
    }

    private static boolean succeeds(RequestQueue queue) {
        try {
            return queue.send(get(url(mutual))).result().equals("safe");
        } catch (NetworkError refused) {
            return false;
        }
    }

    /** With TLS 1.3 the refusal comes after the client's handshake has ended, and may be lost in a reset. */
    @OnEachStack
    void aMissingClientCertificateIsANetworkErrorButNeverNoConnection(String stack) {
        RequestQueue queue = queue(stack, TRUST, trustedPem);
        NetworkError error = assertThrows(
                NetworkError.class, () -> queue.send(get(url(mutual)).setRetryPolicy(AT_ONCE)));
        assertFalse(error instanceof NoConnectionError, error.toString());
        assertEquals(List.of(), mutual.getAllServeEvents());
    }

    @OnEachStack
    void httpLeadsToHttpsButHttpsLeadsToHttpOnlyIfAllowed(String stack) {
        RequestQueue queue = queue(stack, TRUST, trustedPem);
        assertEquals(
                "safe", queue.send(get(redirect(origin, "/up", 301, url(open)))).result());

        open.stubFor(WireMock.get("/down").willReturn(WireMock.temporaryRedirect(origin.url("/plain"))));
        Request<String> down = get(url(open) + "down").setHeader("Authorization", "key");
        assertSays("volley.redirects.allow-downgrade", fails(RedirectError.class, queue, down));
        assertEquals(0, origin.count("/plain"));
        assertEquals(
                "/plain",
                queue(stack, TRUST, trustedPem, "volley.redirects.allow-downgrade", "true")
                        .send(down)
                        .result());
        assertNull(last(origin).header("Authorization"));
    }

    @OnEachStack
    void aMultipartBodyIsReadByARealServer(String stack) throws IOException {
        Path photo = Files.write(folder.resolve("photo"), new byte[] {0, '\r', '\n', '-', '-', -1});
        Body note = oneTimeBody();
        Body form = new Multipart()
                .addField("title", "café")
                .addFile("photo", "sea.jpg", Body.file(photo, "image/jpeg"))
                .addPart("note", note)
                .toBody();
        queue(stack, TRUST, trustedPem).send(Request.post(url(open), form, Void.class));
        LoggedRequest seen = latest();
        assertEquals(3, seen.getParts().size());
        assertEquals("café", seen.getPart("title").getBody().asString());
        assertEquals("sea.jpg", seen.getPart("photo").getFileName());
        assertArrayEquals(
                Files.readAllBytes(photo), seen.getPart("photo").getBody().asBytes());
        assertEquals("order", seen.getPart("note").getBody().asString());
    }

    /** The stacks wait side by side. A request that times out must not take a shared HTTP/2 connection with it. */
    @Test
    void silenceUnderTlsIsATimeoutThatLeavesOtherRequestsAlone() {
        open.stubFor(WireMock.any(WireMock.urlEqualTo("/late"))
                .willReturn(WireMock.ok().withFixedDelay(60_000)));
        open.stubFor(WireMock.get("/slow").willReturn(WireMock.ok("slow").withFixedDelay(600)));
        List<Executable> checks = new ArrayList<>();
        for (String stack : STACKS) {
            RequestQueue queue = queue(stack, TRUST, trustedPem, "volley.retry.max", "0");
            queue.send(post(url(open)));
            Future<Response<String>> other = queue.submit(get(url(open) + "slow"));
            Future<?> late = queue.submit(
                    post(url(open) + "late").setRetryPolicy(policy(Duration.ofMillis(250), 0, Duration.ZERO)));
            checks.add(() -> Await.failure(TimeoutError.class, late));
            checks.add(() -> assertEquals("slow", Await.result(other).result(), stack));
        }
        assertAll(checks);
    }

    /** The stacks wait side by side, each behind its own relay, which stops passing the bytes of old connections. */
    @Test
    void aTimeoutOrADeadlineOnAConnectionThatDiedInSilenceLeadsToANewOne() throws IOException {
        List<Executable> checks = new ArrayList<>();
        for (String stack : STACKS) {
            for (boolean byDeadline : new boolean[] {false, true}) {
                List<AtomicBoolean> passing = new CopyOnWriteArrayList<>();
                Wire relay = wire((request, socket) -> {
                    AtomicBoolean alive = new AtomicBoolean(true);
                    passing.add(alive);
                    tunnel(request, socket, alive);
                });
                RequestQueue queue =
                        queue(stack, TRUST, trustedPem, "volley.proxy", relay.authority(), "volley.retry.max", "0");
                queue.send(get("https://shop.test/"));
                passing.forEach(alive -> alive.set(false));
                // Long enough for the request to reach the dead connection on a loaded machine.
                Duration limit = Duration.ofSeconds(4);
                Request<String> lost = get("https://shop.test/");
                Future<?> late = queue.submit(
                        byDeadline ? lost.setDeadline(limit) : lost.setRetryPolicy(policy(limit, 0, Duration.ZERO)));
                checks.add(() -> {
                    Await.failure(TimeoutError.class, late);
                    assertEquals("safe", queue.send(get("https://shop.test/")).result(), stack);
                });
            }
        }
        assertAll(checks);
    }

    @OnEachStack
    void httpsGoesThroughAProxysTunnelInWhichTheHostNameIsStillVerified(String stack) throws IOException {
        Wire proxy = wire(TlsTest::tunnel);
        RequestQueue queue = queue(stack, TRUST, trustedPem, "volley.proxy", proxy.authority());
        assertRefused(queue, "https://other.test/");
        for (Request<String> request : List.of(get("https://shop.test/"), post("https://shop.test/"))) {
            assertEquals(
                    "safe",
                    queue.send(request.setHeader("Authorization", "key")).result());
            assertEquals("CONNECT shop.test:443 HTTP/1.1", proxy.last().line());
            assertNull(proxy.last().headers().get("authorization"));
        }
    }

    /** In a JVM of its own, because the JDK reads its switch for Basic passwords once. */
    @Test
    void aPasswordOpensATunnelOnEveryStackOnceTheJdkAllowsItAndOnlyTheProxySeesIt() throws Exception {
        String output = JdkTool.java(
                        folder,
                        TunnelClient.class,
                        List.of(
                                "-Djdk.http.auth.tunneling.disabledSchemes=",
                                "-Dvolley.proxy=http://ann:p%40ss@"
                                        + wire(TlsTest::guardedTunnel).authority(),
                                "-D" + TRUST + "=" + trustedPem))
                .output();
        STACKS.forEach(stack -> assertTrue(output.contains(stack + " safe"), output));
        assertEquals(4, open.getAllServeEvents().size());
        open.getAllServeEvents()
                .forEach(event -> assertFalse(event.getRequest().containsHeader("Proxy-Authorization")));
    }

    /** HttpsURLConnection would offer only what these properties name, and the server takes neither. */
    @ParameterizedTest
    @ValueSource(strings = {"-Dhttps.protocols=TLSv1", "-Dhttps.cipherSuites=TLS_RSA_WITH_AES_128_CBC_SHA"})
    void theJvmsPropertiesForHttpsUrlConnectionDoNotOverrideTheSettings(String property) throws Exception {
        String output = JdkTool.java(
                        folder,
                        TunnelClient.class,
                        List.of(
                                property,
                                "-Dvolley.tls.protocols=TLSv1.3",
                                "-Dvolley.proxy=" + wire(TlsTest::tunnel).authority(),
                                "-D" + TRUST + "=" + trustedPem))
                .output();
        STACKS.forEach(stack -> assertTrue(output.contains(stack + " safe"), output));
    }

    @ParameterizedTest
    @ValueSource(strings = {"httpclient5", "okhttp", "hurl"})
    void aHostMayEndInADot(String stack) throws IOException {
        RequestQueue queue = queue(
                stack, TRUST, trustedPem, "volley.proxy", wire(TlsTest::tunnel).authority());
        assertEquals("safe", queue.send(get("https://shop.test./")).result());
        assertEquals("safe", queue.send(post("https://shop.test./")).result());
    }

    static final class TunnelClient {
        public static void main(String[] arguments) {
            for (String stack : STACKS) {
                try (RequestQueue queue = builder(stack).build()) {
                    System.out.println(
                            stack + " " + queue.send(get("https://shop.test/")).result());
                }
            }
        }
    }

    @OnEachStack
    void aRefusedTunnelIsANetworkErrorThatNamesTheStatusAndHidesThePassword(String stack) throws IOException {
        RequestQueue queue = queue(
                stack,
                "volley.proxy",
                "ann:hush-hush@" + wire(TlsTest::guardedTunnel).authority());
        NetworkError error =
                fails(NetworkError.class, queue, get("https://shop.test/").setRetryPolicy(AT_ONCE));
        assertSays("407", error);
        assertHides("hush-hush", error);
    }

    private static void guardedTunnel(Wire.Seen request, Socket socket) throws IOException {
        if ("Basic YW5uOnBAc3M=".equals(request.headers().get("proxy-authorization"))) {
            tunnel(request, socket);
        } else {
            Wire.write(
                    socket,
                    "HTTP/1.1 407 Who\r\nProxy-Authenticate: Basic realm=\"proxy\"\r\nContent-Length: 0\r\n\r\n");
        }
    }

    /** Leads every CONNECT to the open server, so no name is looked up. */
    private static void tunnel(Wire.Seen request, Socket socket) throws IOException {
        tunnel(request, socket, new AtomicBoolean(true));
    }

    private static void tunnel(Wire.Seen request, Socket socket, AtomicBoolean alive) throws IOException {
        assertTrue(request.line().startsWith("CONNECT "), request.line());
        try (Socket far = new Socket(InetAddress.getLoopbackAddress(), open.httpsPort())) {
            far.setTcpNoDelay(true);
            Wire.write(socket, "HTTP/1.1 200 Connected\r\n\r\n");
            new Thread(new FutureTask<>(() -> far.getInputStream().transferTo(socket.getOutputStream()))).start();
            byte[] buffer = new byte[8192];
            for (int read; (read = socket.getInputStream().read(buffer)) >= 0; ) {
                far.getOutputStream().write(buffer, 0, alive.get() ? read : 0);
            }
        }
    }

    @Test
    void aStoreThatCannotBeUsedFailsTheBuildWithItsKeyAndNoSecret() throws Exception {
        String key = client.keyPem();
        String certificate = client.certificatePem();
        for (List<String> settings : List.of(
                List.of(TRUST, folder.resolve("missing").toString()),
                List.of(TRUST, file("")),
                List.of(TRUST, file("not a store")),
                List.of(TRUST, file(key)),
                List.of(TRUST, file(certificate + certificate.substring(0, 200))),
                List.of(TRUST, server.file().toString()),
                List.of(KEY, client.file().toString()),
                List.of(KEY, client.file().toString(), KEY + "-password", "hush-wrong"),
                List.of(KEY, file(certificate)),
                List.of(KEY, file(certificate + server.keyPem())),
                List.of("volley.tls.protocols", "TLSv9"),
                List.of("volley.tls.cipher-suites", "TLS_AES_128_GCM_SHA256", "volley.tls.protocols", "TLSv1.2"))) {
            Volley.Builder builder = builder(ANY_STACK, settings.toArray(String[]::new));
            ConfigurationException error =
                    assertThrows(ConfigurationException.class, builder::build, settings.toString());
            assertSays(settings.get(0), error);
            assertHides("hush-", error);
        }
    }
}
