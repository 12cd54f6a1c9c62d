package dev.volley.it.caching;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Headers;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.it.QueueFixture;
import dev.volley.it.Stores;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers that name or prove the caller keep callers apart without any configuration. */
class GuardedHeadersTest extends QueueFixture {
    private static final String PRIVATE = "Cache-Control: private, max-age=60";

    @ParameterizedTest
    @ValueSource(strings = {"PRIVATE-TOKEN", "api-key", "X-Auth-Token", "X-Tenant-Id", "X-Corp-Who"})
    void eachCallerGetsItsOwnAnswerFromTheCacheAndFromMerging(String name) {
        String url = origin.on("/me", call -> call.reply(200, String.valueOf(call.header(name)), PRIVATE));
        RequestQueue queue = queue("volley.credential-headers", "X-Corp-*");
        for (int round = 0; round < 2; round++) {
            queue.stop();
            List<CompletableFuture<Response<String>>> answers = Stream.of(
                            get(url, name + ": a"), get(url, name + ": b"), get(url))
                    .map(queue::submit)
                    .toList();
            queue.start();
            assertEquals(
                    List.of("a", "b", "null"),
                    answers.stream().map(each -> Await.result(each).result()).toList());
        }
        assertEquals(3, origin.count("/me"));
    }

    @Test
    void headersThatSayNothingOfTheCallerDoNotSplitTheCache() {
        String url = origin.on("/x", call -> call.reply(200, "", FRESH));
        RequestQueue queue = queue("volley.credential-headers", "!X-User-Locale");
        for (String name : List.of("traceparent", "X-Request-Id", "Idempotency-Key", "User-Agent", "X-User-Locale")) {
            queue.send(get(url, name + ": 1"));
        }
        assertEquals(1, origin.count("/x"));
    }

    @Test
    void aSecretStaysWithItsOriginAndAnIdentityGoesAlong() {
        try (Origin other = new Origin()) {
            String url = origin.on("/away", call -> call.reply(302, "", "Location: " + other.url("/there")));
            queue().send(get(url, "PRIVATE-TOKEN: a", "X-Vault-Token: b", "X-Tenant-Id: c"));
            Origin.Call arrived = other.calls().get(0);
            assertEquals(
                    Arrays.asList(null, null, "c"),
                    Stream.of("PRIVATE-TOKEN", "X-Vault-Token", "X-Tenant-Id")
                            .map(arrived::header)
                            .toList());
        }
    }

    @Test
    void anEchoedSecretIsNotStoredButAResponsesOwnTokenIs() {
        String url = origin.on("/x", call -> call.reply(200, "", FRESH, "X-Auth-Token: a", "X-Next-Page-Token: p2"));
        RequestQueue queue = queue();
        queue.send(get(url, "X-Auth-Token: a"));
        Headers stored = queue.send(get(url, "X-Auth-Token: a")).headers();
        assertEquals(List.of(), stored.all("X-Auth-Token"));
        assertEquals(List.of("p2"), stored.all("X-Next-Page-Token"));
    }

    /** The keys are those under which version 0.1.0 stored these requests' responses. */
    @ParameterizedTest
    @CsvSource({
        "Accept: text/plain, ''",
        "Authorization: Bearer a, baf348b1e3473ecc81af62c8285c325d16f2f35638e785b28a5e83ab737f543c"
    })
    void entriesOfTheFirstReleaseStayHits(String header, String variant) {
        Cache store = Stores.memory();
        String url = origin.url("/old");
        long now = clock.millis();
        store.put(
                new CacheKey(url, variant),
                new CacheEntry(
                        url,
                        "",
                        200,
                        Headers.of("cache-control", "max-age=60"),
                        "old".getBytes(UTF_8),
                        now,
                        now,
                        60_000),
                System.nanoTime());
        assertEquals(
                "old",
                open(builder().cache(store))
                        .send(get(url, header, "X-Request-Id: 1"))
                        .result());
    }
}
