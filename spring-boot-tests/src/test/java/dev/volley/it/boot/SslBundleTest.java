package dev.volley.it.boot;

import static dev.volley.it.boot.Origin.reply;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpsExchange;
import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheProvider;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Settings;
import dev.volley.testkit.ScriptedStack;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.web.client.ResourceAccessException;
import org.springframework.web.client.RestClient;

class SslBundleTest extends BootFixture {
    private static final String GENERAL = Line.CLIENT + "ssl.bundle=mutual";

    @TempDir
    static Path folder;

    /** One certificate serves the server and the client, and each trusts it. */
    @BeforeAll
    static void makeKey() throws Exception {
        List<String> command = List.of(
                Program.ofJdk("keytool"),
                "-J-XX:TieredStopAtLevel=1",
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=shop",
                "-ext",
                "san=ip:127.0.0.1",
                "-startdate",
                "-1d",
                "-storepass",
                "password",
                "-keystore",
                folder.resolve("key.p12").toString());
        try (Program keytool = new Program(command, Map.of())) {
            assertEquals(0, keytool.exitCode());
        }
    }

    private void startWithBundles(String... more) {
        Stream<String> stores = Stream.of("mutual.keystore", "mutual.truststore", "trusting.truststore")
                .flatMap(store -> Stream.of(
                        store + ".location=" + folder.resolve("key.p12").toUri(), store + ".password=password"));
        Stream<String> bundles = Stream.concat(stores, Stream.of("mutual.options.enabled-protocols=TLSv1.2"))
                .map("spring.ssl.bundle.jks."::concat);
        start(Stream.concat(bundles, Stream.of(more)).toArray(String[]::new));
    }

    private Origin secure() throws Exception {
        Origin secure = Origin.withMutualTls(
                context.getBean(SslBundles.class).getBundle("mutual").createSslContext());
        secure.on("/", exchange -> {
            SSLSession session = ((HttpsExchange) exchange).getSSLSession();
            String peer;
            try {
                peer = session.getPeerPrincipal().getName();
            } catch (SSLPeerUnverifiedException anonymous) {
                peer = "nobody";
            }
            reply(exchange, 200, peer + " " + session.getProtocol(), "Cache-Control", "max-age=600");
        });
        return secure;
    }

    private RestClient clientWith(String bundle) {
        return builder().apply(Line.sslBundle(context, bundle)).build();
    }

    @Test
    void theGeneralBundleGivesItsKeyItsTrustAndItsProtocols() throws Exception {
        startWithBundles(GENERAL, "volley.stack=jdk");

        try (Origin secure = secure()) {
            assertEquals("CN=shop TLSv1.2", get(secure.url()));
        }
    }

    @Test
    void clientsWithOtherBundlesShareNeitherConnectionsNorCachedResponses() throws Exception {
        CacheProvider memory = ServiceLoader.load(CacheProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> provider.name().equals("memory"))
                .findAny()
                .orElseThrow();
        bean(Cache.class, () -> memory.create(Settings.defaults()));
        startWithBundles();

        try (Origin secure = secure()) {
            assertEquals("CN=shop TLSv1.2", get(clientWith("mutual"), secure.url()));
            assertEquals("nobody TLSv1.3", get(clientWith("trusting"), secure.url()));
            assertEquals("CN=shop TLSv1.2", get(clientWith("mutual"), secure.url()));
            var untrusted = assertThrows(ResourceAccessException.class, () -> get(secure.url()));
            assertTrue(untrusted.getCause() instanceof SSLHandshakeException, untrusted::toString);
            assertEquals(2, secure.requests.get());

            RestClient late = clientWith("mutual");
            context.close();
            assertThrows(ResourceAccessException.class, () -> get(late, secure.url()));
        }
    }

    @Test
    void aBundleBesideTheApplicationsOwnStackOrQueueFailsTheStart() {
        bean(HttpStack.class, ScriptedStack::new);
        assertRefusedNaming(() -> startWithBundles(GENERAL), "ssl.bundle", "HttpStack");

        bean(RequestQueue.class, Volley::newRequestQueue);
        assertRefusedNaming(() -> startWithBundles(GENERAL), "ssl.bundle", "RequestQueue");
    }
}
