package dev.volley.benchmarks;

import dev.volley.benchmarks.clients.Client;
import dev.volley.benchmarks.clients.Contestant;
import dev.volley.benchmarks.clients.Storage;
import dev.volley.benchmarks.clients.VolleyClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The main class of a measured JVM, which runs workloads for one contestant. */
final class Worker {
    private static final int FILLING_CALLERS = 4;
    private static final int READ_BACK = 50;
    private static final double EARLY_SECONDS = 5;

    private final Contestant contestant;
    private final Origin origin;
    private final Path folder;

    private Worker(Contestant contestant, Origin origin, Path folder) {
        this.contestant = contestant;
        this.origin = origin;
        this.folder = folder;
    }

    /** Takes the arguments that {@link Trials} gives. */
    public static void main(String[] args) throws IOException {
        Outcome outcome;
        try {
            Origin origin = new Origin(Integer.parseInt(args[1]), Path.of(args[2]));
            Worker worker = new Worker(Contestant.valueOf(args[3]), origin, Path.of(args[4]));
            Pace first = new Pace(Double.parseDouble(args[5]), Integer.parseInt(args[6]), Double.parseDouble(args[7]));
            List<Series> series = new ArrayList<>();
            for (int i = 8; i < args.length; i++) {
                series.addAll(worker.run(Workload.valueOf(args[i]), series.isEmpty() ? first : first.again()));
            }
            outcome = new Outcome(series, null);
        } catch (Throwable e) {
            e.printStackTrace(System.err);
            outcome = Outcome.failed(e);
        }
        outcome.write(Path.of(args[0]));
        System.exit(0);
    }

    private List<Series> run(Workload workload, Pace pace) throws Exception {
        if (workload.isEarly()) {
            return List.of(new Series(workload, "", 0, List.of(early(workload)), true));
        }
        if (workload.kind == Workload.Kind.STORES) {
            return List.of(
                    Meter.measure(workload, pace, origin, (callers, seconds) -> store(workload, callers, seconds)));
        }
        String prefix = origin.prefix(workload);
        try (Client client = contestant.open(workload.setup(folder))) {
            if (workload.kind == Workload.Kind.GROWTH) {
                return grow(workload, client, pace);
            }
            if (workload.kind == Workload.Kind.BACKLOG) {
                return new Backlog((VolleyClient) client, origin).measure(pace);
            }
            if (workload == Workload.IN_FLIGHT) {
                Series rates = measure(workload, client, Urls.disjoint(prefix, workload.urls), pace);
                int held =
                        Footprint.kibibytesWhileHolding(client, prefix.replace("/slow/", "/held/"), workload.callers);
                return List.of(rates.at("", held));
            }
            if (workload.storage != Storage.NONE) {
                fill(workload, client, 0, workload.urls);
            }
            return switch (workload.kind) {
                // Its JVMs are started one by one, and need only the full folder from here.
                case FIRST_RESPONSE -> List.of();
                case HITS -> List.of(measure(workload, client, Urls.random(prefix, workload.urls, 1), pace));
                default -> List.of(measure(workload, client, Urls.disjoint(prefix, workload.urls), pace));
            };
        }
    }

    private Series measure(Workload workload, Client client, Urls urls, Pace pace) throws Exception {
        return Meter.measure(workload, pace, origin, load(workload, client, urls));
    }

    private Meter.Load load(Workload workload, Client client, Urls urls) {
        return (callers, seconds) -> {
            Round round;
            if (workload.isAsync()) {
                round = AsyncLoad.forSeconds(client, urls, callers, seconds);
            } else {
                Stopwatch watch = new Stopwatch();
                round = watch.stop(BlockingLoad.forSeconds(
                        workload == Workload.LARGE_STREAMED ? client::stream : client, urls, callers, seconds));
            }
            origin.require(Counts.expected(workload.kindFor(contestant), round.calls()), round.calls() + " calls");
            return round;
        };
    }

