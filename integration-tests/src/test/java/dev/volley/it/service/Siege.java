package dev.volley.it.service;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.TimeoutError;
import dev.volley.it.Await;
import dev.volley.it.CheapOrigin;
import dev.volley.it.Way;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps every kind of fault going at once, on each stack in turn, and checks that a healthy origin is served all the
 * while. The argument is the number of seconds for each stack. It is meant for a heap of 256 MiB.
 */
final class Siege {
    private static final int HEALTHY = 0;
    private static final int LOSSY = 1;
    private static final int LARGE = 2;
    private static final int TRICKLING = 3;
    private static final int FIRST_STALLED = 4;
    private static final int STALLED = 6;
    private static final Duration DEADLINE = Duration.ofSeconds(3);

    private final CheapOrigin origin;
    private final RequestQueue queue;
    private final long endNanos;
    private final AtomicInteger serial = new AtomicInteger();
    private final Queue<String> faults = new ConcurrentLinkedQueue<>();
    private final LongAdder served = new LongAdder();
    private final LongAdder merged = new LongAdder();
    private final AtomicLong slowestNanos = new AtomicLong();
    private final AtomicLong mostBytes = new AtomicLong();

    private Siege(CheapOrigin origin, RequestQueue queue, int seconds) {
        this.origin = origin;
        this.queue = queue;
        endNanos = System.nanoTime() + SECONDS.toNanos(seconds);
    }

    public static void main(String[] args) throws Exception {
        Logger.getLogger("dev.volley").setLevel(Level.OFF);
        boolean clean = true;
        for (String stack : Queues.STACKS) {
            try (CheapOrigin origin = new CheapOrigin(FIRST_STALLED + STALLED);
                    RequestQueue queue = Queues.on(stack)
                            .set("volley.cache", "memory")
                            .set("volley.cache.memory.max-size", "16MiB")
                            .build()) {
                clean &= new Siege(origin, queue, Integer.parseInt(args[0])).run(stack);
            }
        }
        System.exit(clean ? 0 : 1);
    }

    private boolean run(String stack) throws InterruptedException {
        List<Thread> threads = Stream.<Runnable>of(
                        this::stall, this::trickle, this::loseReply, this::blockCallbacks, this::merge, this::probe)
                .map(round -> new Thread(() -> repeat(round)))
                .toList();
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
        Await.until(() -> queue.stats().waiting()
                        + queue.stats().inFlight()
                        + queue.stats().bufferedBytes()
                == 0);
        faults.stream().limit(10).forEach(fault -> System.out.println("FAULT: " + fault));
        System.out.printf(
                "%s: %s healthy requests, the slowest in %d ms; %s merged bodies; at most %d MiB buffered; %d faults%n",
                stack, served, slowestNanos.get() / 1_000_000, merged, mostBytes.get() >> 20, faults.size());
        return faults.isEmpty() && served.sum() > 0;
    }

    private void repeat(Runnable round) {
        while (System.nanoTime() < endNanos) {
            try {
                round.run();
            } catch (RuntimeException | AssertionError e) {
                faults.add(e.toString());
            }
        }
    }

    private Request<byte[]> get(int port, String path) {
        return Request.get(origin.url(port, path), byte[].class).setDeadline(DEADLINE);
    }

    private void expire(int count, IntFunction<CompletableFuture<?>> start) {
        IntStream.range(0, count).mapToObj(start).toList().forEach(each -> Await.failure(TimeoutError.class, each));
    }

    private void stall() {
        expire(STALLED * 200, i -> queue.submit(get(FIRST_STALLED + i % STALLED, "/stall/" + i)));
    }

    private void trickle() {
        expire(2, i -> queue.submit(get(TRICKLING, "/cut/40000000/" + i)));
    }

    private void blockCallbacks() {
        expire(
                300,
                i -> queue.submit(get(HEALTHY, "/kept/10/"))
                        .thenApply(hit -> queue.send(get(FIRST_STALLED, "/stall/callback" + i))));
    }

    /** Twenty requests a second for one URL, whose first reply is lost. Those after the first deadline must succeed. */
    private void loseReply() {
        String path = "/lossy/" + serial.incrementAndGet();
        CompletableFuture<?> first = queue.submit(get(LOSSY, path).setDeadline(Duration.ofSeconds(1)));
        Await.until(() -> origin.hasLost(path) || first.isDone());
        while (!first.isDone()) {
            var unused = queue.submit(get(LOSSY, path).setDeadline(Duration.ofSeconds(1)));
            LockSupport.parkNanos(MILLISECONDS.toNanos(50));
        }
        if (origin.hasLost(path)) {
            queue.send(get(LOSSY, path));
        }
    }

    private void merge() {
        String path = "/kept/4000000/" + serial.incrementAndGet();
        CountDownLatch told = new CountDownLatch(100);
        for (int i = 0; i < 100; i++) {
            queue.add(get(LARGE, path)
                    .setDeadline(Duration.ofSeconds(25))
                    .setErrorListener(error -> {
                        faults.add(error.toString());
                        told.countDown();
                    })
                    .setResponseListener(response -> {
                        LockSupport.parkNanos(MILLISECONDS.toNanos(20));
                        merged.increment();
                        told.countDown();
                    }));
        }
        Await.open(told);
    }

    private void probe() {
        for (String path : List.of("/kept/200000/", "/plain/" + serial.incrementAndGet())) {
            for (Way way : Way.values()) {
                long start = System.nanoTime();
                Await.result(way.start(queue, get(HEALTHY, path)));
                slowestNanos.accumulateAndGet(System.nanoTime() - start, Math::max);
                mostBytes.accumulateAndGet(queue.stats().bufferedBytes(), Math::max);
                served.increment();
            }
        }
        LockSupport.parkNanos(MILLISECONDS.toNanos(10));
    }
}
