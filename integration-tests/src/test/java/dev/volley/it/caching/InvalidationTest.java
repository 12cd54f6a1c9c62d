package dev.volley.it.caching;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.volley.Method;
import dev.volley.NetworkError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.ServerError;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.it.QueueFixture;
import dev.volley.it.RedisServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InvalidationTest extends QueueFixture {
    private final AtomicInteger version = new AtomicInteger(1);
    private final CountDownLatch noted = new CountDownLatch(1);
    private final CountDownLatch release = new CountDownLatch(1);

    /** A write raises the version. The first read notes the version, and then waits if it is to be held. */
    private String resource(boolean holdFirst) {
        return origin.on("/x", call -> {
            boolean read = call.method.equals("GET");
            String text = "v" + (read ? version.get() : version.incrementAndGet());
            if (holdFirst && call.number == 1) {
                noted.countDown();
                Await.open(release);
            }
            call.reply(200, text, FRESH);
        });
    }

    private static Request<String> write(String method, String url) {
        return Request.of(Method.of(method), url, String.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"POST", "PUT", "PATCH", "DELETE", "MOVE"})
    void aWriteAlwaysReachesTheOriginAndInvalidatesForEveryUser(String method) {
        String url = resource(false);
        RequestQueue queue = queue();
        queue.send(get(url));
        queue.send(get(url, "Authorization: a"));
        assertEquals("v2", queue.send(write(method, url)).result());
        assertEquals("v3", queue.send(write(method, url)).result());
        assertEquals("v3", queue.send(get(url)).result());
        assertEquals("v3", queue.send(get(url, "Authorization: a")).result());
        assertEquals(6, origin.count("/x"));
    }

    @Test
    void aRefusedWriteInvalidatesNothingButOneWhoseAnswerIsLostDoes() {
        String url = resource(false);
        RequestQueue queue = queue();
        queue.send(get(url));
        origin.on("/x", call -> call.reply(500, ""));
        Await.failure(ServerError.class, queue.submit(write("POST", url)));
        assertEquals(Response.Source.CACHE, queue.send(get(url)).source());
        origin.on("/x", call -> version.incrementAndGet());
        Await.failure(NetworkError.class, queue.submit(write("POST", url)));
        assertEquals("v2", queue.send(get(resource(false))).result());
    }

    @Test
    void aWriteInvalidatesItsLocationsOnItsOwnOriginOnly() {
        try (Origin other = new Origin()) {
            String url = resource(false);
            String foreign = other.on("/y", call -> call.reply(200, "y", FRESH));
            RequestQueue queue = queue();
            queue.send(get(url));
            queue.send(get(foreign));
            queue.send(write(
                    "POST",
                    origin.on("/new", call -> call.reply(201, "", "Location: x", "Content-Location: " + foreign))));
            assertEquals(Response.Source.NETWORK, queue.send(get(url)).source());
            assertEquals(Response.Source.CACHE, queue.send(get(foreign)).source());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aReadAfterAWriteNeverSeesWhatAnOlderReadBringsBack(boolean whileInFlight) {
        String url = resource(true);
        RequestQueue queue = queue();
        CompletableFuture<Response<String>> older = queue.submit(get(url));
        Await.open(noted);
        queue.send(write("PUT", url));
        if (whileInFlight) {
            assertEquals("v2", Await.result(queue.submit(get(url))).result());
        }
        release.countDown();
        assertEquals("v1", Await.result(older).result());
        assertEquals("v2", queue.send(get(url)).result());
    }

    @Test
    void norDoesItWhenAnotherQueueOnTheSameFolderWrote(@TempDir Path folder) {
        checkTwoQueues("volley.cache", "disk", "volley.cache.disk.dir", folder.toString());
    }

    @Test
    void norDoesItWhenAnotherQueueOnTheSameRedisWrote(@TempDir Path folder) throws IOException {
        try (RedisServer redis = new RedisServer(folder)) {
            checkTwoQueues(
                    "volley.cache",
                    "redis",
                    "volley.cache.redis.url",
                    redis.url(),
                    "volley.cache.redis.timeout",
                    "20s");
        }
    }

    private void checkTwoQueues(String... store) {
        String url = resource(true);
        try (RequestQueue reader = queue(store);
                RequestQueue writer = queue(store)) {
            CompletableFuture<Response<String>> older = reader.submit(get(url));
            Await.open(noted);
            writer.send(write("PUT", url));
            Request<String> later = get(url);
            CompletableFuture<Response<String>> merged = reader.submit(later);
            awaitMarker(later, "waiting-for-response");
            release.countDown();
            assertEquals("v1", Await.result(older).result());
            assertEquals("v2", Await.result(merged).result());
            Await.until(() -> writer.send(get(url)).source() == Response.Source.CACHE);
            assertEquals("v2", writer.send(get(url)).result());
        }
    }

    @Test
    void aCancelledWriteHasInvalidatedWhenTheCancellationReturns() {
        String url = resource(false);
        RequestQueue queue = queue();
        queue.send(get(url));
        origin.on("/x", call -> {
            noted.countDown();
            Await.open(release);
        });
        CompletableFuture<Response<String>> put = queue.submit(write("PUT", url));
        Await.open(noted);
        resource(false);
        put.cancel(true);
        assertEquals(Response.Source.NETWORK, queue.send(get(url)).source());
    }

    @Test
    void aLocationIsInvalidatedAsTheRewritersLeaveIt() {
        String url = resource(false);
        RequestQueue queue = open(
                builder().addRewriter(request -> request.withUrl(request.url().plusQueryParameter("key", "k"))));
        queue.send(get(url));
        version.set(2);
        assertEquals(
                "v2",
                queue.send(write("POST", origin.on("/new", call -> call.reply(303, "", "Location: /x"))))
                        .result());
    }

    @Test
    void aWriteThatStreamsItsAnswerInvalidatesAgainAtTheEnd() {
        String url = resource(false);
        RequestQueue queue = queue();
        CompletableFuture<Response<String>> post = queue.submit(write("POST", origin.on("/job", call -> {
                    call.exchange.getResponseHeaders().add("Content-Location", "/x");
                    call.exchange.sendResponseHeaders(200, 0);
                    call.exchange.getResponseBody().write('.');
                    call.exchange.getResponseBody().flush();
                    Await.open(release);
                    version.set(2);
                }))
                .setDownloadListener((transferred, total) -> noted.countDown()));
        Await.open(noted);
        assertEquals("v1", queue.send(get(url)).result());
        release.countDown();
        Await.result(post);
        assertEquals("v2", queue.send(get(url)).result());
    }

    /** Fills the queue's only slot until the release, and starts a request that has found its entry stale. */
    private CompletableFuture<Response<String>> revalidationThatWaitsForASlot(RequestQueue queue, String url) {
        String blocker = origin.on("/blocker", call -> {
            Await.open(release);
            call.reply(200, "");
        });
        awaitMarker(queue.add(get(blocker)), "network-queue-take");
        Request<String> waiting = get(url);
        CompletableFuture<Response<String>> future = queue.submit(waiting);
        awaitMarker(waiting, "cache-hit-expired");
        return future;
    }

    @Test
    void anEntryThatWasInvalidatedSinceItsLookUpIsNotRevalidated() {
        String url =
                origin.on("/x", call -> call.reply(200, "", FRESH, "Last-Modified: Sun, 06 Nov 1994 08:49:37 GMT"));
        RequestQueue queue = queue("volley.network.threads", "1");
        queue.send(get(url));
        advance(60);
        CompletableFuture<Response<String>> future = revalidationThatWaitsForASlot(queue, url);
        queue.cache().invalidate(url);
        release.countDown();
        Await.result(future);
        assertNull(origin.calls().get(2).header("If-Modified-Since"));
    }

    @Test
    void clearingKeepsOutAResponseThatIsInFlight() {
        String url = resource(true);
        RequestQueue queue = queue();
        CompletableFuture<Response<String>> older = queue.submit(get(url));
        Await.open(noted);
        queue.cache().clear();
        release.countDown();
        Await.result(older);
        assertEquals(Response.Source.NETWORK, queue.send(get(url)).source());
    }

    @Test
    void a304ByDateDoesNotBringBackWhatAnotherQueueHasInvalidatedSinceTheLookUp(@TempDir Path folder) {
        // Both versions are from the same second.
        String url = origin.on(
                "/x",
                call -> call.reply(
                        call.header("If-Modified-Since") == null ? 200 : 304,
                        call.header("If-Modified-Since") == null ? "v" + call.number : "",
                        FRESH,
                        "Last-Modified: Sun, 06 Nov 1994 08:49:37 GMT"));
        String[] store = {
            "volley.cache", "disk", "volley.cache.disk.dir", folder.toString(), "volley.network.threads", "1"
        };
        try (RequestQueue reader = queue(store);
                RequestQueue writer = queue(store)) {
            reader.send(get(url));
            advance(60);
            CompletableFuture<Response<String>> future = revalidationThatWaitsForASlot(reader, url);
            writer.send(write("PUT", url));
            release.countDown();

            assertEquals("v4", Await.result(future).result());
        }
    }
}
