package dev.volley.benchmarks;

import dev.volley.RequestQueue;
import dev.volley.benchmarks.clients.VolleyClient;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;

/** Submits many requests to a stopped queue, and then lets it fetch them all. */
final class Backlog {
    private static final Workload WORKLOAD = Workload.SCALE_WAITING;

    /** A round of the larger size takes several seconds. */
    private static final int MAX_ROUNDS = 3;

    private record Costs(Round submitting, Round draining) {}

    private final VolleyClient client;
    private final Origin origin;

    Backlog(VolleyClient client, Origin origin) {
        this.client = client;
        this.origin = origin;
    }

    List<Series> measure(Pace pace) throws Exception {
        int few = WORKLOAD.urls / 10;
        long warmUntil = System.nanoTime() + (long) (pace.warmUp() * 1e9);
        while (System.nanoTime() - warmUntil < 0) {
            var unused = round(few);
        }
        List<Series> series = new ArrayList<>();
        for (int size : List.of(few, WORKLOAD.urls)) {
            List<Costs> costs = new ArrayList<>();
            for (int i = 0; i < (size == few ? pace.rounds() : Math.min(pace.rounds(), MAX_ROUNDS)); i++) {
                costs.add(round(size));
            }
            series.add(new Series(
                    WORKLOAD,
                    "submit",
                    size,
                    costs.stream().map(Costs::submitting).toList(),
                    true));
            series.add(new Series(
                    WORKLOAD,
                    "dispatch and fetch",
                    size,
                    costs.stream().map(Costs::draining).toList(),
                    true));
        }
        return series;
    }

    private Costs round(int size) throws Exception {
        RequestQueue queue = client.queue();
        String prefix = origin.prefix(WORKLOAD);
        AtomicInteger left = new AtomicInteger(size);
        CompletableFuture<Boolean> drained = new CompletableFuture<>();
        queue.stop();
        Stopwatch watch = new Stopwatch();
        for (int i = 0; i < size; i++) {
            client.submit(prefix + i, failure -> {
                if (failure != null) {
                    drained.completeExceptionally(failure);
                } else if (left.decrementAndGet() == 0) {
                    drained.complete(true);
                }
            });
        }
        Round submitting = watch.stop(size);
        origin.require(Counts.NONE, "a stopped queue");
        if (queue.stats().waiting() != size) {
            throw new IllegalStateException(queue.stats().waiting() + " requests are waiting, not " + size);
        }
        watch = new Stopwatch();
        queue.start();
        drained.get();
        Round draining = watch.stop(size);
        origin.require(Counts.fetches(size), size + " waiting requests");
        return new Costs(submitting, draining);
    }
}
