package dev.volley.it.service;

import dev.volley.it.CheapOrigin;
import dev.volley.it.Logs;
import dev.volley.it.RedisServer;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.stream.IntStream;

/**
 * Runs mixed requests through a queue on each stack, with faults everywhere. It exits with 1 unless every request
 * ended once with an outcome of its own, and heap, threads and descriptors stayed flat.
 *
 * <p>Arguments: the number of requests, a seed, and a scratch folder.
 */
final class Soak {
    private static final List<String> CACHES = List.of("disk", "memory", "redis", "none");

    /** Room for pooled connections and late class loading. A leak of nine bytes a request passes it in a million. */
    private static final long HEAP_SLACK = 4 << 20;

    private final int requests;
    private final long seed;
    private final Ledger ledger;
    private final CheapOrigin origin = new CheapOrigin(2);

    private Soak(int requests, long seed) throws IOException {
        this.requests = requests;
        this.seed = seed;
        ledger = new Ledger(requests);
    }

    public static void main(String[] args) {
        int status = 1;
        try {
            status = new Soak(Integer.parseInt(args[0]), Long.parseLong(args[1])).run(Path.of(args[2])) ? 0 : 1;
        } catch (Throwable t) {
            System.out.println(Logs.printed(t));
        }
        System.exit(status);
    }

    @SuppressWarnings("try") // The log is taken over for as long as it is open.
    private boolean run(Path scratch) throws Exception {
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, thrown) -> ledger.fault(thread.getName() + " died of " + Logs.printed(thrown)));
        try (origin;
                RedisServer redis = new RedisServer(scratch);
                Logs logs = new Logs(Level.WARNING, this::read)) {
            Map<String, String> caches = Map.of(
                    "volley.cache.disk.dir",
                    scratch.resolve("cache").toString(),
                    "volley.cache.redis.url",
                    redis.url());
            measure(Settings.defaults().with(caches, "the soak"));
        }
        int faults = ledger.audit();
        System.out.printf(
                "%d requests: %s results, %s errors, %s cancellations, %d faults%n",
                requests, ledger.results, ledger.errors, ledger.cancellations, faults);
        return faults == 0;
    }

    private void measure(Settings settings) throws Exception {
        // A first set of queues starts whatever the JDK and the libraries keep for good.
        int primed = Math.min(requests / 5, 2000);
        List<Driver> drivers = open(settings, seed + 1);
        drive(drivers, 0, primed);
        drivers.forEach(Driver::close);
        drivers.clear();
        Footprint before = Footprint.once(
                "only the JVM's own threads",
                footprint -> footprint.threadsNamed("volley-")
                                + footprint.threadsNamed("pool-")
                                + footprint.threadsNamed("HttpClient-")
                        == 0);
        System.out.println("Before: " + before);

        drivers.addAll(open(settings, seed));
        System.out.println("Seed " + seed + ", on " + drivers);
        long start = System.nanoTime();
        int laps = requests < 50_000 ? 2 : 10;
        Footprint warm = null;
        for (int lap = 0, done = primed; lap < laps; lap++) {
            int next = done + (requests - done) / (laps - lap);
            drive(drivers, done, next);
            done = next;
            Footprint now = Footprint.now();
            System.out.printf("%d after %.0f s: %s%n", done, (System.nanoTime() - start) / 1e9, now);
            // The first half fills the tables that have a fixed bound.
            warm = lap < laps / 2 ? now : warm;
        }
        // With the queues still open, as a service has them for months.
        long allowed = warm.heapBytes() + HEAP_SLACK;
        Footprint.once("a heap of at most " + (allowed >> 10) + " KiB", footprint -> footprint.heapBytes() <= allowed);
        drivers.forEach(Driver::close);
        drivers.clear();
        System.out.println("After: " + before.regained());
    }

    private List<Driver> open(Settings settings, long turn) {
        List<Driver> drivers = new ArrayList<>();
        for (int i = 0; i < Queues.STACKS.size(); i++) {
            String cache = CACHES.get(Math.floorMod(turn + i, CACHES.size()));
            drivers.add(new Driver(Queues.STACKS.get(i), cache, settings, origin, ledger, turn * 31 + i));
        }
        return drivers;
    }

    private static void drive(List<Driver> drivers, int from, int to) throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<Callable<Void>> tasks = IntStream.range(0, drivers.size())
                    .<Callable<Void>>mapToObj(i -> () -> {
                        drivers.get(i).run(from + i, to, drivers.size());
                        return null;
                    })
                    .toList();
            for (Future<Void> task : threads.invokeAll(tasks)) {
                task.get();
            }
        } finally {
            threads.shutdown();
        }
    }

    private void read(LogRecord record) {
        Throwable thrown = record.getThrown();
        boolean ours = record.getLoggerName().equals("dev.volley")
                && !record.getMessage().contains("cache");
        if (record.getMessage().contains(Probe.SECRET)
                || (ours && thrown != null && !(thrown instanceof Sabotage.Planted))) {
            ledger.fault("the log says " + record.getMessage() + " " + Logs.printed(thrown));
        }
    }
}
