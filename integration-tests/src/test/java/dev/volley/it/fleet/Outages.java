package dev.volley.it.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.it.RedisServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * What scripts/redis-outages runs: {@link Traffic} from two JVMs while Redis fails in one way after another. It exits
 * with 1 if a request fails, a body is wrong, or hits have not resumed five seconds after Redis is back.
 *
 * <p>Its argument is a scratch folder.
 */
final class Outages {
    private static final long OUTAGE_MILLIS = 3_000;
    private static final long WINDOW_MILLIS = 250;
    private static final double LIMIT_SECONDS = 5;

    /** Hits have resumed once each JVM has this share in one window. With one shard of three down it cannot. */
    private static final double HIT_SHARE = 0.85;

    private interface Step {
        void run() throws Exception;
    }

    private record Counts(long hits, long misses, long failures, long wrong) {
        static Counts of(Instance instance) {
            instance.tell("");
            long[] all = Stream.of(instance.answer().split(" "))
                    .mapToLong(Long::parseLong)
                    .toArray();
            return new Counts(all[0], all[1], all[2], all[3]);
        }

        Counts minus(Counts earlier) {
            return new Counts(
                    hits - earlier.hits, misses - earlier.misses, failures - earlier.failures, wrong - earlier.wrong);
        }

        Counts plus(Counts other) {
            return new Counts(hits + other.hits, misses + other.misses, failures + other.failures, wrong + other.wrong);
        }
    }

    private final Path scratch;
    private final String origin;
    private final Deque<AutoCloseable> running = new ArrayDeque<>();
    private final List<Instance> fleet = new ArrayList<>();
    private boolean passed = true;

    private Outages(Path scratch, String origin) {
        this.scratch = scratch;
        this.origin = origin;
    }

    public static void main(String[] args) throws Exception {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
        Map<Integer, Long> versions = new ConcurrentHashMap<>();
        Outages outages;
        try (Origin origin = new Origin()) {
            String url = origin.on("/item", call -> {
                int item = Integer.parseInt(call.target.substring(call.target.indexOf('?') + 1));
                if (call.method.equals("POST")) {
                    call.reply(200, versions.merge(item, 1L, Long::sum).toString());
                } else {
                    call.reply(200, Traffic.body(item, versions.getOrDefault(item, 0L)), "Cache-Control: max-age=3600");
                }
            });
            outages = new Outages(Path.of(args[0]), url);
            System.out.println(
                    "| Event | Requests | Hits | Failed | Wrong | Hits resumed after |\n|---|--:|--:|--:|--:|--:|");
            for (Step deployment : List.<Step>of(outages::single, outages::sentinel, outages::cluster)) {
                try {
                    deployment.run();
                } finally {
                    outages.stopAll();
                }
            }
        }
        System.exit(outages.passed ? 0 : 1);
    }

    private void single() throws Exception {
        RedisServer redis = server();
        startFleet(redis.url());
        during("The only server is killed, and starts empty", () -> {
            redis.close();
            Thread.sleep(OUTAGE_MILLIS);
            redis.start();
        });
        during("Redis is full, and evicts nothing", () -> {
            cli(redis, "config set maxmemory 1");
            Thread.sleep(OUTAGE_MILLIS);
            cli(redis, "config set maxmemory 0");
        });
        during("Redis is full, and evicts", () -> {
            long used = Long.parseLong(cli(redis, "info memory").replaceFirst("(?s).*?used_memory:([0-9]+).*", "$1"));
            cli(redis, "config set maxmemory-policy allkeys-lru maxmemory " + (used - 200_000));
            Thread.sleep(OUTAGE_MILLIS);
            cli(redis, "config set maxmemory 0");
        });
    }

    private void sentinel() throws Exception {
        RedisServer primary = server("repl-diskless-sync-delay 0");
        List<RedisServer> servers = new ArrayList<>(List.of(primary));
        for (int i = 0; i < 2; i++) {
            servers.add(server("repl-diskless-sync-delay 0", "replicaof 127.0.0.1 " + primary.port));
            Await.until(() ->
                    cli(servers.get(servers.size() - 1), "info replication").contains("link_status:up"));
        }
        List<RedisServer> sentinels = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            sentinels.add(server(
                    "sentinel monitor main 127.0.0.1 " + primary.port + " 2",
                    "sentinel down-after-milliseconds main 1000",
                    "sentinel failover-timeout main 3000"));
        }
        Await.until(() ->
                sentinels.stream().allMatch(each -> cli(each, "info sentinel").contains("slaves=2,sentinels=3")));
        startFleet("redis-sentinel://" + String.join(",", addresses(sentinels)) + "#main");

