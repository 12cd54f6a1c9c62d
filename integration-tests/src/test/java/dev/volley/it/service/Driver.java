package dev.volley.it.service;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import dev.volley.it.CheapOrigin;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheProvider;
import dev.volley.spi.Settings;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/** Keeps one queue of the soak busy. The seed fixes what it asks for, though not how the threads interleave. */
final class Driver implements AutoCloseable {
    private static final int WINDOW = 96;

    private final String name;
    private final CheapOrigin origin;
    private final Ledger ledger;
    private final SplittableRandom random;
    private final Sabotage sabotage = new Sabotage(199);
    private final Semaphore window = new Semaphore(WINDOW);
    private final ExecutorService senders = Executors.newFixedThreadPool(4);
    private final ExecutorService listeners = Executors.newFixedThreadPool(2);
    private final Cache cache;
    private final RequestQueue queue;

    Driver(String stack, String cacheName, Settings settings, CheapOrigin origin, Ledger ledger, long seed) {
        this.origin = origin;
        this.ledger = ledger;
        name = stack + " with cache " + cacheName;
        random = new SplittableRandom(seed);
        cache = ServiceLoader.load(CacheProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> provider.name().equals(cacheName))
                .map(provider -> provider.create(settings))
                .findFirst()
                .orElse(null);
        Volley.Builder builder = Queues.on(stack)
                .set("volley.close.grace", "30s")
                .set("volley.network.threads", "12")
                .set("volley.network.per-host", "8")
                .set("volley.response.max-buffered", "300KiB")
                .addObserver(sabotage.observer(ledger.openObservations::add))
                .addRewriter(request -> {
                    if (request.headers().contains(Probe.REFUSE)) {
                        throw new Sabotage.Planted();
                    }
                    return request;
                });
        if (cache != null) {
            builder.cache(sabotage.around(cache));
        }
        if (random.nextBoolean()) {
            builder.delivery(sabotage.delivery(listeners));
        }
        queue = builder.build();
        queue.addFinishedListener(request -> {
            Probe probe = (Probe) request;
            if (probe.isCanceled()) {
                ledger.cancellations.increment();
            }
            ledger.finished(probe.id, probe.added && probe.mayBeCancelled && probe.isCanceled());
            window.release();
            sabotage.strike();
        });
    }

    /** Runs the requests with these numbers, and waits until all have ended. */
    void run(int from, int to, int step) throws InterruptedException {
        Deque<Probe> doomed = new ArrayDeque<>();
        for (int id = from; id < to; id += step) {
            if (!window.tryAcquire()) {
                awaitRoom(1);
            }
            Probe probe = Probe.draw(id, random, origin, ledger);
            start(probe);
            if (probe.mayBeCancelled) {
                doomed.add(probe);
            }
            int event = random.nextInt(1000);
            if (event < 3) {
                queue.stop();
            } else if (event < 5) {
                queue.cancelAll(request -> ((Probe) request).mayBeCancelled);
            } else if (event < 100) {
                queue.start();
            } else if (event < 200 && !doomed.isEmpty()) {
                doomed.remove().cancel();
            }
        }
        awaitRoom(WINDOW);
        window.release(WINDOW);
    }

    private void awaitRoom(int permits) throws InterruptedException {
        queue.start();
        if (!window.tryAcquire(permits, 90, SECONDS)) {
            queue.cancelAll(request -> {
                ledger.fault(name + ": " + request + " is stuck after " + request.getMarkers());
                return false;
            });
            throw new AssertionError(name + ": requests did not end");
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The ledger notices a callback that did not run.
    private void start(Probe probe) {
        int way = random.nextInt(10);
        if (way < 4) {
            probe.added = true;
            queue.add(probe);
        } else if (way < 8) {
            queue.submit(probe)
                    .whenComplete((response, thrown) -> probe.check(thrown == null ? response.result() : null, thrown));
        } else {
            senders.execute(() -> send(probe));
        }
    }

    private void send(Probe probe) {
        try {
            probe.check(queue.send(probe).result(), null);
        } catch (RuntimeException e) {
            probe.check(null, e);
        }
    }

    @Override
    public void close() {
        queue.close();
        if (queue.stats().waiting() + queue.stats().inFlight() + queue.stats().bufferedBytes() != 0) {
            ledger.fault(name + " still counts requests, slots or bytes");
        }
        senders.shutdown();
        listeners.shutdown();
        if (cache != null) {
            cache.close();
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
