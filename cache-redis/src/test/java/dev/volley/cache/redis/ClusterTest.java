package dev.volley.cache.redis;

import static dev.volley.cache.redis.Fixtures.entry;
import static dev.volley.cache.redis.Fixtures.eventually;
import static dev.volley.cache.redis.Fixtures.label;
import static dev.volley.cache.redis.Fixtures.labels;
import static dev.volley.cache.redis.Fixtures.redisKey;
import static dev.volley.cache.redis.Fixtures.store;
import static dev.volley.cache.redis.RedisProcess.HOST;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.spi.Cache;
import dev.volley.spi.CacheKey;
import dev.volley.spi.Settings;
import io.lettuce.core.AclSetuserArgs;
import io.lettuce.core.cluster.RedisClusterClient;
import io.lettuce.core.cluster.SlotHash;
import io.lettuce.core.protocol.CommandType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Few and long stories, since a cluster takes seconds to form. */
@Timeout(120)
class ClusterTest {
    @TempDir
    Path folder;

    @RegisterExtension
    final Fixtures caches = new Fixtures();

    private Cluster cluster;

    private void form(int servers, int primaries) throws IOException {
        List<RedisProcess> nodes = new ArrayList<>();
        for (int i = 0; i < servers; i++) {
            // With this timeout, a replica takes over only when the test says so.
            nodes.add(caches.closing(
                    new RedisProcess(folder, "--cluster-enabled", "yes", "--cluster-node-timeout", "600000")));
        }
        cluster = new Cluster(nodes, nodes.stream().map(node -> node.port).toList(), primaries);
    }

    @Test
    void entriesSpreadOverTheClusterFollowAMigrationAndAreClearedWhollyOrWithAnError() throws IOException {
        form(2, 2);
        String deadSeed = HOST + ":" + RedisProcess.freePort();
        Cache cache = caches.open(cluster.nodes.get(0).url() + "," + deadSeed);
        spread(cache);
        migrate(cache);
        assertEquals(List.of(), caches.warnings);
        denyTheClusterCommand(cache);
    }

    private void spread(Cache cache) {
        for (int i = 0; i < 100; i++) {
            cache.put(new CacheKey("r" + i / 2, "" + i), entry("e" + i), System.nanoTime());
        }
        cache.flush();
        assertTrue(cluster.admin(0).dbsize() > 0 && cluster.admin(1).dbsize() > 0);
        Settings patient = Settings.defaults().with(Map.of("volley.cache.redis.timeout", "20s"), "the test");
        try (RedisClusterClient client =
                        RedisClusterClient.create(cluster.nodes.get(1).url());
                Cache other = RedisCaches.create(client, patient)) {
            assertEquals(100, labels(other).size());
            for (int i = 0; i < 10; i++) {
                other.removeResource(new CacheKey("r" + i, ""));
            }
            assertEquals(80, labels(cache).size());
            cache.clear();
            assertEquals(List.of(), labels(other));
        }
    }

    private void migrate(Cache cache) {
        CacheKey key = cluster.keyOn(0, "moving");
        cluster.beginMove(key, 0, 1);
        store(cache, key, "sent on by ASK");
        assertEquals(1, cluster.admin(1).clusterCountKeysInSlot(Cluster.slotOf(key)));
        cluster.endMove(key, 0, 1);
        assertEquals("sent on by ASK", label(cache, key));
    }

    private void denyTheClusterCommand(Cache connectedBefore) {
        List<CacheKey> keys = List.of(cluster.keyOn(0, "denied"), cluster.keyOn(1, "denied"));
        keys.forEach(key -> store(connectedBefore, key, "outdated"));
        cluster.nodes.forEach(
                node -> node.admin().aclSetuser("default", AclSetuserArgs.Builder.removeCommand(CommandType.CLUSTER)));

        Cache connectedAfter = caches.open(cluster.nodes.get(0).url());
        for (Cache cache : List.of(connectedAfter, connectedBefore)) {
            assertThrows(UncheckedIOException.class, cache::clear);
            keys.forEach(key -> assertNull(cache.get(key)));
        }
        assertTrue(caches.hasWarned("CLUSTER NODES is answered NOPERM"), caches.warnings.toString());
    }

    @Test
    void twoShardsGoOnWhileTheThirdIsDeadAndItsReplicaBringsNoRemovedEntryBack() throws Exception {
        form(4, 3);
        // The hardest one to lose is the shard with the note of a clear, which each put reads.
        int dying = cluster.ownerOf(SlotHash.getSlot("volley:v1:cleared"));
        List<Integer> living =
                IntStream.range(0, 3).filter(i -> i != dying).boxed().toList();
        RedisProcess replica = cluster.nodes.get(3);
        replica.admin().clusterReplicate(cluster.admin(dying).clusterMyId());
        replica.awaitReplication();
        Cache cache = caches.open(cluster.nodes.get(dying).url());
        CacheKey removed = cluster.keyOn(dying, "removed");
        CacheKey kept = cluster.keyOn(dying, "kept");
        store(cache, removed, "outdated");
        store(cache, kept, "kept");
        living.forEach(shard -> store(cache, cluster.keyOn(shard, "old"), "old"));
        eventually(() -> replica.admin().dbsize() == 2);

        cluster.nodes.get(dying).close();
        cache.removeResource(removed);
        eventually(() -> {
            assertNull(cache.get(kept));
            living.forEach(shard -> assertEquals("old", label(cache, cluster.keyOn(shard, "old"))));
            return caches.hasWarned(cluster.nodes.get(dying).port + ") is unavailable");
        });
        for (int shard : living) {
            store(cache, cluster.keyOn(shard, "new"), "new");
            cache.removeResource(cluster.keyOn(shard, "old"));
            assertFalse(cluster.admin(shard).hexists(redisKey(cluster.keyOn(shard, "old")), "e:"));
        }
        assertThrows(UncheckedIOException.class, () -> labels(cache));

        replica.admin().clusterFailover(false, true);
        eventually(() -> {
            boolean resumed = cache.get(kept) != null;
            assertNull(cache.get(removed));
            return resumed;
        });
        Cache other = caches.open(replica.url());
        eventually(() -> other.get(kept) != null && other.get(removed) == null);

        aClearReachesTheOtherShardsWhileOneIsDead(cache, living.get(0), living.get(1));
    }

    private void aClearReachesTheOtherShardsWhileOneIsDead(Cache cache, int dead, int living) {
        cluster.nodes.get(dead).close();
        assertThrows(UncheckedIOException.class, cache::clear);
        assertEquals(0, cluster.admin(living).exists(redisKey(cluster.keyOn(living, "new"))));
        store(cache, cluster.keyOn(living, "new"), "stored while a clear is owed elsewhere");
    }
}
