package dev.volley.it.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.it.Await;
import dev.volley.it.CheapOrigin;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Checks that need a JVM to themselves. The arguments are a name, and a number or a scratch folder. */
final class Programs {
    private static final int HUGE = 4 << 20;

    private Programs() {}

    public static void main(String[] args) throws IOException {
        CheapOrigin origin = new CheapOrigin(2);
        switch (args[0]) {
            case "burst" -> burst(origin);
            case "forget" -> forget(origin);
            case "retire" -> retire(origin);
            case "thousand" -> thousand(origin, Path.of(args[1]));
            case "in-flight" -> inFlight(origin, Integer.parseInt(args[1]));
            default -> throw new IllegalArgumentException(args[0]);
        }
    }

    /** Forty responses of 4 MiB come while no listener can run, which is far more than the heap holds. */
    private static void burst(CheapOrigin origin) {
        long heap = Runtime.getRuntime().maxMemory();
        assertTrue(heap < 20L * HUGE);
        for (String stack : Queues.STACKS) {
            try (RequestQueue queue = Queues.on(stack).build()) {
                CountDownLatch gate = new CountDownLatch(1);
                AtomicLong peak = new AtomicLong();
                List<CompletableFuture<Integer>> sizes = new ArrayList<>();
                for (int i = 0; i < 40; i++) {
                    CompletableFuture<Integer> size = new CompletableFuture<>();
                    sizes.add(size);
                    queue.add(Request.get(origin.url(0, "/huge/" + i), byte[].class)
                            .setErrorListener(size::completeExceptionally)
                            .setResponseListener(response -> {
                                Await.open(gate);
                                peak.accumulateAndGet(queue.stats().bufferedBytes(), Math::max);
                                size.complete(response.result().length);
                            }));
                }
                awaitStandstill(queue);
                gate.countDown();
                sizes.forEach(size -> assertEquals(HUGE, Await.result(size), stack));
                assertTrue(peak.get() <= heap / 8 + 2 * HUGE, stack + " held " + peak);
                assertEquals(0, queue.stats().bufferedBytes());
            }
        }
    }

    /** Waits until the queue has buffered all that it is willing to. */
    private static void awaitStandstill(RequestQueue queue) {
        AtomicLong last = new AtomicLong();
        AtomicLong unchanged = new AtomicLong();
        Await.until(() -> {
            long bytes = queue.stats().bufferedBytes();
            if (last.getAndSet(bytes) != bytes) {
                unchanged.set(0);
            }
            return bytes >= HUGE && unchanged.incrementAndGet() > 100;
        });
    }

    /** Returns from main with open queues, idle connections and requests in flight. */
    private static void forget(CheapOrigin origin) {
        for (String stack : Queues.STACKS) {
            RequestQueue queue = Queues.on(stack)
                    .set("volley.cache", "disk")
                    .set("volley.timeout", "1h")
                    .set("volley.deadline", "1h")
                    .build();
            Await.result(Queues.add(queue, Queues.get(origin.url(0, "/fresh/" + stack))));
            queue.add(Queues.get(origin.url(1, "/stall/" + stack)));
            Await.until(() -> queue.stats().inFlight() == 1);
        }
        List<Thread> holding = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !thread.isDaemon())
                .toList();
        assertEquals(List.of(Thread.currentThread()), holding);
    }

    private static void retire(CheapOrigin origin) {
        Footprint before = Footprint.now();
        // The delivery's own thread has a longer idle time, and a test in its own module.
        try (RequestQueue queue = Queues.on("hurl")
                .set("volley.cache", "memory")
                .delivery(Runnable::run)
                .build()) {
            assertEquals(0, Footprint.now().threadsNamed("volley-"));
            queue.addFinishedListener(request -> {});
            IntStream.range(0, 8)
                    .mapToObj(i -> Queues.add(queue, Queues.get(origin.url(0, "/gather/8/" + i))))
                    .toList()
                    .forEach(Await::result);
            Footprint busy = Footprint.now();
            Set<String> started = new TreeSet<>(busy.threads());
            started.removeAll(before.threads());
            assertTrue(busy.threadsNamed("volley-") > 0);
            started.removeIf(
                    name -> name.matches("volley-[a-z-]+(-\\d+)?|(Keep-Alive|ForkJoinPool|VirtualThread|.*Poller).*"));
            assertEquals(Set.of(), started);

            Footprint.onceQueueThreadsAreGone();
            assertEquals(
                    "/plain/again",
                    Await.result(Queues.add(queue, Queues.get(origin.url(0, "/plain/again"))))
                            .result());
        }
    }

    private static void thousand(CheapOrigin origin, Path scratch) {
        buildAndClose(origin, scratch, 8);
        Footprint before = Footprint.once(
                "no thread of a queue",
                footprint -> footprint.threadsNamed("volley-") + footprint.threadsNamed("HttpClient-") == 0);
        buildAndClose(origin, scratch, 1000);
        before.regained();
        Footprint.once("a flat heap", after -> after.heapBytes() < before.heapBytes() + (3 << 20));
    }

    private static void buildAndClose(CheapOrigin origin, Path scratch, int count) {
        for (int i = 0; i < count; i++) {
            try (RequestQueue queue = Queues.on(Queues.STACKS.get(i % 4))
                    .set("volley.cache", i / 4 % 2 == 0 ? "disk" : "memory")
                    .set("volley.cache.disk.dir", scratch.toString())
                    .build()) {
                String path = (i % 5 == 0 ? "/fresh/" : "/plain/") + i;
                assertEquals(
                        path,
                        Await.result(Queues.add(queue, Queues.get(origin.url(0, path))))
                                .result());
            }
        }
    }

    /** The origin answers none of the requests until it has them all. */
    private static void inFlight(CheapOrigin origin, int count) {
        for (String stack : Queues.STACKS) {
            ManagementFactory.getThreadMXBean().resetPeakThreadCount();
            long start = System.nanoTime();
            try (RequestQueue queue = Queues.on(stack)
                    .set("volley.network.threads", Integer.toString(count))
                    .set("volley.network.per-host", Integer.toString(count))
                    .set("volley.retry.max", "0")
                    .build()) {
                List<CompletableFuture<Response<String>>> futures = IntStream.range(0, count)
                        .mapToObj(i -> queue.submit(Queues.get(origin.url(0, "/gather/" + count + "/" + i))))
                        .toList();
                for (int i = 0; i < count; i++) {
                    assertEquals(
                            "/gather/" + count + "/" + i, futures.get(i).join().result());
                }
            }
            int threads = ManagementFactory.getThreadMXBean().getPeakThreadCount();
            System.out.printf(
                    "%s: %d requests in flight at once, on at most %d platform threads, in %.1f s%n",
                    stack, count, threads, (System.nanoTime() - start) / 1e9);
            assertTrue(Runtime.version().feature() < 21 || threads < 100 + count / 10, "a platform thread for each");
        }
    }
}
