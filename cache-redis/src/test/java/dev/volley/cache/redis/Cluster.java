package dev.volley.cache.redis;

import static dev.volley.cache.redis.Fixtures.eventually;
import static dev.volley.cache.redis.Fixtures.redisKey;
import static dev.volley.cache.redis.RedisProcess.HOST;

import dev.volley.spi.CacheKey;
import io.lettuce.core.api.sync.RedisCommands;
import io.lettuce.core.cluster.SlotHash;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Primaries that share the slots evenly. */
final class Cluster {
    final List<RedisProcess> nodes = new ArrayList<>();
    private final int primaries;

    /** Takes servers that were started with a cluster enabled, and the ports they announce. Those beyond the primaries get no slots. */
    Cluster(List<RedisProcess> servers, List<Integer> ports, int primaries) {
        this.primaries = primaries;
        nodes.addAll(servers);
        for (int i = 0; i < nodes.size(); i++) {
            int index = i;
            if (i < primaries) {
                admin(i).clusterAddSlots(IntStream.range(0, SlotHash.SLOT_COUNT)
                        .filter(slot -> ownerOf(slot) == index)
                        .toArray());
            }
            admin(i).clusterSetConfigEpoch(i + 1);
        }
        for (int i = 0; i < nodes.size(); i++) {
            for (int j = 0; j < i; j++) {
                admin(i).clusterMeet(HOST, ports.get(j));
            }
        }
        eventually(() -> nodes.stream()
                .allMatch(node -> node.admin().clusterInfo().contains("cluster_state:ok")
                        && !node.admin().clusterNodes().contains("handshake")));
    }

    RedisCommands<String, String> admin(int index) {
        return nodes.get(index).admin();
    }

    int ownerOf(int slot) {
        return slot * primaries / SlotHash.SLOT_COUNT;
    }

    static int slotOf(CacheKey key) {
        return SlotHash.getSlot(redisKey(key));
    }

    /** Returns a key of that primary, and another for each name. */
    CacheKey keyOn(int primary, String name) {
        return IntStream.range(0, 1000)
                .mapToObj(i -> new CacheKey(name + i, ""))
                .filter(key -> ownerOf(slotOf(key)) == primary)
                .findFirst()
                .orElseThrow();
    }

    /** Starts to move the key's empty slot, after which its owner answers ASK. */
    void beginMove(CacheKey key, int from, int to) {
        admin(to).clusterSetSlotImporting(slotOf(key), admin(from).clusterMyId());
        admin(from).clusterSetSlotMigrating(slotOf(key), admin(to).clusterMyId());
    }

    /** Ends the move, after which the former owner answers MOVED. */
    void endMove(CacheKey key, int from, int to) {
        admin(to).clusterSetSlotNode(slotOf(key), admin(to).clusterMyId());
        admin(from).clusterSetSlotNode(slotOf(key), admin(to).clusterMyId());
    }
}
