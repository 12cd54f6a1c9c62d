package dev.volley.cache.redis;

import static java.util.Objects.requireNonNull;

import dev.volley.spi.Cache;
import dev.volley.spi.Settings;
import io.lettuce.core.RedisClient;
import io.lettuce.core.cluster.RedisClusterClient;
import io.lettuce.core.codec.ByteArrayCodec;
import java.util.concurrent.CompletableFuture;

/**
 * Makes a cache on the application's own Lettuce client, for a queue's builder. The client decides the servers,
 * credentials and TLS. The cache opens its own connection, and closes that but never the client.
 *
 * <p>Of the settings, those under {@code volley.cache.redis} named {@code prefix}, {@code timeout}, {@code max-ttl} and
 * {@code max-entry-size} are read. {@link Settings#defaults} leaves them at their defaults.
 */
public final class RedisCaches {
    private static final String NAME = "The Redis cache on the application's client";

    private RedisCaches() {}

    /** Returns a cache on one server, or on Sentinel's primary. The client must have been created with a URI. */
    public static Cache create(RedisClient client, Settings settings) {
        requireNonNull(client, "client");
        return create(settings, () -> new Connection.Single(client.connect(ByteArrayCodec.INSTANCE)));
    }

    /** Returns a cache on a cluster. It makes the client refresh its topology while a shard is failing. */
    public static Cache create(RedisClusterClient client, Settings settings) {
        requireNonNull(client, "client");
        return create(settings, new Client() {
            @Override
            public Connection connect() {
                return new Connection.Cluster(client.connect(ByteArrayCodec.INSTANCE));
            }

            @Override
            public CompletableFuture<?> refreshTopology(Connection inUse) {
                return client.refreshPartitionsAsync().toCompletableFuture();
            }
        });
    }

    private static Cache create(Settings settings, Client client) {
        return new RedisCache(
                client, RedisCacheProvider.layout(settings), RedisCacheProvider.timeout(settings), new Log(NAME));
    }
}
