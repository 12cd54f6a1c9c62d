package dev.volley.benchmarks;

import static dev.volley.benchmarks.RedisServers.HOST;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.benchmarks.clients.Client;
import dev.volley.engine.Volley;
import io.lettuce.core.AbstractRedisClient;
import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SslOptions;
import io.lettuce.core.TimeoutOptions;
import io.lettuce.core.api.StatefulConnection;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.async.RedisStringAsyncCommands;
import io.lettuce.core.cluster.ClusterClientOptions;
import io.lettuce.core.cluster.RedisClusterClient;
import io.lettuce.core.cluster.api.StatefulRedisClusterConnection;
import io.lettuce.core.codec.ByteArrayCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.UnifiedJedis;

/**
 * What benchmarks/redis starts: a queue's hits in Redis beside bare GETs of the same size, by Lettuce and by Jedis's
 * default pool. The three take turns in one JVM. It exits with 1 if a timed request was no hit.
 */
final class RedisHits {
    private static final List<String> KINDS = List.of("single", "tls", "cluster");
    private static final int URLS = 2_000;
    private static final int WARM_UP_ROUNDS = 6;
    private static final int ROUNDS = 9;
    private static final long ROUND_NANOS = 300_000_000;
    private static final ExecutorService CALLERS = Executors.newCachedThreadPool();

    private final String kind;
    private final int port;
    private final boolean tls;
    private final boolean cluster;
    private final TrustManagerFactory trust;
    private final String prefix;
    private final Urls urls;

    private RedisHits(String kind, RedisServers servers, String prefix) throws Exception {
        this.kind = kind;
        this.prefix = prefix;
        tls = kind.equals("tls");
        cluster = kind.equals("cluster");
        port = tls ? servers.tls() : cluster ? servers.cluster() : servers.single();
        trust = servers.trust();
        urls = Urls.random(prefix, URLS, 1);
    }

