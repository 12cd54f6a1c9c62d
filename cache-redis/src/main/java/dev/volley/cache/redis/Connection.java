package dev.volley.cache.redis;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.lettuce.core.RedisException;
import io.lettuce.core.api.StatefulConnection;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.cluster.SlotHash;
import io.lettuce.core.cluster.api.StatefulRedisClusterConnection;
import io.lettuce.core.cluster.api.async.RedisClusterAsyncCommands;
import io.lettuce.core.cluster.models.partitions.RedisClusterNode;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One of Lettuce's connections, which all callers share. A server without a cluster is the primary of all slots. */
sealed interface Connection {
    StatefulConnection<byte[], byte[]> lettuce();

    /** Returns the commands that Lettuce routes by their key. */
    RedisClusterAsyncCommands<byte[], byte[]> commands();

    /** Returns the commands of one primary. */
    CompletableFuture<RedisClusterAsyncCommands<byte[], byte[]>> commandsAt(String primary);

    /** Returns the ID of the primary that holds the key, or null if a cluster has none for it. */
    @Nullable
    String primaryOf(byte[] key);

    /** Returns the slots of each primary that has any, by its ID. */
    Map<String, BitSet> primaries();

    /** Returns whether each slot has a primary. */
    static boolean coverAllSlots(Map<String, BitSet> primaries) {
        return primaries.values().stream().mapToInt(BitSet::cardinality).sum() >= SlotHash.SLOT_COUNT;
    }

    /** Returns the words that name a primary in the log, after the name of the whole. */
    String describe(String primary);

    /** A connection to one server. */
    record Single(StatefulRedisConnection<byte[], byte[]> lettuce) implements Connection {
        private static final String ID = "";

        @Override
        public RedisClusterAsyncCommands<byte[], byte[]> commands() {
            return lettuce.async();
        }

        @Override
        public CompletableFuture<RedisClusterAsyncCommands<byte[], byte[]>> commandsAt(String primary) {
            return completedFuture(commands());
        }

        @Override
        public String primaryOf(byte[] key) {
            return ID;
        }

        @Override
        public Map<String, BitSet> primaries() {
            BitSet all = new BitSet();
            all.set(0, SlotHash.SLOT_COUNT);
            return Map.of(ID, all);
        }

        @Override
        public String describe(String primary) {
            return "";
        }
    }

    /** A connection to each primary of a cluster. */
    record Cluster(StatefulRedisClusterConnection<byte[], byte[]> lettuce) implements Connection {
        @Override
        public RedisClusterAsyncCommands<byte[], byte[]> commands() {
            return lettuce.async();
        }

        @Override
        public CompletableFuture<RedisClusterAsyncCommands<byte[], byte[]>> commandsAt(String primary) {
            RedisClusterNode node = lettuce.getPartitions().getPartitionByNodeId(primary);
            if (node == null) {
                return CompletableFuture.failedFuture(new RedisException("The node has left the cluster"));
            }
            // Asking by address gives the connection that routed commands take. Asking by ID would open another.
            return lettuce.getConnectionAsync(
                            node.getUri().getHost(), node.getUri().getPort())
                    .thenApply(StatefulRedisConnection::async);
        }

        @Override
        public @Nullable String primaryOf(byte[] key) {
            RedisClusterNode node = lettuce.getPartitions().getMasterBySlot(SlotHash.getSlot(key));
            return node == null ? null : node.getNodeId();
        }

        @Override
        public Map<String, BitSet> primaries() {
            Map<String, BitSet> primaries = new HashMap<>();
            for (RedisClusterNode node : lettuce.getPartitions()) {
                if (node.is(RedisClusterNode.NodeFlag.UPSTREAM) && !node.hasNoSlots()) {
                    BitSet slots = new BitSet();
                    node.forEachSlot(slots::set);
                    primaries.put(node.getNodeId(), slots);
                }
            }
            return primaries;
        }

        @Override
        public String describe(String primary) {
            RedisClusterNode node = lettuce.getPartitions().getPartitionByNodeId(primary);
            return node == null
                    ? ""
                    : "(its shard "
                            + new RedisUrl.Address(
                                    node.getUri().getHost(), node.getUri().getPort()) + ") ";
        }
    }
}
