package dev.volley.benchmarks.steps;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.engine.Volley;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** A request's whole way through a queue when nothing makes it wait. */
public class QueueSteps extends Steps {
    private final String url = System.getProperty("benchmarks.urls") + 0;
    private final RequestQueue queue =
            Volley.builder().set("volley.cache", "memory").build();

    @Setup
    public void store() {
        queue.send(Request.get(url, byte[].class));
    }

    @Benchmark
    public Response<byte[]> memoryHit() {
        return queue.send(Request.get(url, byte[].class));
    }

    @TearDown
    public void requireHitsAndClose() {
        try (queue) {
            long fetches = queue.cache().count(Response.Source.NETWORK);
            if (fetches != 1) {
                throw new IllegalStateException("The URL was fetched " + fetches + " times, not once");
            }
        }
    }
}
