package dev.volley.cache.redis;

import static dev.volley.cache.redis.Fixtures.KEY;
import static dev.volley.cache.redis.Fixtures.NAME;
import static dev.volley.cache.redis.Fixtures.OTHER;
import static dev.volley.cache.redis.Fixtures.entry;
import static dev.volley.cache.redis.Fixtures.eventually;
import static dev.volley.cache.redis.Fixtures.label;
import static dev.volley.cache.redis.Fixtures.redisKey;
import static dev.volley.cache.redis.Fixtures.store;
import static dev.volley.cache.redis.RedisProcess.HOST;

import dev.volley.spi.Cache;
import io.lettuce.core.RedisException;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A primary and a replica, without a cluster. */
@Timeout(120)
class FailoverTest {
    @TempDir
    Path folder;

    @RegisterExtension
    final Fixtures caches = new Fixtures();

    @ParameterizedTest
    @ValueSource(strings = {"is demoted", "dies", "carries on"})
    void storingFollowsANameToThePromotedReplicaWhenTheFormerPrimary(String fate) throws IOException {
        RedisProcess first = caches.closing(new RedisProcess(folder));
        RedisProcess second = caches.closing(new RedisProcess(folder, "127.0.0.2", first.port));
        second.follow(first);
        Cache cache = caches.open("redis://" + NAME + ":" + first.port);
        store(cache, KEY, "before");

        second.admin().replicaofNoOne();
        Fixtures.resolveNameTo("127.0.0.2");
        switch (fate) {
            case "is demoted" -> first.follow(second);
            case "dies" -> first.close();
            default -> {}
        }
        assertStoringReaches(second, cache);
    }

    @Test
    void storingFollowsALoadBalancerThatLeavesOpenConnectionsOnTheDemotedPrimary() throws IOException {
        RedisProcess first = caches.closing(new RedisProcess(folder));
        RedisProcess second = caches.closing(new RedisProcess(folder));
        TcpProxy proxy = caches.closing(new TcpProxy(first.port));
        Cache cache = caches.open(proxy.url());
        store(cache, KEY, "before");

        proxy.sendNewConnectionsTo(second.port);
        first.follow(second);
        assertStoringReaches(second, cache);
    }

    @Test
    void sentinelLeadsToThePrimaryThroughAFailoverThatLostARemoval() throws IOException {
        RedisProcess first = caches.closing(new RedisProcess(folder));
        RedisProcess second = caches.closing(new RedisProcess(folder));
        second.follow(first);
        RedisProcess sentinel = caches.closing(RedisProcess.sentinel(folder, """
                requirepass watching
                sentinel monitor main %s %d 1
                sentinel failover-timeout main 60000
                """.formatted(HOST, first.port)));
        String url =
                "redis-sentinel://" + HOST + ":" + RedisProcess.freePort() + "," + HOST + ":" + sentinel.port + "#main";
        caches.assertUnavailable(url, "WRONGPASS", "sentinel-password", "hunter2");
        Cache cache = caches.open(url, "sentinel-password", "watching");
        store(cache, KEY, "outdated");
        eventually(() -> second.admin().hexists(redisKey(KEY), "e:"));

        var control = sentinel.asSentinel("watching");
        eventually(() ->
                control.replicas("main").stream().anyMatch(replica -> "ok".equals(replica.get("master-link-status"))));
        // From here on the replica misses what the primary is told.
        second.admin().replicaofNoOne();
        cache.removeResource(KEY);
        control.failover("main");

        assertStoringReaches(second, cache);
        eventually(() -> !second.admin().hexists(redisKey(KEY), "e:"));
    }

    /** No removal is made here, as in a queue that only reads from its origins. */
    private static void assertStoringReaches(RedisProcess promoted, Cache cache) {
        eventually(() -> {
            cache.put(OTHER, entry("after"), System.nanoTime());
            try {
                return promoted.admin().exists(redisKey(OTHER)) == 1;
            } catch (RedisException closedBySentinel) {
                return false;
            }
        });
        eventually(() -> "after".equals(label(cache, OTHER)));
    }
}
