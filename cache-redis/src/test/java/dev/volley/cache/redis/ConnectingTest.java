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
import dev.volley.spi.Lease;
import dev.volley.spi.Settings;
import io.lettuce.core.RedisClient;
import io.lettuce.core.api.StatefulRedisConnection;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
            redis-sentinel://a,b:1#main   | false |     |        | a:26379,b:1#main | 0
            rediss-sentinel://:#@a/3#m-1  | true  |     | #      | a:26379#m-1    | 3
            """)
    void aUrlGivesTheServersAndCredentials(
            String text, boolean tls, String user, String password, String servers, int database) {
        RedisUrl url = RedisUrl.parse(text);
        assertEquals(new RedisUrl(tls, user, password, url.seeds(), database, url.primaryName()), url);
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
                "redis://:hunter2@host#main",
                "redis-sentinel://:hunter2@host",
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
        String ann = "--user ann on >other ~volley:* +ping +select +cluster +time +eval +scan +type +unlink +get +set"
                + " +pttl +pexpire +hget +hmget +hset +hdel +hlen +hscan";
        String bob = ann.replace("ann", "bob").replace(" +cluster", "");
        try (RedisProcess redis = new RedisProcess(folder, ("--requirepass p@ss " + ann + " " + bob).split(" ", -1))) {
            String address = RedisProcess.HOST + ":" + redis.port;
            store(caches.open("redis://:p%40ss@" + address + "/2"), KEY, "guarded");
            assertEquals("guarded", label(caches.open("redis://bob:other@" + address + "/2"), KEY));
            Cache hers = caches.open("redis://ann:other@" + address + "/2");
            ((Lease.Granted) hers.lease(OTHER, Duration.ofMinutes(1))).release(Lease.Outcome.UNSHAREABLE);
            store(hers, OTHER, "hers");
            hers.removeResource(OTHER);
            assertEquals(List.of("guarded"), labels(hers));
            hers.clear();
            assertEquals(List.of(), caches.warnings);

            caches.assertUnavailable("redis://ann:hunter2@" + address, "it answered WRONGPASS");
            caches.assertUnavailable("redis://" + address, "it answered NOAUTH");
        }
    }

    @Test
    void anErrorThatRepeatsThePasswordIsCutShortAndSeveralServersMustBeACluster() throws IOException {
        try (RedisProcess redis = new RedisProcess(folder, "--rename-command", "AUTH", "")) {
            caches.assertUnavailable("redis://:hunter2@" + RedisProcess.HOST + ":" + redis.port, "it answered ERR");
            caches.assertUnavailable(redis.url() + "," + RedisProcess.HOST + ":" + redis.port, "must form a cluster");
        }
    }

    @Test
    void theApplicationsOwnClientServesAndOutlivesTheCache() throws IOException {
        RedisProcess redis = caches.closing(new RedisProcess(folder));
        RedisClient client = caches.closing(RedisClient.create(redis.url()));
        Settings settings = Settings.defaults().with(Map.of("volley.cache.redis.timeout", "20s"), "the test");
        Cache cache = RedisCaches.create(client, settings);
        try (cache) {
            store(cache, KEY, "shared");
            assertEquals("shared", label(caches.open(redis.url()), KEY));
            cache.clear();
            assertEquals(List.of(), labels(cache));
        }
        try (StatefulRedisConnection<String, String> connection = client.connect()) {
            assertEquals("PONG", connection.sync().ping());
        }
    }
}
