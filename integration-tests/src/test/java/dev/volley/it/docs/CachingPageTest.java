package dev.volley.it.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.engine.Volley;
import dev.volley.it.QueueFixture;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of the pages on caching and on the disk cache. */
class CachingPageTest extends QueueFixture {
    @Test
    void theSecondRequestIsAHit() {
        RequestQueue queue = queue();
        String url = origin.on("/x", call -> call.reply(200, "", FRESH));

        Response<String> first = queue.send(Request.get(url, String.class)); // source() is NETWORK
        Response<String> second = queue.send(Request.get(url, String.class)); // source() is CACHE

        assertEquals(Response.Source.NETWORK, first.source());
        assertEquals(Response.Source.CACHE, second.source());
    }

    @Test
    void aRequestSetsItsOwnLifetime() {
        RequestQueue queue = queue();
        String url = origin.on("/x", call -> call.reply(200, ""));

        Request<String> request = Request.get(url, String.class);
        queue.send(request.setCacheLifetime(Duration.ofMinutes(5), Duration.ofHours(1)));

        Request<String> again = get(url).setCacheLifetime(Duration.ofMinutes(5), Duration.ofHours(1));
        assertEquals(Response.Source.CACHE, queue.send(again).source());
        assertEquals(Response.Source.NETWORK, queue.send(get(url)).source());
    }

    @Test
    void aWriteToAnItemInvalidatesItsList() {
        RequestQueue queue = queue();
        String api = origin.url("");
        origin.on("/orders", call -> call.reply(200, "", FRESH, "Cache-Groups: \"orders\""));
        origin.on("/orders/7", call -> call.reply(200, "", "Cache-Group-Invalidation: \"orders\""));

        queue.send(Request.get(api + "/orders", String.class)); // stored in the group "orders"
        queue.send(Request.of(Method.DELETE, api + "/orders/7", String.class)); // invalidates the group
        queue.send(Request.get(api + "/orders", String.class)); // goes to the origin

        assertEquals(2, origin.count("/orders"));
    }

    @Test
    void aLaterQueueFindsWhatAnEarlierOneStoredOnTheDisk(@TempDir Path directory) {
        String url = origin.on("/x", call -> call.reply(200, "", FRESH));
        List<Response.Source> sources = new ArrayList<>();
        for (int run = 0; run < 2; run++) {
            RequestQueue queue = Volley.builder()
                    .set("volley.cache.disk.dir", directory.toString())
                    .set("volley.cache.disk.max-size", "1GiB")
                    .build();
            try (queue) {
                sources.add(queue.send(get(url)).source());
            }
        }
        assertEquals(List.of(Response.Source.NETWORK, Response.Source.CACHE), sources);
    }
}
