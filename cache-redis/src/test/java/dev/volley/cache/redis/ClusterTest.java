package dev.volley.cache.redis;

import static dev.volley.cache.redis.Fixtures.entry;
import static dev.volley.cache.redis.Fixtures.eventually;
import static dev.volley.cache.redis.Fixtures.label;
import static dev.volley.cache.redis.Fixtures.labels;
import static dev.volley.cache.redis.Fixtures.redisKey;
import static dev.volley.cache.redis.Fixtures.store;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.spi.Cache;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.args.ClusterFailoverOption;
import redis.clients.jedis.util.JedisClusterCRC16;

/** Two primaries and a replica. */
@Timeout(120)
class ClusterTest {
    private final List<RedisProcess> nodes = new ArrayList<>();

    @RegisterExtension
    final Fixtures caches = new Fixtures();

    @AfterEach
    void stopCluster() {
        nodes.forEach(RedisProcess::close);
    }

    /** One story, since a cluster takes seconds to form. */
    @Test
    void entriesSpreadOverTheClusterAndFollowAMigrationAndAFailover(@TempDir Path folder) throws IOException {
        for (int i = 0; i < 3; i++) {
            nodes.add(new RedisProcess(folder, "--cluster-enabled", "yes"));
        }
        try (Jedis first = nodes.get(0).admin();
                Jedis second = nodes.get(1).admin();
                Jedis replica = nodes.get(2).admin()) {
            form(first, second, replica);
            String deadSeed = RedisProcess.HOST + ":" + RedisProcess.freePort();
            Cache cache = caches.open(nodes.get(0).url() + "," + deadSeed);
            spread(cache, first, second);
            migrate(cache, first, second);
            assertEquals(List.of(), caches.warnings);

            nodes.get(0).close();
            assertNull(cache.get(keyOfTheFirst(1)));
            replica.clusterFailover(ClusterFailoverOption.TAKEOVER);
            store(cache, keyOfTheFirst(1), "on the former replica");
            assertTrue(replica.exists(redisKey(keyOfTheFirst(1))));
        }
    }

    private void form(Jedis first, Jedis second, Jedis replica) {
        first.clusterAddSlots(IntStream.range(0, 8192).toArray());
        second.clusterAddSlots(IntStream.range(8192, 16_384).toArray());
        List<Jedis> all = List.of(first, second, replica);
        for (int i = 0; i < all.size(); i++) {
            all.get(i).clusterSetConfigEpoch(i + 1);
        }
        for (int i = 0; i < all.size(); i++) {
            all.get(i).clusterMeet(RedisProcess.HOST, nodes.get((i + 1) % 3).port);
        }
        eventually(() -> all.stream().allMatch(node -> node.clusterInfo().contains("cluster_state:ok")));
        replica.clusterReplicate(first.clusterMyId());
        eventually(() -> first.clusterNodes().contains("slave"));
    }

    private void spread(Cache cache, Jedis first, Jedis second) {
        for (int i = 0; i < 100; i++) {
            cache.put(new CacheKey("r" + i / 2, "" + i), entry("e" + i), System.nanoTime());
        }
        cache.flush();
        assertTrue(first.dbSize() > 0 && second.dbSize() > 0);
        Cache other = caches.open(nodes.get(1).url());
        assertEquals(100, labels(other).size());
        for (int i = 0; i < 10; i++) {
            other.removeResource(new CacheKey("r" + i, ""));
        }
        assertEquals(80, labels(cache).size());
        cache.clear();
        assertEquals(List.of(), labels(other));
    }

    private static void migrate(Cache cache, Jedis from, Jedis to) {
        CacheKey key = keyOfTheFirst(0);
        int slot = JedisClusterCRC16.getSlot(redisKey(key));
        to.clusterSetSlotImporting(slot, from.clusterMyId());
        from.clusterSetSlotMigrating(slot, to.clusterMyId());
        store(cache, key, "sent on by ASK");
        assertEquals(1, to.clusterCountKeysInSlot(slot));
        to.clusterSetSlotNode(slot, to.clusterMyId());
        from.clusterSetSlotNode(slot, to.clusterMyId());
        assertEquals("sent on by ASK", label(cache, key));
    }

    private static CacheKey keyOfTheFirst(int index) {
        return IntStream.range(0, 100)
                .mapToObj(i -> new CacheKey("moving " + i, ""))
                .filter(key -> JedisClusterCRC16.getSlot(redisKey(key)) < 8192)
                .toList()
                .get(index);
    }
}
