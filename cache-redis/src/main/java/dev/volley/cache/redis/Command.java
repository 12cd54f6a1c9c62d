package dev.volley.cache.redis;

import io.lettuce.core.cluster.api.async.RedisClusterAsyncCommands;
import java.util.concurrent.CompletionStage;

/** An idempotent Redis command. Lettuce's cluster interface also works for a standalone server. */
interface Command<T> {
    CompletionStage<T> sendOn(RedisClusterAsyncCommands<byte[], byte[]> redis);
}
