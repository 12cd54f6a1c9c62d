package dev.volley.it.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Body;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.engine.Volley;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;

/**
 * Steady reads and a few writes through a queue with default settings, in a JVM of its own. For each line of its input
 * it prints its hits, misses, failed requests and wrong bodies so far. A body is wrong if it is damaged, another
 * item's, or older than a write that this JVM had finished before it asked.
 *
 * <p>Arguments: the URL of Redis, the origin's URL, and a seed.
 */
final class Traffic {
    private static final int ITEMS = 100;
    private static final int CALLERS = 8;

    private final LongAdder hits = new LongAdder();
    private final LongAdder misses = new LongAdder();
    private final LongAdder failures = new LongAdder();
    private final LongAdder wrong = new LongAdder();
    private final AtomicLongArray written = new AtomicLongArray(ITEMS);
    private final RequestQueue queue;
    private final String origin;

    private Traffic(String redis, String origin) {
        this.origin = origin;
        queue = Volley.builder().set("volley.cache.redis.url", redis).build();
    }

    static String body(int item, long version) {
        return version + " " + ("item " + item + " in version " + version + "\n").repeat(200);
    }

    public static void main(String[] args) throws IOException {
        Traffic traffic = new Traffic(args[0], args[1]);
        for (int i = 0; i < CALLERS; i++) {
            Random random = new Random(Long.parseLong(args[2]) * CALLERS + i);
            Thread caller = new Thread(() -> {
                while (true) {
                    traffic.request(random.nextInt(ITEMS), random.nextInt(100) == 0);
                    LockSupport.parkNanos(10_000_000);
                }
            });
            caller.setDaemon(true);
            caller.start();
        }
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        while (in.readLine() != null) {
            System.out.println(traffic.hits + " " + traffic.misses + " " + traffic.failures + " " + traffic.wrong);
        }
    }

    private void request(int item, boolean write) {
        String url = origin + "?" + item;
        try {
            if (write) {
                String version = queue.send(Request.post(url, Body.of(new byte[1], "text/plain"), String.class))
                        .result();
                written.accumulateAndGet(item, Long.parseLong(version), Math::max);
                return;
            }
            long least = written.get(item);
            Response<String> response = queue.send(Request.get(url, String.class));
            (response.source() == Response.Source.CACHE ? hits : misses).increment();
            String body = response.result();
            long version = Long.parseLong(body.substring(0, body.indexOf(' ')));
            if (version < least || !body.equals(body(item, version))) {
                wrong.increment();
                System.err.println("Item " + item + " came in version " + version + " after a write of " + least);
            }
        } catch (RuntimeException e) {
            failures.increment();
            System.err.println("A request failed: " + e);
        }
    }
}
