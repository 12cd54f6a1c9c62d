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
    private static final int MAX_ROUNDS = 5;

    private record Costs(Round submitting, Round whole) {
        Costs plus(Costs other) {
            return new Costs(submitting.plus(other.submitting), whole.plus(other.whole));
        }
    }

    private final VolleyClient client;
    private final Origin origin;

    Backlog(VolleyClient client, Origin origin) {
        this.client = client;
        this.origin = origin;
    }

    List<Series> measure(Pace pace) throws Exception {
        int few = WORKLOAD.urls / 10;
        long warmUntil = System.nanoTime() + (long) (pace.warmUp() * 0.5e9);
        while (System.nanoTime() - warmUntil < 0) {
            var unused = round(few);
        }
        List<Costs> small = new ArrayList<>();
        List<Costs> large = new ArrayList<>();
        for (int i = 0; i < Math.min(pace.rounds(), MAX_ROUNDS); i++) {
            // As many requests on both sides, or the small rounds would mostly end before the collector runs.
            Costs sum = round(few);
            for (int done = few; done < WORKLOAD.urls; done += few) {
                sum = sum.plus(round(few));
            }
            small.add(sum);
            large.add(round(WORKLOAD.urls));
        }
        List<Series> series = new ArrayList<>(describe(small, few));
        series.addAll(describe(large, WORKLOAD.urls));
        return series;
    }

    private static List<Series> describe(List<Costs> costs, int size) {
        return List.of(
                new Series(
                        WORKLOAD,
                        "whole request",
                        size,
                        costs.stream().map(Costs::whole).toList(),
                        true),
                new Series(
                        WORKLOAD,
                        "submit alone",
                        size,
                        costs.stream().map(Costs::submitting).toList(),
                        true));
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
        Round whole = watch.stop(0).plus(submitting);
        origin.require(Counts.fetches(size), size + " waiting requests");
        return new Costs(submitting, whole);
    }
}
