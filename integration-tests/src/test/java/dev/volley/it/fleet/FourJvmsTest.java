package dev.volley.it.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.it.RedisServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One story, since four JVMs take seconds to start. */
@Timeout(300)
class FourJvmsTest {
    private static final String FRESH = "Cache-Control: max-age=3600";

    private final Origin origin = new Origin();
    private final List<Instance> fleet = new ArrayList<>();

    @AfterEach
    void stop() {
        fleet.forEach(Instance::close);
        origin.close();
    }

    @Test
    void twoHundredCallersMakeOneFetchForEachColdUrlAndOutliveItsHolder(@TempDir Path folder) throws IOException {
        try (RedisServer redis = new RedisServer(folder)) {
            for (int i = 0; i < 4; i++) {
                fleet.add(new Instance(folder.resolve("log" + i), Callers.class, redis.url(), "1m", "" + i));
            }
            expect("ready");
            for (int i = 0; i < 5; i++) {
                fetchOnce("/cold" + i);
            }
            invalidateAGroupFromAnotherJvm(redis);
            killTheHolder(redis);
        }
    }

    private void fetchOnce(String path) {
        CountDownLatch allBegun = new CountDownLatch(1);
        begin(origin.on(path, call -> {
            Await.open(allBegun);
            call.reply(200, path, FRESH);
        }));
        allBegun.countDown();
        expect("{" + path + "=" + Callers.COUNT + "}");
        assertEquals(1, origin.count(path));
    }

    private void invalidateAGroupFromAnotherJvm(RedisServer redis) {
        AtomicInteger version = new AtomicInteger(1);
        String list = origin.on("/list", call -> call.reply(200, "v" + version.get(), FRESH, "Cache-Groups: \"a\""));
        String item = origin.on(
                "/item", call -> call.reply(200, "v" + version.incrementAndGet(), "Cache-Group-Invalidation: \"a\""));
        begin(list);
        expect("{v1=" + Callers.COUNT + "}");
        assertEquals(1, origin.count("/list"));

        try (RequestQueue writer = Volley.builder()
                .set("volley.cache.redis.url", redis.url())
                .set("volley.cache.redis.timeout", "20s")
                .build()) {
            writer.send(Request.of(Method.POST, item, String.class));
        }
        begin(list);
        expect("{v2=" + Callers.COUNT + "}");
        assertEquals(2, origin.count("/list"));
    }

    private void killTheHolder(RedisServer redis) throws IOException {
        CompletableFuture<String> holder = new CompletableFuture<>();
        begin(origin.on("/orphan", call -> {
            if (holder.complete(call.header("User-Agent"))) {
                new CountDownLatch(1).await();
            }
            call.reply(200, "taken over", FRESH);
        }));
        fleet.remove(Integer.parseInt(Await.result(holder))).close();
        // The term is long, so that a slow machine cannot end a lease early. This moves Redis's clock for it.
        String shorten = "for _, key in ipairs(redis.call('KEYS', '*:lease:*')) do redis.call('PEXPIRE', key, 100) end";
        Process cli = new ProcessBuilder("redis-cli", "-p", "" + redis.port, "eval", shorten, "0").start();
        assertEquals(0, Await.result(cli.onExit()).exitValue());

        expect("{taken over=" + Callers.COUNT + "}");
        assertEquals(2, origin.count("/orphan"));
    }

    private void begin(String url) {
        fleet.forEach(instance -> instance.tell(url));
        expect("begun");
    }

    private void expect(String line) {
        fleet.forEach(instance -> assertEquals(line, instance.answer()));
    }
}
