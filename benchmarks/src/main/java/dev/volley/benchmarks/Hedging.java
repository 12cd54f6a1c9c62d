package dev.volley.benchmarks;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.sun.net.httpserver.HttpServer;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Shows what hedging does to the tail: 2% of the replies take a second, and the others 10 ms. */
final class Hedging {
    private static final int REQUESTS = 5000;
    private static final int CALLERS = 16;

    private final SplittableRandom random = new SplittableRandom(1);
    private final AtomicInteger received = new AtomicInteger();

    private Hedging() {}

    static void run() throws IOException, InterruptedException {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        Hedging origin = new Hedging();
        ExecutorService threads = Executors.newCachedThreadPool();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 256);
        server.createContext("/", exchange -> {
            try (exchange) {
                LockSupport.parkNanos(origin.nextDelayNanos());
                exchange.sendResponseHeaders(204, -1);
            }
        });
        server.setExecutor(threads);
        server.start();
        try {
            System.out.printf(
                    "| volley.hedge.after | p50 ms | p99 ms | Exchanges for %,d requests |%n|---|--:|--:|--:|%n",
                    REQUESTS);
            for (String after : List.of("none", "30ms")) {
                origin.measure(after, "http://127.0.0.1:" + server.getAddress().getPort() + "/", threads);
            }
        } finally {
            server.stop(0);
            threads.shutdownNow();
        }
    }

    private synchronized long nextDelayNanos() {
        received.incrementAndGet();
        return MILLISECONDS.toNanos(random.nextInt(50) == 0 ? 1000 : 10);
    }

    private void measure(String after, String url, ExecutorService threads) throws InterruptedException {
        long[] nanos = new long[REQUESTS];
        AtomicInteger next = new AtomicInteger();
        received.set(0);
        try (RequestQueue queue = Volley.builder()
                .set("volley.cache", "none")
                .set("volley.hedge.after", after)
                .build()) {
            Callable<Integer> caller = () -> {
                for (int i = next.getAndIncrement(); i < REQUESTS; i = next.getAndIncrement()) {
                    long start = System.nanoTime();
                    queue.send(Request.get(url, Void.class));
                    nanos[i] = System.nanoTime() - start;
                }
                return 0;
            };
            for (Future<Integer> done : threads.invokeAll(Collections.nCopies(CALLERS, caller))) {
                done.get();
            }
        } catch (ExecutionException e) {
            throw new IllegalStateException("A request failed", e);
        }
        Arrays.sort(nanos);
        System.out.printf(
                "| %s | %.0f | %.0f | %,d |%n",
                after, nanos[REQUESTS / 2] / 1e6, nanos[REQUESTS * 99 / 100] / 1e6, received.get());
    }
}