    public static void main(String[] args) throws Exception {
        List<String> kinds = args.length == 0 ? KINDS : List.of(args);
        if (!KINDS.containsAll(kinds)) {
            System.err.println("Usage: benchmarks/redis [--no-build] [single] [tls] [cluster]");
            System.exit(2);
        }
        int status = 1;
        try {
            Workspace workspace = new Workspace();
            Nginx nginx = Nginx.start(workspace);
            String prefix = new Origin(nginx.port(), nginx.log()).prefix(Workload.MEMORY_HITS);
            RedisServers servers = new RedisServers(workspace);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, servers.trust().getTrustManagers(), null);
            SSLContext.setDefault(context);
            System.out.println(
                    "| Redis | Callers | Hits | Lettuce's GET | Ratio | Jedis's GET | Slowest call of each |");
            System.out.println("|---|--:|--:|--:|--:|--:|--:|");
            long misses = 0;
            for (String kind : kinds) {
                misses += new RedisHits(kind, servers, prefix).measure();
            }
            System.out.println("\nTimed requests that went to the origin: " + misses);
            status = misses == 0 ? 0 : 1;
        } catch (Exception e) {
            System.err.println("The run failed: " + e);
        }
        System.exit(status);
    }

    /** Prints the rows, and returns the number of misses. */
    private long measure() throws Exception {
        try (RequestQueue queue = Volley.builder()
                        .set("volley.cache.redis.url", (tls ? "rediss://" : "redis://") + HOST + ":" + port)
                        .build();
                AbstractRedisClient client = lettuce();
                UnifiedJedis jedis = jedis();
                StatefulConnection<byte[], byte[]> connection = client instanceof RedisClusterClient many
                        ? many.connect(ByteArrayCodec.INSTANCE)
                        : ((RedisClient) client).connect(ByteArrayCodec.INSTANCE)) {
            RedisStringAsyncCommands<byte[], byte[]> lettuce =
                    connection instanceof StatefulRedisClusterConnection<byte[], byte[]> routed
                            ? routed.async()
                            : ((StatefulRedisConnection<byte[], byte[]>) connection).async();
            List<Function<String, byte[]>> contestants = List.of(
                    url -> queue.send(Request.get(url, byte[].class)).result(),
                    url -> lettuce.get(url.getBytes(UTF_8))
                            .toCompletableFuture()
                            .join(),
                    url -> jedis.get(url.getBytes(UTF_8)));
            for (int i = 0; i < URLS; i++) {
                jedis.set((prefix + i).getBytes(UTF_8), contestants.get(0).apply(prefix + i));
            }
            long misses = 0;
            for (int callers : List.of(16, 200)) {
                turns(contestants, callers, WARM_UP_ROUNDS);
                misses -= queue.cache().count(Response.Source.NETWORK);
                print(callers, turns(contestants, callers, ROUNDS));
                misses += queue.cache().count(Response.Source.NETWORK);
            }
            return misses;
        }
    }

    /** Without a timer for each command, as the cache has it. */
    private AbstractRedisClient lettuce() {
        RedisURI uri = RedisURI.Builder.redis(HOST, port).withSsl(tls).build();
        ClientOptions options = ClientOptions.builder()
                .timeoutOptions(TimeoutOptions.builder().timeoutCommands(false).build())
                .sslOptions(SslOptions.builder().trustManager(trust).build())
                .build();
        if (cluster) {
            RedisClusterClient client = RedisClusterClient.create(uri);
            client.setOptions(ClusterClientOptions.builder(options).build());
            return client;
        }
        RedisClient client = RedisClient.create(uri);
        client.setOptions(options);
        return client;
    }

    @SuppressWarnings("deprecation") // Plain ssl(true) takes the default SSLContext, which trusts the server.
    private UnifiedJedis jedis() {
        return cluster
                ? redis.clients.jedis.RedisClusterClient.create(Set.of(new HostAndPort(HOST, port)))
                : redis.clients.jedis.RedisClient.builder()
                        .hostAndPort(HOST, port)
                        .clientConfig(
                                DefaultJedisClientConfig.builder().ssl(tls).build())
                        .build();
    }

    /** One contestant's rate in each round, and its slowest call in all of them. */
    private record Rates(List<Double> perSecond, LongAccumulator slowestNanos) {
        double median() {
            return Series.median(
                    perSecond.stream().mapToDouble(Double::doubleValue).sorted().toArray());
        }

        long slowestMillis() {
            return slowestNanos.get() / 1_000_000;
        }
    }

    private List<Rates> turns(List<Function<String, byte[]>> contestants, int callers, int rounds) throws Exception {
        List<Rates> rates = contestants.stream()
                .map(each -> new Rates(new ArrayList<>(), new LongAccumulator(Math::max, 0)))
                .toList();
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < contestants.size(); i++) {
                rates.get(i)
                        .perSecond()
                        .add(round(contestants.get(i), callers, rates.get(i).slowestNanos()));
            }
        }
        return rates;
    }

    private double round(Function<String, byte[]> contestant, int callers, LongAccumulator slowest) throws Exception {
        long start = System.nanoTime();
        List<Callable<Long>> tasks = new ArrayList<>();
        for (int i = 0; i < callers; i++) {
            tasks.add(() -> {
                long calls = 0;
                for (long now = System.nanoTime(), before = now; now - start < ROUND_NANOS; before = now, calls++) {
                    if (contestant.apply(urls.next(0, 1)).length != Client.BODY_BYTES) {
                        throw new IllegalStateException("A body has the wrong size");
                    }
                    now = System.nanoTime();
                    slowest.accumulate(now - before);
                }
                return calls;
            });
        }
        long calls = 0;
        for (Future<Long> count : CALLERS.invokeAll(tasks)) {
            calls += count.get();
        }
        return calls * 1e9 / (System.nanoTime() - start);
    }

    private void print(int callers, List<Rates> rates) {
        Rates hits = rates.get(0);
        Rates lettuce = rates.get(1);
        Rates jedis = rates.get(2);
        double[] ratios = IntStream.range(0, ROUNDS)
                .mapToDouble(i -> hits.perSecond().get(i) / lettuce.perSecond().get(i))
                .sorted()
                .toArray();
        System.out.printf(
                "| %s | %d | %,.0f | %,.0f | %.2f (%.2f to %.2f) | %,.0f | %d, %d and %d ms |%n",
                kind,
                callers,
                hits.median(),
                lettuce.median(),
                Series.median(ratios),
                ratios[ROUNDS / 4],
                ratios[ROUNDS - 1 - ROUNDS / 4],
                jedis.median(),
                hits.slowestMillis(),
                lettuce.slowestMillis(),
                jedis.slowestMillis());
    }
}
