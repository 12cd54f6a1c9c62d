package dev.volley.benchmarks;

import dev.volley.benchmarks.clients.Client;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One thread that keeps a number of requests outstanding: it submits another whenever one ends. */
final class AsyncLoad {
    private final BlockingQueue<Lane> ended;
    private final Latencies latencies = new Latencies();

    private AsyncLoad(int outstanding) {
        ended = new ArrayBlockingQueue<>(outstanding);
    }

    static Round forSeconds(Client client, Urls urls, int outstanding, double seconds)
            throws ExecutionException, InterruptedException {
        return new AsyncLoad(outstanding).run(client, urls, outstanding, seconds);
    }

    private Round run(Client client, Urls urls, int outstanding, double seconds)
            throws ExecutionException, InterruptedException {
        Stopwatch watch = new Stopwatch();
        long end = System.nanoTime() + (long) (seconds * 1e9);
        for (int i = 0; i < outstanding; i++) {
            new Lane(i).submit(client, urls.next(i, outstanding));
        }
        long calls = 0;
        for (int busy = outstanding; busy > 0; calls++) {
            Lane lane = ended.poll(1, TimeUnit.MINUTES);
            if (lane == null) {
                throw new IllegalStateException(busy + " requests never ended");
            }
            if (lane.failure != null) {
                throw new ExecutionException(lane.failure);
            }
            latencies.record(lane.endedAt - lane.startedAt);
            if (lane.endedAt - end < 0) {
                lane.submit(client, urls.next(lane.number, outstanding));
            } else {
                busy--;
            }
        }
        return watch.stop(calls, latencies.percentile(0.5), latencies.percentile(0.99));
    }

    /** The place of one outstanding request. The queue publishes its fields to the submitting thread. */
    private final class Lane implements Consumer<@Nullable Throwable> {
        final int number;
        long startedAt;
        long endedAt;

        @Nullable
        Throwable failure;

        Lane(int number) {
            this.number = number;
        }

        void submit(Client client, String url) {
            startedAt = System.nanoTime();
            client.submit(url, this);
        }

        @Override
        public void accept(@Nullable Throwable thrown) {
            endedAt = System.nanoTime();
            failure = thrown;
            ended.add(this);
        }
    }
}
