package dev.volley.it.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.it.Await;
import dev.volley.it.CheapOrigin;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;

/** Loads that would exhaust a heap of 256 MiB if the queue did not bound them. The argument names one. */
final class Floods {
    private static final long BUDGET = 32 << 20;

    private final CheapOrigin origin = new CheapOrigin(1);
    private final CountDownLatch gate = new CountDownLatch(1);
    private final RequestQueue queue;
    private long heapBefore;

    private Floods(String store, String scratch) throws IOException {
        queue = Queues.plain()
                .set("volley.cache", store)
                .set("volley.cache.memory.max-size", "16KiB")
                .set("volley.cache.disk.dir", scratch)
                .set("volley.cache.disk.max-size", "1GiB")
                .set("volley.deadline", "1h")
                .set("volley.response.max-buffered", Long.toString(BUDGET))
                .build();
        queue.send(Queues.get(origin.url(0, "/plain/")));
        heapBefore = Footprint.now().heapBytes();
    }

    public static void main(String[] args) throws IOException {
        // Only stale bodies need a store that holds them. Otherwise its own memory would blur the figures.
        Floods floods = new Floods(args[0].equals("stale") ? "disk" : "memory", args[1]);
        switch (args[0]) {
            case "merged" -> floods.behindAListener(200, 4_000_000, i -> "/kept/4000000/");
            case "small" -> floods.behindAListener(5000, 60_000, i -> "/sized/60000/" + i);
            case "stored" -> floods.behindAListener(2000, 60_000, i -> "/kept/60000/" + i);
            case "stale" -> floods.stale();
            case "events" -> floods.events();
            default -> throw new IllegalArgumentException(args[0]);
        }
        floods.queue.close();
    }

    private void behindAListener(int count, int size, IntFunction<String> paths) {
        AtomicInteger whole = new AtomicInteger();
        queue.stop();
        for (int i = 0; i < count; i++) {
            queue.add(Request.get(origin.url(0, paths.apply(i)), byte[].class).setResponseListener(response -> {
                Await.open(gate);
                whole.addAndGet(response.result().length == size ? 1 : 0);
            }));
        }
        heapBefore = Footprint.now().heapBytes();
        queue.start();
        assertGaugeIsTrue(BUDGET - size, BUDGET + 2L * size + (4 << 20));
        assertEquals("/plain/", queue.send(Queues.get(origin.url(0, "/plain/"))).result());

        gate.countDown();
        Await.until(() -> whole.get() == count);
        assertEquals(0, queue.stats().bufferedBytes());
    }

    /** Each request reads its own copy of a stale body from the disk, and its revalidation never ends. */
    private void stale() {
        String url = origin.url(0, "/once/4000000/");
        queue.send(Request.get(url, byte[].class));
        List<Request<byte[]>> requests = IntStream.range(0, 200)
                .mapToObj(i -> queue.add(Request.get(url, byte[].class)
                        .setHeader("Cache-Control", "no-cache")
                        .setErrorListener(error -> {})))
                .toList();
        Await.until(() -> requests.get(199).getMarkers().size() > 2);
        assertGaugeIsTrue(4_000_000, BUDGET);
    }

    private void events() {
        Logger.getLogger("dev.volley").setLevel(Level.OFF);
        AtomicInteger finished = new AtomicInteger();
        queue.addEventListener((request, marker) -> Await.open(gate));
        queue.addFinishedListener(request -> finished.incrementAndGet());
        String url = origin.url(0, "/kept/10/");
        for (int i = 0; i < 400_000; i++) {
            assertEquals(200, queue.send(Queues.get(url)).statusCode());
        }
        assertGaugeIsTrue(BUDGET / 2, BUDGET);

        gate.countDown();
        Await.until(() -> queue.stats().bufferedBytes() == 0);
        assertTrue(finished.get() > 20_000, finished + " were told");
    }

    /** Waits until the queue has taken all that it is willing to, and compares its gauge with the heap. */
    private void assertGaugeIsTrue(long least, long most) {
        AtomicLong last = new AtomicLong();
        AtomicLong unchanged = new AtomicLong();
        Await.until(() -> {
            long bytes = queue.stats().bufferedBytes();
            unchanged.set(last.getAndSet(bytes) == bytes ? unchanged.get() + 1 : 0);
            return bytes >= least && unchanged.get() > 200;
        });
        long gauge = queue.stats().bufferedBytes();
        long grown = Footprint.now().heapBytes() - heapBefore;
        String figures =
                "the gauge shows " + (gauge >> 10) + " KiB, and the heap has grown by " + (grown >> 10) + " KiB";
        System.out.println(figures);
        // The steps of waiting requests, connections and the running listener's own result are outside the gauge.
        long slack = (12 << 20) + 3000L * queue.stats().waiting();
        assertTrue(gauge <= most && Math.abs(grown - gauge) <= slack, figures);
    }
}