        RedisServer asked = sentinels.get(0);
        during("Sentinel's primary is killed", () -> failOver(asked, primary::close));
        during(
                "Sentinel is told to fail over",
                () -> failOver(
                        asked,
                        () -> Await.until(
                                () -> cli(asked, "sentinel failover main").contains("OK"))));
    }

    private static void failOver(RedisServer sentinel, Step cause) throws Exception {
        String question = "sentinel get-master-addr-by-name main";
        String before = cli(sentinel, question);
        cause.run();
        Await.until(() -> !cli(sentinel, question).equals(before));
    }

    private void cluster() throws Exception {
        List<RedisServer> nodes = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            nodes.add(server(
                    "cluster-enabled yes",
                    "cluster-node-timeout 2000",
                    "repl-diskless-sync-delay 0",
                    "cluster-port " + RedisServer.freePort()));
        }
        RedisServer first = nodes.get(0);
        cli(first, "--cluster-yes --cluster-replicas 1 --cluster create " + String.join(" ", addresses(nodes)));
        Await.until(() -> nodes.stream()
                .allMatch(node -> cli(node, "cluster info").contains("cluster_state:ok")
                        && !cli(node, "info replication").contains("link_status:down")));
        startFleet(first.url());

        during("2,000 slots are resharded", () -> {
            String output = cli(
                    first,
                    "--cluster reshard " + addresses(nodes).get(0)
                            + " --cluster-yes --cluster-slots 2000 --cluster-from "
                            + cli(nodes.get(1), "cluster myid").strip() + " --cluster-to "
                            + cli(first, "cluster myid").strip());
            if (output.lines().filter(line -> line.startsWith("Moving slot")).count() < 2000) {
                throw new IOException("The resharding failed: " + output);
            }
        });
        during("One of three primaries is killed", () -> {
            first.close();
            Await.until(() -> nodes.stream()
                    .skip(1)
                    .allMatch(node -> cli(node, "cluster info").contains("cluster_state:ok")
                            && !cli(node, "cluster slots").contains("\n" + first.port + "\n")));
        });
    }

    private static List<String> addresses(List<RedisServer> servers) {
        return servers.stream().map(server -> "127.0.0.1:" + server.port).toList();
    }

    private RedisServer server(String... configuration) throws IOException {
        RedisServer server = new RedisServer(scratch, configuration);
        running.push(server);
        return server;
    }

    private static String cli(RedisServer server, String words) {
        List<String> command = new ArrayList<>(List.of("redis-cli", "-p", "" + server.port));
        command.addAll(Arrays.asList(words.split(" ", -1)));
        try {
            Thread.sleep(20);
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            return new String(process.getInputStream().readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private void startFleet(String redis) throws Exception {
        for (int seed = 0; seed < 2; seed++) {
            fleet.add(new Instance(
                    Files.createTempFile(scratch, "instance", ".log"), Traffic.class, redis, origin, "" + seed));
            running.push(fleet.get(seed));
        }
        if (secondsUntilHits() == Double.POSITIVE_INFINITY) {
            throw new IOException("There are no hits even before the first outage");
        }
    }

    private void stopAll() throws Exception {
        fleet.clear();
        while (!running.isEmpty()) {
            running.pop().close();
        }
    }

    /** Runs a step that returns when Redis is back, and reports on the traffic from its start until after that. */
    private void during(String event, Step outage) throws Exception {
        Counts before = total();
        outage.run();
        double seconds = secondsUntilHits();
        Thread.sleep(OUTAGE_MILLIS);
        boolean lasting = secondsUntilHits() <= 1;
        Counts total = total();
        Counts counts = total.minus(before);
        System.out.printf(
                "| %s | %,d | %,d | %d | %d | %.1f s%s |%n",
                event,
                counts.hits + counts.misses + counts.failures,
                counts.hits,
                counts.failures,
                counts.wrong,
                seconds,
                lasting ? "" : ", but not for long");
        passed &= total.failures == 0 && total.wrong == 0 && seconds <= LIMIT_SECONDS && lasting;
    }

    private Counts total() {
        return fleet.stream().map(Counts::of).reduce(Counts::plus).orElseThrow();
    }

    private double secondsUntilHits() throws InterruptedException {
        long start = System.nanoTime();
        for (double seconds = 0; seconds < 30; ) {
            List<Counts> before = fleet.stream().map(Counts::of).toList();
            Thread.sleep(WINDOW_MILLIS);
            boolean resumed = true;
            for (int i = 0; i < fleet.size(); i++) {
                Counts window = Counts.of(fleet.get(i)).minus(before.get(i));
                resumed &= window.hits >= 20 && (double) window.hits / (window.hits + window.misses) >= HIT_SHARE;
            }
            seconds = (System.nanoTime() - start) / 1e9;
            if (resumed) {
                return seconds;
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
