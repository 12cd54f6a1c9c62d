package dev.volley.it.caching;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.volley.RequestQueue;
import dev.volley.it.Await;
import dev.volley.it.Logs;
import dev.volley.it.RedisServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class GroupsInAnOutageTest extends GroupsFixture {
    @Test
    @SuppressWarnings("try") // The log is taken over for as long as it is open, and Redis is killed early.
    void aWriteThatCannotReadTheGroupsOfItsUrlSucceedsWithAWarning(@TempDir Path folder) throws IOException {
        AtomicBoolean warned = new AtomicBoolean();
        try (Logs logs = new Logs(Level.WARNING, record -> {
                    if (record.getMessage().contains("cache groups of that are not invalidated")) {
                        warned.set(true);
                    }
                });
                RedisServer redis = new RedisServer(folder);
                RequestQueue queue = queue(
                        "volley.cache", "redis",
                        "volley.cache.redis.url", redis.url(),
                        "volley.cache.redis.timeout", "20s")) {
            String url = member("/item", "\"items\"");
            queue.send(post(url));
            store(queue, url);
            assertFalse(warned.get());
            redis.close();

            assertEquals("v3", queue.send(post(url)).result());

            Await.until(warned::get);
        }
    }
}
