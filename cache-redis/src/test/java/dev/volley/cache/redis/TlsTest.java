package dev.volley.cache.redis;

import static dev.volley.cache.redis.Fixtures.KEY;
import static dev.volley.cache.redis.Fixtures.NAME;
import static dev.volley.cache.redis.Fixtures.entry;
import static dev.volley.cache.redis.Fixtures.label;
import static dev.volley.cache.redis.Fixtures.labels;
import static dev.volley.cache.redis.Fixtures.store;
import static dev.volley.cache.redis.RedisProcess.HOST;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ConfigurationException;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class TlsTest {
    @TempDir
    static Path folder;

    /** Its certificate has a name and no address. */
    private static Identity named;

    @RegisterExtension
    final Fixtures caches = new Fixtures();

    private final int port = RedisProcess.freePort();
    private final String url = "rediss://" + NAME + ":" + port;

    @BeforeAll
    static void makeCertificate() throws Exception {
        named = Identity.create(folder, "dns:" + NAME);
    }

    private RedisProcess server(String clientCertificate) throws IOException {
        return caches.closing(new RedisProcess(folder, named.serving(port, "--tls-auth-clients", clientCertificate)));
    }

    @Test
    void withoutATrustStoreTheJvmsDefaultContextVerifiesTheHost() throws Exception {
        RedisProcess redis = server("no");
        caches.assertUnavailable(url, "SSLHandshakeException");

        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(Path.of(named.pkcs12()).toFile(), Identity.PASSWORD.toCharArray()));
        SSLContext trusting = SSLContext.getInstance("TLS");
        trusting.init(null, trust.getTrustManagers(), null);
        SSLContext original = SSLContext.getDefault();
        SSLContext.setDefault(trusting);
        try {
            store(caches.open(url), KEY, "encrypted");
            assertEquals("encrypted", label(caches.open(redis.url()), KEY));
            caches.assertUnavailable("rediss://localhost:" + port, "matching localhost");
            caches.assertUnavailable("rediss://" + HOST + ":" + port, "matching IP address");
        } finally {
            SSLContext.setDefault(original);
        }
    }

    @Test
    void aTrustStoreAndAClientCertificateAreReadInEachForm() throws IOException {
        server("yes");
        caches.assertUnavailable(url, "is unavailable", "tls.trust-store", named.certificate());
        store(caches.open(url, "tls.trust-store", named.certificate(), "tls.key-store", named.both()), KEY, "mutual");
        Cache twoFiles = caches.open(
                url,
                "tls.trust-store",
                named.certificate(),
                "tls.key-store",
                named.certificate(),
                "tls.key",
                named.key());
        assertEquals("mutual", label(twoFiles, KEY));
        Cache pkcs12 = caches.open(
                url,
                "tls.trust-store",
                named.pkcs12(),
                "tls.trust-store-password",
                Identity.PASSWORD,
                "tls.key-store",
                named.pkcs12(),
                "tls.key-store-password",
                Identity.PASSWORD);
        assertEquals("mutual", label(pkcs12, KEY));
    }

    @Test
    void aFileThatCannotServeIsRefusedWhenTheCacheIsMade() {
        assertRefused(
                "there is no file",
                url,
                "tls.trust-store",
                folder.resolve("missing").toString());
        assertRefused("may need volley.cache.redis.tls.trust-store-password", url, "tls.trust-store", named.pkcs12());
        assertRefused(
                "password was incorrect", url, "tls.key-store", named.pkcs12(), "tls.key-store-password", "hunter2");
        assertRefused("must hold a PKCS #8 key", url, "tls.key-store", named.certificate());
        assertRefused("its certificate must be named", url, "tls.key", named.key());
        assertRefused("nothing would be encrypted", "redis://" + NAME, "tls.trust-store", named.certificate());
    }

    private void assertRefused(String reason, String url, String... settings) {
        String message = assertThrows(ConfigurationException.class, () -> caches.open(url, settings))
                .getMessage();
        assertTrue(message.contains(reason) && message.contains(settings[0]) && !message.contains("hunter2"), message);
    }

    @Test
    void burstsOfTwoHundredCallersAreAllHitsOnOneConnection() throws Exception {
        RedisProcess redis = server("no");
        Cache cache = caches.open(url, "tls.trust-store", named.certificate());
        cache.put(KEY, entry("kept", 4096, Long.MAX_VALUE), System.nanoTime());
        CyclicBarrier together = new CyclicBarrier(200);
        ExecutorService threads = Executors.newFixedThreadPool(200);
        try {
            for (int burst = 0; burst < 5; burst++) {
                Callable<String> read = () -> {
                    together.await();
                    return label(cache, KEY);
                };
                for (Future<String> found : threads.invokeAll(Collections.nCopies(200, read))) {
                    assertEquals("kept", found.get());
                }
            }
        } finally {
            threads.shutdownNow();
        }
        String stats = redis.admin().info("stats");
        assertTrue(stats.contains("total_connections_received:2\r"), "the cache's and the test's: " + stats);
        assertEquals(List.of(), caches.warnings);
    }

    @ParameterizedTest(name = "announcing \"{0}\", with a certificate for {1}")
    @CsvSource({
        "redis.test, dns:redis.test, redis.test",
        "'', dns:redis.test, redis.test",
        "redis.test, ip:127.0.0.1, 127.0.0.1"
    })
    void aClusterThatRedirectsToAddressesIsReached(String announced, String names, String seed) throws Exception {
        Identity identity = names.startsWith("dns") ? named : Identity.create(folder, names);
        List<RedisProcess> nodes = new ArrayList<>();
        List<Integer> ports = List.of(port, RedisProcess.freePort());
        for (int tlsPort : ports) {
            nodes.add(caches.closing(new RedisProcess(
                    folder,
                    identity.serving(
                            tlsPort,
                            "--tls-auth-clients",
                            "no",
                            "--cluster-enabled",
                            "yes",
                            "--tls-cluster",
                            "yes",
                            "--cluster-announce-hostname",
                            announced))));
        }
        Cluster cluster = new Cluster(nodes, ports, 2);
        Cache cache = caches.open("rediss://" + seed + ":" + port, "tls.trust-store", identity.certificate());
        store(cache, cluster.keyOn(0, "a"), "first");
        store(cache, cluster.keyOn(1, "a"), "second");

        CacheKey moving = cluster.keyOn(0, "moving");
        cluster.beginMove(moving, 0, 1);
        store(cache, moving, "sent on by ASK");
        cluster.endMove(moving, 0, 1);
        assertEquals(List.of("first", "second", "sent on by ASK"), labels(cache));
    }
}
