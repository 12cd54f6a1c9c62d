package dev.volley.it.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Fifty callers of one queue, in a JVM of their own. For each URL on its input, all ask at once, half by {@code send}
 * and half by {@code submit}. It prints one line when all have begun, and one that counts their outcomes.
 *
 * <p>Arguments: the URL of Redis, the lease's term, and the name that it sends as its User-Agent.
 */
final class Callers {
    static final int COUNT = 50;

    private Callers() {}

    public static void main(String[] args) throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try (RequestQueue queue = Volley.builder()
                .set("volley.cache.redis.url", args[0])
                .set("volley.cache.redis.timeout", "20s")
                .set("volley.cache.lease-term", args[1])
                .set("volley.stack", "hurl")
                .build()) {
            BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
            System.out.println("ready");
            for (String url = in.readLine(); url != null; url = in.readLine()) {
                List<CompletableFuture<String>> outcomes = new ArrayList<>();
                for (int i = 0; i < COUNT; i++) {
                    Request<String> request = Request.get(url, String.class).addHeader("User-Agent", args[2]);
                    var response = i % 2 == 0
                            ? queue.submit(request)
                            : CompletableFuture.supplyAsync(() -> queue.send(request), threads);
                    outcomes.add(
                            response.handle((done, failure) -> failure == null ? done.result() : failure.toString()));
                }
                System.out.println("begun");
                Map<String, Integer> counts = new TreeMap<>();
                outcomes.forEach(outcome -> counts.merge(outcome.join(), 1, Integer::sum));
                System.out.println(counts);
            }
        } finally {
            threads.shutdownNow();
        }
    }
}
