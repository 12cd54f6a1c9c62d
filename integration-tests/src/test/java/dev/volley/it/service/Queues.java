package dev.volley.it.service;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.engine.Volley;
import dev.volley.it.Way;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** What this package's tests share in building and using queues. */
final class Queues {
    static final List<String> STACKS = List.of("httpclient5", "okhttp", "jdk", "hurl");

    private Queues() {}

    /** Returns a builder of a queue that has no cache, and closes without waiting for what a test left stalled. */
    static Volley.Builder on(String stack) {
        return Volley.builder()
                .set("volley.stack", stack)
                .set("volley.cache", "none")
                .set("volley.timeout", "60s")
                .set("volley.close.grace", "0s");
    }

    static Volley.Builder plain() {
        return on("httpclient5");
    }

    static Request<String> get(String url) {
        return Request.get(url, String.class);
    }

    static List<CompletableFuture<Response<String>>> submit(RequestQueue queue, int count, String url) {
        return IntStream.range(0, count).mapToObj(i -> queue.submit(get(url))).toList();
    }

    /** Adds the request, and returns what its listeners are told. */
    static <T> CompletableFuture<Response<T>> add(RequestQueue queue, Request<T> request) {
        return Way.ADD.start(queue, request);
    }
}