    /** Runs the full load from the first request on, and measures its second five seconds. */
    private Round early(Workload workload) throws Exception {
        String prefix = origin.prefix(workload);
        boolean stores = workload.kind == Workload.Kind.STORES;
        Urls urls = stores ? Urls.ascending(prefix, 0) : Urls.disjoint(prefix, workload.urls);
        long start = System.nanoTime();
        try (Client client = contestant.open(workload.setup(folder))) {
            if (!stores) {
                BlockingLoad.times(client, Urls.ascending(prefix, 0), workload.callers, workload.urls);
                origin.require(Counts.fetches(workload.urls), "filling the cache");
            }
            double left = EARLY_SECONDS - (System.nanoTime() - start) / 1e9;
            long before = BlockingLoad.forSeconds(client, urls, workload.callers, left);
            Stopwatch watch = new Stopwatch();
            long calls = BlockingLoad.forSeconds(client, urls, workload.callers, EARLY_SECONDS);
            if (stores) {
                client.flush();
            }
            Round round = watch.stop(calls);
            origin.require(Counts.expected(workload.kind, before + calls), before + calls + " calls");
            for (int i = 0; stores && i < READ_BACK; i++) {
                client.get(prefix + (before + calls - 1 - i * Math.min(calls, Workload.DEFAULT_ROOM) / READ_BACK));
            }
            origin.require(Counts.NONE, "reading back stored entries");
            return round;
        }
    }

    private void fill(Workload workload, Client client, int from, int to) throws Exception {
        long calls =
                BlockingLoad.times(client, Urls.ascending(origin.prefix(workload), from), FILLING_CALLERS, to - from);
        if (workload.storage == Storage.DISK) {
            client.flush();
        }
        origin.require(Counts.fetches(calls), "filling the cache");
    }

    /** Each round has an empty cache of its own, so that a faster client does not face a fuller folder. */
    private Round store(Workload workload, int callers, double seconds) throws Exception {
        String prefix = origin.prefix(workload);
        Path empty = Files.createTempDirectory(Files.createDirectories(folder), "round");
        try (Client client = contestant.open(workload.setup(empty))) {
            Stopwatch watch = new Stopwatch();
            long calls = BlockingLoad.forSeconds(client, Urls.ascending(prefix, 0), callers, seconds);
            client.flush();
            Round round = watch.stop(calls);
            origin.require(Counts.fetches(calls), calls + " new URLs");
            // From the newest back, as far as a long round cannot have evicted them.
            long span = Math.min(calls, Workload.DEFAULT_ROOM);
            for (int i = 0; i < READ_BACK; i++) {
                client.get(prefix + (calls - 1 - i * span / READ_BACK));
            }
            origin.require(Counts.NONE, "reading back " + READ_BACK + " stored entries");
            return round;
        }
    }

    /**
     * Reading a fixed number of URLs shows what the other entries cost. Reading all of them adds the effect of a
     * smaller share in the hot tier and in the processor's caches.
     */
    private List<Series> grow(Workload workload, Client client, Pace pace) throws Exception {
        String prefix = origin.prefix(workload);
        int many = workload.urls;
        int few = many / 10;
        String some = "hits on 10,000 URLs";
        String all = "hits on every URL";
        try (Client small = contestant.open(workload.setup(folder.resolve("small")))) {
            fill(workload, small, 0, few);
            fill(workload, client, 0, many);
            Meter.Load base = load(workload, small, Urls.random(prefix, few, 1));
            List<Series> same = Meter.measure(
                    workload,
                    pace,
                    origin,
                    List.of(base, load(workload, client, Urls.random(prefix, few, many / few))));
            List<Series> every = Meter.measure(
                    workload,
                    pace.again(),
                    origin,
                    List.of(base, load(workload, client, Urls.random(prefix, many, 1))));
            return List.of(
                    same.get(0).at(some, few),
                    same.get(1).at(some, many),
                    every.get(0).at(all, few),
                    every.get(1).at(all, many));
        }
    }
}
