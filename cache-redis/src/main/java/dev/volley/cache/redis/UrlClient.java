package dev.volley.cache.redis;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.cache.redis.RedisUrl.Address;
import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisCommandExecutionException;
import io.lettuce.core.RedisConnectionException;
import io.lettuce.core.RedisException;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SocketOptions;
import io.lettuce.core.TimeoutOptions;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.cluster.ClusterClientOptions;
import io.lettuce.core.cluster.ClusterTopologyRefreshOptions;
import io.lettuce.core.cluster.RedisClusterClient;
import io.lettuce.core.codec.ByteArrayCodec;
import io.lettuce.core.protocol.CommandEncoder;
import io.lettuce.core.protocol.ProtocolVersion;
import io.lettuce.core.resource.ClientResources;
import io.lettuce.core.resource.Delay;
import io.lettuce.core.resource.NettyCustomizer;
import io.lettuce.core.sentinel.api.StatefulRedisSentinelConnection;
import io.netty.channel.Channel;
import io.netty.handler.flush.FlushConsolidationHandler;
import io.netty.resolver.DefaultAddressResolverGroup;
import io.netty.util.HashedWheelTimer;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * Configures Lettuce for a URL. The URL need not say whether it names a cluster, because the first server to answer
 * is asked. Only the monitor's thread connects.
 */
final class UrlClient implements Client {
    private static final Duration LEAST_CONNECT_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration ONE_SECOND = Duration.ofSeconds(1);
    private static final Duration TOPOLOGY_PERIOD = Duration.ofSeconds(30);

    /** Enough keys that some lie on another shard, if there is one. */
    private static final int PROBED_KEYS = 32;

    private static final int COMMANDS_PER_WRITE = 64;
    private static final int ATTEMPTS_FOR_A_REASON = 6;

    /** The credentials for the Sentinels, which may differ from those for the Redis servers. */
    record SentinelLogin(@Nullable String user, @Nullable String password) {}

    private final RedisUrl url;
    private final SentinelLogin sentinelLogin;
    private final Tls tls;
    private final Layout layout;
    private final Duration connectTimeout;

    /** Lettuce's own timer ticks every 100 ms, which would spend much of a caller's timeout before a reconnect. */
    private final HashedWheelTimer timer = new HashedWheelTimer(threads("timer"), 25, MILLISECONDS);

    private final ClientResources resources;
    private final RedisClient single;
    private volatile @Nullable RedisClusterClient cluster;
    private @Nullable StatefulRedisSentinelConnection<String, String> sentinel;
    private List<?> connectedAt = List.of();

    UrlClient(RedisUrl url, SentinelLogin sentinelLogin, Tls tls, Layout layout, Duration timeout) {
        this.url = url;
        this.sentinelLogin = sentinelLogin;
        this.tls = tls;
        this.layout = layout;
        connectTimeout = Collections.max(List.of(timeout, LEAST_CONNECT_TIMEOUT));
        resources = ClientResources.builder()
                .ioThreadPoolSize(2)
                .computationThreadPoolSize(2)
                .threadFactoryProvider(UrlClient::threads)
                .timer(timer)
                // The JVM's resolver, so that names mean what they mean to the rest of the application.
                .addressResolverGroup(DefaultAddressResolverGroup.INSTANCE)
                .reconnectDelay(Delay.exponential(Duration.ZERO, ONE_SECOND, 2, MILLISECONDS))
                .nettyCustomizer(new NettyCustomizer() {
                    @Override
                    public void afterChannelInitialized(Channel channel) {
                        // Lettuce flushes each command. This sends those that callers have queued with one write.
                        channel.pipeline()
                                .addBefore(
                                        channel.pipeline()
                                                .context(CommandEncoder.class)
                                                .name(),
                                        "flush",
                                        new FlushConsolidationHandler(COMMANDS_PER_WRITE, true));
                        tls.secure(channel);
                    }
                })
                .build();
        single = RedisClient.create(resources);
        single.setOptions(options());
    }

    private static ThreadFactory threads(String pool) {
        return new DefaultThreadFactory("volley-cache-redis-" + pool, true);
    }

    private ClientOptions options() {
        return ClientOptions.builder()
                .protocolVersion(ProtocolVersion.RESP2)
                .disconnectedBehavior(ClientOptions.DisconnectedBehavior.REJECT_COMMANDS)
                .timeoutOptions(TimeoutOptions.builder().timeoutCommands(false).build())
                .socketOptions(SocketOptions.builder()
                        .connectTimeout(connectTimeout)
                        .keepAlive(true)
                        .build())
                .build();
    }

    @Override
    public Connection connect() throws IOException {
        if (cluster == null) {
            List<?> location = locate();
            StatefulRedisConnection<byte[], byte[]> first = connectToAnySeed();
            boolean alone = false;
            try {
                alone = url.primaryName() != null || !isInCluster(first);
            } finally {
                if (!alone) {
                    first.close();
                }
            }
            if (alone) {
                connectedAt = location;
                return new Connection.Single(first);
            }
        }
        return new Connection.Cluster(clusterClient().connect(ByteArrayCodec.INSTANCE));
    }

    private StatefulRedisConnection<byte[], byte[]> connectToAnySeed() {
        List<RedisURI> uris = url.primaryName() != null ? List.of(sentinelUri(url.primaryName())) : seedUris();
        for (int i = 0; ; i++) {
            try {
                return connectTo(uris.get(i));
            } catch (RedisException e) {
                if (i == uris.size() - 1) {
                    throw e;
                }
            }
        }
    }

