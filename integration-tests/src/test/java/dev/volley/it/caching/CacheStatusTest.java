package dev.volley.it.caching;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Body;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import dev.volley.it.Stores;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A response says why it was a miss, and why it was or was not stored. */
class CacheStatusTest extends QueueFixture {
    private static String statusOf(RequestQueue queue, Request<String> request) {
        return queue.send(request.setAcceptedStatus(status -> true))
                .cacheStatus()
                .toString()
                .replace("Volley; ", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        200 | Cache-Control: max-age=60 | X: 1 | fwd=uri-miss; stored | hit
        200 | X: 1 | X: 1 | fwd=uri-miss; detail="no-lifetime" | fwd=uri-miss; detail="no-lifetime"
        200 | ETag: "1" | X: 1 | fwd=uri-miss; stored; detail="no-lifetime" | fwd=stale; stored; detail="no-lifetime"
        200 | Cache-Control: no-store | X: 1 | fwd=uri-miss; detail="no-store" | fwd=uri-miss; detail="no-store"
        200 | Vary: * | X: 1 | fwd=uri-miss; detail="vary" | fwd=uri-miss; detail="vary"
        429 | Cache-Control: max-age=60 | X: 1 | fwd=uri-miss; detail="status" | fwd=uri-miss; detail="status"
        200 | Cache-Control: max-age=60 | Api-Key: k | fwd=uri-miss; stored; detail="credentials" | hit
        200 | Cache-Control: max-age=60 | Cache-Control: no-cache | fwd=uri-miss; stored | fwd=request; stored
        200 | Cache-Control: max-age=60 | Cache-Control: no-store | fwd=request; detail="no-store" | fwd=request; detail="no-store"
        """)
    void theRulesAreNamed(int status, String answered, String asked, String first, String second) {
        String url = origin.on("/x", call -> call.reply(status, "x", answered));
        RequestQueue queue = queue();
        assertEquals(
                List.of(first, second), List.of(statusOf(queue, get(url, asked)), statusOf(queue, get(url, asked))));
    }

    @Test
    void soAreAnotherVariantAnExpiredEntryAndAPrivateResponse() {
        String url = origin.on("/x", call -> call.reply(200, "x", FRESH, "Vary: X-Kind"));
        RequestQueue queue = queue("volley.cache.mode", "shared");
        queue.send(get(url));
        assertEquals("fwd=vary-miss; stored", statusOf(queue, get(url, "X-Kind: b")));
        advance(61);
        assertEquals("fwd=stale; stored", statusOf(queue, get(url)));
        assertEquals(
                "fwd=uri-miss; detail=\"private\"",
                statusOf(queue, get(origin.on("/y", call -> call.reply(200, "", FRESH + ", private")))));
    }

    @Test
    void soIsWhatBypassesTheCache() {
        String url = origin.url("/x");
        assertEquals("fwd=bypass; detail=\"no-cache\"", statusOf(queue("volley.cache", "none"), get(url)));
        assertEquals("fwd=bypass; detail=\"turned-off\"", statusOf(queue(), get(url).setShouldCache(false)));
        assertEquals("fwd=method", statusOf(queue(), Request.post(url, Body.of("x"), String.class)));
    }

    @Test
    void aMergedRequestIsCollapsed() {
        CountDownLatch release = new CountDownLatch(1);
        String url = origin.on("/x", call -> {
            Await.open(release);
            call.reply(200, "x", FRESH);
        });
        RequestQueue queue = queue();
        var unused = queue.submit(get(url));
        Request<String> second = get(url);
        CompletableFuture<Response<String>> merged = queue.submit(second);
        awaitMarker(second, "waiting-for-response");
        release.countDown();
        assertEquals(
                "Volley; fwd=uri-miss; collapsed",
                Await.result(merged).cacheStatus().toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "disk"})
    void aResponseThatIsTooLargeForTheStoreSaysSo(String store, @TempDir Path folder) {
        String url = origin.on("/x", call -> call.reply(200, new byte[200_000], FRESH));
        try (RequestQueue queue = queue(
                "volley.cache",
                store,
                "volley.cache." + store + ".max-size",
                "100KiB",
                "volley.cache.disk.dir",
                folder.toString())) {
            assertEquals("fwd=uri-miss; detail=\"too-large\"", statusOf(queue, get(url)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"get", "put"})
    void aStoreThatThrowsIsSaidToBeDown(String method) {
        RequestQueue queue = open(builder().cache(Stores.memoryWith(method, arguments -> {
            throw new IllegalStateException("on purpose");
        })));
        assertEquals(
                "fwd=uri-miss; detail=\"store-down\"",
                statusOf(queue, get(origin.on("/x", call -> call.reply(200, "", FRESH)))));
    }

    @Test
    void soIsARedisThatCannotBeReached() throws IOException {
        try (Socket closed = new Socket()) {
            closed.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            RequestQueue queue = queue(
                    "volley.cache", "redis", "volley.cache.redis.url", "redis://127.0.0.1:" + closed.getLocalPort());
            assertEquals(
                    "The origin was asked, because nothing was stored for this URL. The response was not stored. The store was down.",
                    queue.send(get(origin.on("/x", call -> call.reply(200, "", FRESH))))
                            .cacheStatus()
                            .explanation());
        }
    }
}
