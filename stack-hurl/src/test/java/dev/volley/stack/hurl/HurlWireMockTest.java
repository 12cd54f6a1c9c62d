package dev.volley.stack.hurl;

import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static dev.volley.stack.hurl.Calls.request;
import static dev.volley.stack.hurl.Calls.send;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import java.io.IOException;
import java.io.InputStream;
import java.security.KeyStore;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class HurlWireMockTest {
    private static final WireMockServer SERVER =
            new WireMockServer(options().bindAddress("127.0.0.1").dynamicPort().dynamicHttpsPort());

    @BeforeAll
    static void start() {
        SERVER.start();
        SERVER.stubFor(any(anyUrl()).willReturn(ok("done")));
    }

    @AfterAll
    static void stop() {
        SERVER.stop();
    }

    @Test
    void aRealServerReceivesEachMethodWithItsBody() throws IOException {
        Url url = Url.parse("http://127.0.0.1:" + SERVER.port() + "/");
        try (HurlStack stack = new HurlStack(new ConnectionOptions() {})) {
            for (String method : List.of("PUT", "POST", "PATCH", "DELETE", "PROPFIND")) {
                assertEquals("200 done", send(stack, request(Method.of(method), url, "text")));
                LoggedRequest seen = SERVER.getAllServeEvents().get(0).getRequest();
                assertEquals(method + " text", seen.getMethod() + " " + seen.getBodyAsString());
            }
        }
    }

    @Test
    void aJvmWideHostnameVerifierCannotWaveAWrongNameThrough() throws Exception {
        // WireMock's own certificate is trusted here, but is not for this address.
        KeyStore keys = KeyStore.getInstance("JKS");
        try (InputStream in = WireMockServer.class.getResourceAsStream("/keystore")) {
            keys.load(in, null);
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(keys);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        ConnectionOptions trusting = new ConnectionOptions() {
            @Override
            public Optional<SSLContext> sslContext() {
                return Optional.of(context);
            }
        };

        HostnameVerifier usual = HttpsURLConnection.getDefaultHostnameVerifier();
        HttpsURLConnection.setDefaultHostnameVerifier((host, session) -> true);
        try (HurlStack stack = new HurlStack(trusting)) {
            Url url = Url.parse("https://127.0.0.1:" + SERVER.httpsPort() + "/");
            String reason = assertThrows(SSLHandshakeException.class, () -> send(stack, Calls.get(url)))
                    .getMessage();
            assertTrue(reason.contains("subject alternative names"), reason);
        } finally {
            HttpsURLConnection.setDefaultHostnameVerifier(usual);
        }
    }
}
