package dev.volley.benchmarks;

import dev.volley.Headers;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.StringRequest;
import dev.volley.engine.Volley;
import dev.volley.spi.Exchange;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shows whether work grows faster than the job: each job is done at one size and at ten times that size. No socket is
 * used, so the time is the queue's and the store's own.
 */
final class Growth {
    private static final int SIZE = 1000;
    private static final int ROUNDS = 7;
    private static final String URL = "http://127.0.0.1/";

    private final Path scratch;
    private int folders;

    private Growth(Path scratch) {
        this.scratch = scratch;
    }

    static void run(Path scratch) {
        Growth growth = new Growth(scratch);
        System.out.printf("| Milliseconds | %,d | %,d | Ratio |%n|---|--:|--:|--:|%n", SIZE, 10 * SIZE);
        row("Cancelling each of so many tags", growth::tags);
        row("A request to each of so many origins", growth::origins);
        for (String store : List.of("memory", "disk")) {
            row("Storing and reading so many variants of a URL, " + store, size -> growth.variants(store, size));
        }
        row("Storing and revalidating a response with so many headers", growth::headers);
        row("Sending and redirecting a request with so many headers", growth::requestHeaders);
    }

    private static void row(String title, IntToLongFunction job) {
        double[][] millis = new double[2][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            millis[1][round] = job.applyAsLong(10 * SIZE) / 1e6;
            millis[0][round] = job.applyAsLong(SIZE) / 1e6;
        }
        Stream.of(millis).forEach(Arrays::sort);
        double small = millis[0][ROUNDS / 2];
        double large = millis[1][ROUNDS / 2];
        System.out.printf("| %s | %.1f | %.1f | %.1f |%n", title, small, large, large / small);
    }

    private RequestQueue queue(String store, Function<NetworkRequest, StreamingResponse> origin) {
        return Volley.builder()
                .set("volley.cache", store)
                .set(
                        "volley.cache.disk.dir",
                        scratch.resolve("growth-" + folders++).toString())
                .stack(request -> new Exchange() {
                    @Override
                    public StreamingResponse execute() {
                        return origin.apply(request);
                    }

                    @Override
                    public void abort() {}

                    @Override
                    public void close() {}
                })
                .build();
    }

    private static StreamingResponse answer(int status, String... headers) {
        return new StreamingResponse(status, Headers.of(headers), InputStream.nullInputStream());
    }

    private static long time(int count, IntConsumer step) {
        long start = System.nanoTime();
        IntStream.range(0, count).forEach(step);
        return System.nanoTime() - start;
    }

    private long tags(int size) {
        try (RequestQueue queue = queue("none", request -> answer(200))) {
            queue.stop();
            IntStream.range(0, size)
                    .forEach(i -> queue.add(Request.get(URL + i, Void.class).setTag("tag" + i)));
            return time(size, i -> queue.cancelAll("tag" + i));
        }
    }

    private long origins(int size) {
        try (RequestQueue queue = queue("none", request -> answer(200))) {
            queue.stop();
            List<CompletableFuture<?>> futures = new ArrayList<>();
            long adding =
                    time(size, i -> futures.add(queue.submit(Request.get("http://127.0.0.1:" + (1 + i), Void.class))));
            return adding
                    + time(1, i -> {
                        queue.start();
                        futures.forEach(CompletableFuture::join);
                    });
        }
    }

    private long variants(String store, int size) {
        try (RequestQueue queue =
                queue(store, request -> answer(200, "Cache-Control", "max-age=600", "Vary", "X-Kind"))) {
            return time(2 * size, i -> queue.send(Request.get(URL, Void.class).setHeader("X-Kind", "k" + i % size)));
        }
    }

    private long headers(int size) {
        List<String> lines = new ArrayList<>(List.of("Cache-Control", "max-age=0", "ETag", "\"1\""));
        for (int i = 0; i < size / 4; i++) {
            Collections.addAll(
                    lines, "X-" + i, "1", "Connection", "y-" + i, "Vary", "z-" + i, "Set-Cookie", "c" + i + "=1");
        }
        String[] all = lines.toArray(String[]::new);
        try (RequestQueue queue =
                queue("memory", request -> answer(request.headers().size() > 3 ? 304 : 200, all))) {
            return time(10, i -> queue.send(Request.get(URL, Void.class)));
        }
    }

    private long requestHeaders(int size) {
        Map<String, String> headers = new LinkedHashMap<>();
        IntStream.range(0, size).forEach(i -> headers.put("X-" + i, "1"));
        Function<NetworkRequest, StreamingResponse> origin =
                request -> request.url().port() == 80 ? answer(302, "Location", "http://127.0.0.1:81/") : answer(200);
        try (RequestQueue queue = queue("memory", origin)) {
            return time(
                    10,
                    i -> queue.send(new StringRequest(URL, text -> {}, null) {
                        @Override
                        public Map<String, String> getHeaders() {
                            return headers;
                        }
                    }));
        }
    }
}
