package dev.volley.cache.redis;

import static dev.volley.cache.redis.Fixtures.KEY;
import static dev.volley.cache.redis.Fixtures.OTHER;
import static dev.volley.cache.redis.Fixtures.label;
import static dev.volley.cache.redis.Fixtures.labels;
import static dev.volley.cache.redis.Fixtures.store;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ConfigurationException;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheProvider;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import redis.clients.jedis.Jedis;

@Timeout(120)
class ConnectingTest {
    @RegisterExtension
    final Fixtures caches = new Fixtures();

    @TempDir
    Path folder;

    @Test
    void theProviderIsAvailableOnlyWithAUrl() {
        CacheProvider provider =
                ServiceLoader.load(CacheProvider.class).findFirst().orElseThrow();
        assertEquals("redis", provider.name());
        assertEquals(300, provider.priority());
        assertEquals(Optional.of("volley.cache.redis.url is not set"), provider.whyUnavailable(Settings.defaults()));
        Settings set = Settings.defaults().with(Map.of("volley.cache.redis.url", "redis://localhost"), "the test");
        assertEquals(Optional.empty(), provider.whyUnavailable(set));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            redis://host                  | false |     |        | host:6379      | 0
            REDISS://host:1/              | true  |     |        | host:1         | 0
            redis://:p%40s+s@my_host/12   | false |     | p@s+s  | my_host:6379   | 12
            redis://word@[::1]:7000       | false |     | word   | [::1]:7000     | 0
            redis://ann:a:/#@b@h1:1,h2    | false | ann | a:/#@b | h1:1,h2:6379   | 0
            redis://:@host                | false |     |        | host:6379      | 0
            """)
    void aUrlGivesTheServersAndCredentials(
            String text, boolean tls, String user, String password, String servers, int database) {
        RedisUrl url = RedisUrl.parse(text);
        assertEquals(new RedisUrl(tls, user, password, url.seeds(), database), url);
        assertEquals(servers, url.toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://:hunter2@host",
                "redis://:hunter2@",
                "redis://:hunter2",
                "redis://:hunter2@host:0",
                "redis://:hunter2@host:65536",
                "redis://:hunter2@host/one",
                "redis://:hunter2@host,",
                "redis://:%hunter2@host",
                "redis://host?password=hunter2"
            })
    void aBadUrlIsRefusedWithoutBeingRepeated(String url) {
        ConfigurationException error = assertThrows(ConfigurationException.class, () -> caches.open(url));
        assertTrue(error.getMessage().startsWith("Bad value for volley.cache.redis.url, from the test: expected"));
        assertFalse(error.getMessage().contains("hu"), error.getMessage());
        assertNull(error.getCause());
    }

    @Test
    void aPasswordOrAUserLetsItInAndAWrongOneIsReportedWithoutBeingShown() throws IOException {
        try (RedisProcess redis = new RedisProcess(folder, "--requirepass", "p@ss");
                Jedis admin = redis.admin()) {
            admin.auth("p@ss");
            String rules = "on >other ~volley:* +ping +select +cluster +time +eval +scan +type +unlink +get +set +pttl"
                    + " +pexpire +hget +hmget +hset +hdel +hlen +hscan";
            admin.aclSetUser("ann", rules.split(" ", -1));
            String address = RedisProcess.HOST + ":" + redis.port;
            store(caches.open("redis://:p%40ss@" + address + "/2"), KEY, "guarded");
            Cache ann = caches.open("redis://ann:other@" + address + "/2");
            store(ann, OTHER, "hers");
            ann.removeResource(OTHER);
            assertEquals(List.of("guarded"), labels(ann));
            ann.clear();
            assertEquals(List.of(), caches.warnings);

            assertUnavailable("redis://ann:hunter2@" + address, "it answered WRONGPASS");
            assertUnavailable("redis://" + address, "it answered NOAUTH");
        }
    }

    @Test
    void anErrorThatRepeatsThePasswordIsCutShortAndSeveralServersMustBeACluster() throws IOException {
        try (RedisProcess redis = new RedisProcess(folder, "--rename-command", "AUTH", "")) {
            assertUnavailable("redis://:hunter2@" + RedisProcess.HOST + ":" + redis.port, "it answered ERR");
            assertUnavailable(redis.url() + "," + RedisProcess.HOST + ":" + redis.port, "must form a cluster");
        }
    }

    @Test
    void tlsNeedsATrustedCertificateForTheHost() throws Exception {
        KeyStore keys = certificateForLoopbackAddress();
        int port = RedisProcess.freePort();
        SSLContext original = SSLContext.getDefault();
        try (RedisProcess redis = tlsServer(keys, port)) {
            String url = "rediss://" + RedisProcess.HOST + ":" + port;
            assertUnavailable(url, "SSLHandshakeException");

            TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
            trust.init(keys);
            SSLContext trusting = SSLContext.getInstance("TLS");
            trusting.init(null, trust.getTrustManagers(), null);
            SSLContext.setDefault(trusting);
            store(caches.open(url), KEY, "encrypted");
            assertEquals("encrypted", label(caches.open(redis.url()), KEY));
            assertUnavailable("rediss://localhost:" + port, "matching localhost");
        } finally {
            SSLContext.setDefault(original);
        }
    }

    private void assertUnavailable(String url, String reason) {
        caches.warnings.clear();
        try (Cache cache = caches.open(url)) {
            assertNull(cache.get(KEY));
            assertEquals(1, caches.warnings.size());
            String warning = caches.warnings.get(0);
            assertTrue(warning.contains(reason) && !warning.contains("hunter2"), warning);
        }
    }

    private KeyStore certificateForLoopbackAddress() throws Exception {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        String options = "-genkeypair -alias redis -keyalg EC -dname CN=redis -ext san=ip:127.0.0.1 -validity 2"
                + " -keystore keys.p12 -storepass secret -J-XX:TieredStopAtLevel=1";
        command.addAll(List.of(options.split(" ", -1)));
        assertEquals(
                0,
                new ProcessBuilder(command).directory(folder.toFile()).start().waitFor());
        return KeyStore.getInstance(folder.resolve("keys.p12").toFile(), "secret".toCharArray());
    }

    private RedisProcess tlsServer(KeyStore keys, int port) throws Exception {
        String certificate = pem("CERTIFICATE", keys.getCertificate("redis").getEncoded());
        String key =
                pem("PRIVATE KEY", keys.getKey("redis", "secret".toCharArray()).getEncoded());
        try {
            return new RedisProcess(
                    folder,
                    "--tls-port",
                    "" + port,
                    "--tls-auth-clients",
                    "no",
                    "--tls-cert-file",
                    certificate,
                    "--tls-key-file",
                    key);
        } catch (IOException e) {
            Assumptions.assumeFalse(e.getMessage().contains("Bad directive"), "this platform's binary lacks TLS");
            throw e;
        }
    }

    private String pem(String kind, byte[] encoded) throws IOException {
        String text = Base64.getMimeEncoder().encodeToString(encoded);
        return Files.writeString(
                        Files.createTempFile(folder, "tls", ".pem"),
                        "-----BEGIN " + kind + "-----\n" + text + "\n-----END " + kind + "-----\n")
                .toString();
    }
}
