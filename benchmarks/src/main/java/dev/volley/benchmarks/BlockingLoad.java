package dev.volley.benchmarks;

import dev.volley.benchmarks.clients.Client;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** Callers that each make one blocking request after another. */
final class BlockingLoad {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> new Thread(task, "caller"));

    private BlockingLoad() {}

    /** Returns how many requests were made. All have ended, and each caller has made at least one. */
    static long forSeconds(Client client, Urls urls, int callers, double seconds)
            throws ExecutionException, InterruptedException {
        AtomicBoolean running = new AtomicBoolean(true);
        List<Future<Long>> counts = start(client, urls, callers, running::get);
        TimeUnit.NANOSECONDS.sleep((long) (seconds * 1e9));
        running.set(false);
        return sum(counts);
    }

    /** Makes exactly this many requests, which must be no fewer than the callers. */
    static long times(Client client, Urls urls, int callers, int requests)
            throws ExecutionException, InterruptedException {
        AtomicInteger left = new AtomicInteger(requests - callers);
        return sum(start(client, urls, callers, () -> left.getAndDecrement() > 0));
    }

    private static List<Future<Long>> start(Client client, Urls urls, int callers, BooleanSupplier again) {
        List<Future<Long>> counts = new ArrayList<>();
        for (int i = 0; i < callers; i++) {
            int caller = i;
            counts.add(THREADS.submit(() -> {
                long calls = 0;
                do {
                    client.get(urls.next(caller, callers));
                    calls++;
                } while (again.getAsBoolean());
                return calls;
            }));
        }
        return counts;
    }

    private static long sum(List<Future<Long>> counts) throws ExecutionException, InterruptedException {
        long sum = 0;
        for (Future<Long> count : counts) {
            sum += count.get();
        }
        return sum;
    }
}