    /**
     * Connects, and retries if the failure has no reason. When a server rejects the handshake, Lettuce sometimes
     * reports only that the connection was closed, and another attempt then gets the server's error.
     */
    private StatefulRedisConnection<byte[], byte[]> connectTo(RedisURI uri) {
        for (int attempt = 1; ; attempt++) {
            try {
                return single.connect(ByteArrayCodec.INSTANCE, uri);
            } catch (RedisException e) {
                Throwable root = e;
                while (root.getCause() != null) {
                    root = root.getCause();
                }
                boolean reasonLost = root instanceof IllegalStateException || root instanceof RedisConnectionException;
                if (!reasonLost || attempt == ATTEMPTS_FOR_A_REASON) {
                    throw e;
                }
            }
        }
    }

    private boolean isInCluster(StatefulRedisConnection<byte[], byte[]> server) throws IOException {
        try {
            tls.learnNames(server.sync().clusterNodes());
            return true;
        } catch (RedisCommandExecutionException e) {
            String answer = "CLUSTER NODES is answered " + ErrorReply.of(e).code();
            if (url.seeds().size() > 1) {
                // Falling back from one standalone server to another would split the cache, and lose removals.
                throw new IOException("several servers must form a cluster, but " + answer);
            } else if (!String.valueOf(e.getMessage()).contains("cluster support disabled") && redirects(server)) {
                throw new IOException("it is part of a cluster whose other servers cannot be found, as " + answer);
            }
            return false;
        }
    }

    private boolean redirects(StatefulRedisConnection<byte[], byte[]> server) throws IOException {
        try {
            for (int i = 0; i < PROBED_KEYS; i++) {
                server.sync().pttl(layout.key("probe" + i));
            }
            return false;
        } catch (RedisCommandExecutionException e) {
            ErrorReply errorReply = ErrorReply.of(e);
            if (errorReply.code().equals("MOVED")) {
                return true;
            }
            throw errorReply;
        }
    }

    private RedisClusterClient clusterClient() {
        RedisClusterClient client = cluster;
        if (client == null) {
            client = RedisClusterClient.create(resources, seedUris());
            client.setOptions(ClusterClientOptions.builder(options())
                    // A slot can move to a new server before the client has heard of that server.
                    .validateClusterNodeMembership(false)
                    .topologyRefreshOptions(ClusterTopologyRefreshOptions.builder()
                            .enablePeriodicRefresh(TOPOLOGY_PERIOD)
                            .adaptiveRefreshTriggersTimeout(ONE_SECOND)
                            .build())
                    .build());
            cluster = client;
        }
        return client;
    }

    private List<RedisURI> seedUris() {
        return url.seeds().stream()
                .map(seed -> uri(url.user(), url.password())
                        .withHost(seed.host())
                        .withPort(seed.port())
                        .withDatabase(url.database())
                        .build())
                .toList();
    }

    private RedisURI sentinelUri(String primaryName) {
        RedisURI.Builder uri = uri(url.user(), url.password())
                .withSentinelMasterId(primaryName)
                .withDatabase(url.database());
        for (Address seed : url.seeds()) {
            uri.withSentinel(uri(sentinelLogin.user(), sentinelLogin.password())
                    .withHost(seed.host())
                    .withPort(seed.port())
                    .build());
        }
        return uri.build();
    }

    private RedisURI.Builder uri(@Nullable String user, @Nullable String password) {
        RedisURI.Builder uri = RedisURI.builder().withSsl(url.tls()).withTimeout(connectTimeout);
        if (password == null) {
            return uri;
        }
        return user == null
                ? uri.withPassword(password.toCharArray())
                : uri.withAuthentication(user, password.toCharArray());
    }

    @Override
    public CompletableFuture<?> refreshTopology(Connection inUse) {
        RedisClusterClient client = cluster;
        if (client == null) {
            return completedFuture(null);
        }
        if (url.tls()) {
            for (String primary : inUse.primaries().keySet()) {
                var unused = inUse.commandsAt(primary)
                        .thenCompose(redis -> redis.clusterNodes())
                        .thenAccept(tls::learnNames);
            }
        }
        return client.refreshPartitionsAsync().toCompletableFuture();
    }

    @Override
    public boolean hasMoved() {
        List<?> location = cluster == null ? locate() : List.of();
        return !location.isEmpty() && Collections.disjoint(location, connectedAt);
    }

    /** Returns the addresses that Sentinel or the name service gives for the server, or none if it gives no answer. */
    private List<?> locate() {
        try {
            if (url.primaryName() == null) {
                return List.of(InetAddress.getAllByName(url.seeds().get(0).host()));
            }
            if (sentinel == null) {
                sentinel = single.connectSentinel(sentinelUri(url.primaryName()));
            }
            Object address = sentinel.sync().getMasterAddrByName(url.primaryName());
            return address == null ? List.of() : List.of(address);
        } catch (UnknownHostException | RedisException e) {
            if (sentinel != null) {
                // The next attempt asks whichever Sentinel answers then.
                sentinel.close();
                sentinel = null;
            }
            return List.of();
        }
    }

    @Override
    public void close() {
        RedisClusterClient client = cluster;
        try {
            if (client != null) {
                client.shutdown(0, 1, SECONDS);
            }
            single.shutdown(0, 1, SECONDS);
        } finally {
            resources.shutdown(0, 1, SECONDS).awaitUninterruptibly(2, SECONDS);
            timer.stop();
        }
    }
}
