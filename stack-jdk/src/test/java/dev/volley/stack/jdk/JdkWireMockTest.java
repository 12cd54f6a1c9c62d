package dev.volley.stack.jdk;

import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.unauthorized;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static com.github.tomakehurst.wiremock.client.WireMock.urlMatching;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.IOException;
import java.io.InputStream;
import java.net.Authenticator;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class JdkWireMockTest {
    private static final String PASSWORD = "password";
    private static final byte[] CONTENT = new byte[200_000];
    private static WireMockServer server;
    private static SSLContext tls;
    private static JdkStack stack;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        Path keys = folder.resolve("keys.p12");
        List<String> keytool = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", keys.toString()));
        keytool.addAll(List.of(
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-ext",
                "san=ip:127.0.0.1",
                "-storepass",
                PASSWORD));
        assertEquals(0, new ProcessBuilder(keytool).start().waitFor());

        new Random(2).nextBytes(CONTENT);
        server = new WireMockServer(WireMockConfiguration.options()
                .bindAddress("127.0.0.1")
                .dynamicPort()
                .dynamicHttpsPort()
                .keystorePath(keys.toString())
                .keystoreType("PKCS12")
                .keystorePassword(PASSWORD)
                .keyManagerPassword(PASSWORD));
        server.start();
        server.stubFor(
                any(urlEqualTo("/")).willReturn(ok().withHeader("X-A", "2", "1").withBody(CONTENT)));
        server.stubFor(
                any(urlEqualTo("/slow")).willReturn(ok().withBody(CONTENT).withChunkedDribbleDelay(2000, 200_000)));

        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(keys.toFile(), PASSWORD.toCharArray()));
        tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        stack = new JdkStack(new ConnectionOptions() {
            @Override
            public Optional<SSLContext> sslContext() {
                return Optional.of(tls);
            }
        });
    }

    @AfterAll
    static void stop() {
        stack.close();
        server.stop();
    }

    private static Exchange exchange(Method method, boolean tls, String path) {
        return exchange(stack, method, tls, path);
    }

    private static Exchange exchange(HttpStack stack, Method method, boolean tls, String path) {
        String origin = tls ? "https://127.0.0.1:" + server.httpsPort() : "http://127.0.0.1:" + server.port();
        return stack.newExchange(new NetworkRequest(
                method,
                Url.parse(origin + path),
                Headers.of(),
                method.isSafe() ? null : Body.of(CONTENT),
                Duration.ofMinutes(1)));
    }

    private static void assertRoundTrip(Exchange exchange, String protocol) throws IOException {
        StreamingResponse response = exchange.execute();
        assertArrayEquals(CONTENT, response.body().readAllBytes());
        assertEquals(List.of("2", "1"), response.headers().all("X-A"));
        assertFalse(response.headers().contains(":status"));
        LoggedRequest seen = server.getAllServeEvents().get(0).getRequest();
        assertArrayEquals(protocol.equals("HTTP/2.0") ? new byte[0] : CONTENT, seen.getBody());
        assertEquals(protocol, seen.getProtocol());
    }

    @Test
    void staysOnHttp11WithoutTlsThoughTheServerOffersAnUpgrade() throws IOException {
        try (Exchange exchange = exchange(Method.PATCH, false, "/")) {
            assertRoundTrip(exchange, "HTTP/1.1");
        }
    }

    @Test
    void aRequestWithABodyStaysOnHttp11UnderTls() throws IOException {
        try (Exchange exchange = exchange(Method.PUT, true, "/")) {
            assertRoundTrip(exchange, "HTTP/1.1");
        }
    }

    @Test
    void aLoginThatAWrappedClientGivesUpIsNotTakenForALostConnection() throws IOException {
        server.stubFor(
                any(urlEqualTo("/basic")).willReturn(unauthorized().withHeader("WWW-Authenticate", "Basic realm=a")));
        server.stubFor(any(urlEqualTo("/bare")).willReturn(unauthorized()));
        HttpClient client = HttpClient.newBuilder()
                .sslContext(tls)
                .authenticator(new Authenticator() {})
                .build();
        try (HttpStack wrapped = JdkStack.wrap(client)) {
            for (String path : List.of("/basic", "/bare")) {
                try (Exchange refused = exchange(wrapped, Method.GET, true, path)) {
                    assertThrows(IOException.class, refused::execute);
                }
            }
        }
        assertEquals(
                List.of("HTTP/2.0", "HTTP/2.0"),
                server.findAll(anyRequestedFor(urlMatching("/basic|/bare"))).stream()
                        .map(LoggedRequest::getProtocol)
                        .toList());
    }

    @Test
    void speaksHttp2OverTlsAndAnAbortEndsOnlyItsOwnStream() throws IOException {
        try (Exchange aborted = exchange(Method.GET, true, "/slow");
                Exchange neighbour = exchange(Method.GET, true, "/slow");
                Exchange next = exchange(Method.GET, true, "/")) {
            InputStream lost = aborted.execute().body();
            InputStream kept = neighbour.execute().body();
            aborted.abort();
            assertThrows(IOException.class, lost::readAllBytes);
            assertRoundTrip(next, "HTTP/2.0");
            assertEquals(500, kept.readNBytes(500).length);
        }
    }
}
