package dev.volley.it.caching;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.it.QueueFixture;
import dev.volley.spi.CacheEntry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A 304 is written to the store only if a later request could tell the difference. */
class ConfirmationTest extends QueueFixture {
    private final MapCache map = new MapCache();

    private String confirmed(String control) {
        return origin.on(
                "/x",
                call -> call.reply(
                        call.number == 1 ? 200 : 304,
                        call.number == 1 ? "body" : "",
                        "Cache-Control: " + control,
                        "ETag: \"a\""));
    }

    private long storedAt() {
        List<CacheEntry> entries = new ArrayList<>();
        map.forEach(entries::add);
        assertEquals(1, entries.size());
        return entries.get(0).responseTimeMillis();
    }

    @ParameterizedTest
    @ValueSource(strings = {"no-cache", "max-age=0, must-revalidate"})
    void anEntryThatIsConfirmedBeforeEveryUseIsNotWrittenAgain(String control) {
        String url = confirmed(control);
        RequestQueue queue = open(builder().cache(map));
        queue.send(get(url));
        long first = storedAt();
        advance(10);

        Response<String> again = queue.send(get(url));

        assertEquals("body REVALIDATED", again.result() + " " + again.source());
        assertEquals(first, storedAt());
    }

    @ParameterizedTest
    @ValueSource(strings = {"max-age=0", "max-age=5, must-revalidate"})
    void anEntryWhoseAgeCanMatterIsWrittenAgain(String control) {
        String url = confirmed(control);
        RequestQueue queue = open(builder().cache(map));
        queue.send(get(url));
        long first = storedAt();
        advance(10);

        queue.send(get(url));

        assertNotEquals(first, storedAt());
    }

    @Test
    void aRequestsOwnLifetimeStartsAgainAtA304() {
        String url = confirmed("no-cache");
        RequestQueue queue = open(builder().cache(map));
        List<Response.Source> sources = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            sources.add(queue.send(get(url).setCacheLifetime(Duration.ofSeconds(15), Duration.ZERO))
                    .source());
            advance(10);
        }
        assertEquals("[NETWORK, CACHE, REVALIDATED, CACHE]", sources.toString());
    }

    @Test
    void aHeaderThatA304ChangesIsKeptForTheNextAnswer() {
        String url = origin.on("/x", call -> {
            switch (call.number) {
                case 1 -> call.reply(200, "body", "Cache-Control: no-cache", "ETag: \"a\"", "X-Note: old");
                case 2 -> call.reply(304, "", "X-Note: new");
                default -> call.reply(304, "");
            }
        });
        RequestQueue queue = open(builder().cache(map));
        queue.send(get(url));
        queue.send(get(url));

        assertEquals(List.of("new"), queue.send(get(url)).headers().all("X-Note"));
    }
}
