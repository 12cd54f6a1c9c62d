package dev.volley.cache.redis;

import io.lettuce.core.cluster.api.async.RedisClusterAsyncCommands;
import java.util.concurrent.CompletionStage;

/** A command that is safe to send twice. The interface it is sent through also serves a server without a cluster. */
interface Command<T> {
    CompletionStage<T> sendOn(RedisClusterAsyncCommands<byte[], byte[]> redis);
}
