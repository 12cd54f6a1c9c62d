package dev.volley.cache.disk;

import static dev.volley.cache.disk.Samples.key;
import static dev.volley.cache.disk.Samples.put;
import static dev.volley.cache.disk.Samples.version;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Headers;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Random;

/** A program that obeys one command on each line of its input, and never closes its cache. */
final class Remote {
    static final int CHURN_KEYS = 90;

    private Remote() {}

    public static void main(String[] args) throws IOException {
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> {
            error.printStackTrace();
            Runtime.getRuntime().halt(3);
        });
        Path directory = Path.of(args[0]);
        Cache cache = new DiskBasedCache(directory, Long.parseLong(args[1]));
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            System.out.println("= " + obey(cache, directory, line.split(" ", -1)));
        }
    }

    private static Object obey(Cache cache, Path directory, String[] words) throws IOException {
        switch (words[0]) {
            case "get" -> {
                return version(cache, key(words[1]));
            }
            case "put" -> put(cache, key(words[1]), Integer.parseInt(words[2]), Integer.parseInt(words[3]));
            case "remove" -> cache.removeResource(key(words[1]));
            case "clear" -> cache.clear();
            case "churn" -> churn(cache, Long.parseLong(words[1]), Integer.parseInt(words[2]));
            case "churn-on" -> new Thread(() -> churn(cache, Long.parseLong(words[1]), Integer.MAX_VALUE)).start();
            case "fill" -> fill(cache, Integer.parseInt(words[1]), Integer.parseInt(words[2]));
            case "truncate-state" -> truncateState(cache, directory, Integer.parseInt(words[1]));
            case "lock" -> {
                return new RandomAccessFile(Samples.state(directory).toFile(), "rw")
                        .getChannel()
                        .lock()
                        .isValid();
            }
            default -> throw new IllegalArgumentException(words[0]);
        }
        return "done";
    }

    static CacheKey churnKey(int index) {
        return key(index / 3, "ab".repeat(index % 3));
    }

    /** Writes, updates, removes and reads a few keys, and checks all that it reads. */
    static void churn(Cache cache, long seed, int steps) {
        Random random = new Random(seed);
        for (int step = 0; step < steps; step++) {
            CacheKey key = churnKey(random.nextInt(CHURN_KEYS));
            long sent = System.nanoTime();
            int choice = random.nextInt(20);
            CacheEntry found = version(cache, key) < 0 ? null : cache.get(key);
            if (choice == 0) {
                cache.removeResource(key);
            } else if (choice < 6 && found != null) {
                Headers headers = Headers.of("X-Pad", "x".repeat(random.nextInt(6000)));
                cache.update(key, Samples.withHead(found, headers, step), sent);
            } else {
                int size = random.nextInt(choice == 19 ? 300_000 : 30_000);
                cache.put(key, Samples.entry(key, step, size), sent);
            }
        }
    }

    private static void fill(Cache cache, int count, int size) {
        byte[] body = new byte[size];
        for (int i = 0; i < count; i++) {
            cache.put(key(i), new CacheEntry("", "", 200, Headers.of(), body.clone(), 0, 0, 0), System.nanoTime());
        }
        for (int i = 0; i < count; i++) {
            Samples.require(cache.get(key(i)) != null, "a write was dropped");
        }
    }

    /** Pulls the mapped page from under a run of hits, before and after they have been compiled. */
    private static void truncateState(Cache cache, Path directory, int rounds) throws IOException {
        CacheKey key = key("hot");
        put(cache, key, 1, 10);
        for (int round = 0; round < rounds; round++) {
            try (RandomAccessFile state =
                    new RandomAccessFile(Samples.state(directory).toFile(), "rw")) {
                for (int hit = 0; hit <= round * 5000 + 2; hit++) {
                    if (hit == round * 5000 + 1) {
                        state.setLength(0);
                    }
                    Samples.require(cache.get(key) != null, "a hit was lost");
                }
            }
            put(cache, key, 1, 10);
        }
    }
}
