package dev.volley.it.caching;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.CacheStatus;
import dev.volley.ClientError;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.ServerError;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.it.Stores;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupsTest extends GroupsFixture {
    private static final String A = "\"a\"";
    private static final String IN_A = "Cache-Groups: " + A;
    private static final String MODIFIED = "Last-Modified: Sun, 06 Nov 1994 08:49:37 GMT";

    private final MapCache map = new MapCache();

    private static String numbers(int count) {
        return IntStream.range(0, count).mapToObj(i -> "\"" + i + "\"").collect(joining(", "));
    }

    @Test
    void aSafeRequestOrAnotherOriginInvalidatesNothingButARefusedWriteCanNameAGroup() {
        String url = member("/x", A);
        String field = "Cache-Group-Invalidation: " + A;
        RequestQueue queue = queue();
        store(queue, url);
        String naming = origin.on("/naming", call -> call.reply(200, "", field));
        queue.send(get(naming));
        queue.send(Request.of(Method.OPTIONS, naming, String.class));
        try (Origin other = new Origin()) {
            queue.send(post(other.on("/x", call -> call.reply(200, "", field))));
        }
        assertTrue(isHit(queue, url));

        Await.failure(ClientError.class, queue.submit(post(origin.on("/no", call -> call.reply(409, "", field)))));
        assertFalse(isHit(queue, url));
    }

    @Test
    void aWriteFindsTheGroupsOfTheWritersOwnResponseAndOfTheLatestOtherUsers() {
        String me = origin.on(
                "/me", call -> call.reply(200, "", FRESH, "Cache-Groups: \"" + call.header("Authorization") + "\""));
        String ofA = member("/a", A);
        String ofB = member("/b", "\"b\"");
        RequestQueue queue = queue();
        store(queue, me, "Authorization: a");
        store(queue, me, "Authorization: b");
        store(queue, ofA);
        store(queue, ofB);
        queue.send(post(me).addHeader("Authorization", "a"));
        assertFalse(isHit(queue, ofA));
        assertFalse(isHit(queue, ofB));
    }

    @Test
    void eachVariantAndRangeHasItsOwnGroups() {
        String url = origin.on(
                "/x",
                call -> call.reply(
                        200, "v" + version.get(), FRESH, "Vary: V", "Cache-Groups: \"" + call.header("V") + "\""));
        String part = origin.on("/part", call -> call.reply(206, "p", FRESH, "Content-Range: bytes 0-0/9", IN_A));
        RequestQueue queue = queue();
        store(queue, url, "V: a");
        store(queue, url, "V: b");
        store(queue, part, "Range: bytes=0-0");
        invalidate(queue, A);
        assertEquals("v1", read(queue, url, "V: b"));
        assertEquals("v2", read(queue, url, "V: a"));
        assertFalse(isHit(queue, part, "Range: bytes=0-0"));
        invalidate(queue, "\"b\"");
        assertEquals("v3", read(queue, url, "V: b"));
    }

    @Test
    void anInvalidatedResponseIsNeitherServedStaleNorRevalidated() {
        String url = origin.on(
                "/x",
                call -> call.reply(
                        call.number == 1 ? 200 : 503,
                        "",
                        "Cache-Control: max-age=1, stale-while-revalidate=99, stale-if-error=99, no-cache=cache-groups",
                        MODIFIED,
                        IN_A));
        RequestQueue queue = queue();
        store(queue, url);
        advance(2);
        invalidate(queue, A);
        Await.failure(ServerError.class, queue.submit(get(url)));
        assertNull(origin.calls().get(2).header("If-Modified-Since"));
    }

    @Test
    void aRevalidationKeepsTheGroupsOrTakesThoseOfThe304() {
        String url = origin.on("/x", call -> {
            switch (call.number) {
                case 2 -> call.reply(304, "");
                case 4 -> call.reply(304, "", "Cache-Groups: \"b\"");
                default -> call.reply(200, "", FRESH, MODIFIED, IN_A);
            }
        });
        RequestQueue queue = queue();
        for (String group : List.of(A, "\"b\"")) {
            store(queue, url);
            advance(60);
            assertEquals(Response.Source.REVALIDATED, queue.send(get(url)).source());
            assertTrue(isHit(queue, url));
            invalidate(queue, group);
            assertFalse(isHit(queue, url));
        }
    }

    @Test
    void a304ThatWasInFlightDuringTheWriteConfirmsNothing() {
        String url = origin.on("/x", call -> {
            if (call.header("If-Modified-Since") == null) {
                call.reply(200, "v" + version.get(), FRESH, MODIFIED, IN_A);
            } else {
                noted.countDown();
                Await.open(release);
                call.reply(304, "");
            }
        });
        RequestQueue queue = queue();
        store(queue, url);
        advance(60);
        CompletableFuture<Response<String>> revalidation = queue.submit(get(url));
        Await.open(noted);
        invalidate(queue, A);
        release.countDown();
        assertEquals("v2", Await.result(revalidation).result());
        assertEquals("v2", read(queue, url));
    }

    @ParameterizedTest(name = "before put {0}")
    @ValueSource(ints = {1, 2})
    void aWriteThatOvertakesTheStoringOfTheMarkerOrOfTheEntryWins(int held) {
        AtomicInteger puts = new AtomicInteger();
        RequestQueue queue = open(builder().cache(Stores.memoryWith("put", arguments -> {
            if (puts.incrementAndGet() == held) {
                noted.countDown();
                Await.open(release);
            }
        })));
        String url = member("/x", A);
        CompletableFuture<Response<String>> older = queue.submit(get(url));
        Await.open(noted);
        invalidate(queue, A);
        release.countDown();
        assertEquals("v1", Await.result(older).result());
        assertEquals("v2", read(queue, url));
    }

    @Test
    void responsesThatJoinANewGroupAtOnceAreAllHitsAfterwards() {
        CountDownLatch together = new CountDownLatch(4);
        String url = origin.on("/x", call -> {
            together.countDown();
            Await.open(together);
            call.reply(200, "", FRESH, IN_A);
        });
        RequestQueue queue = queue();
        IntStream.range(0, 4)
                .mapToObj(i -> queue.submit(get(url + "?" + i)))
                .toList()
                .forEach(Await::result);
        IntStream.range(0, 4).forEach(i -> assertTrue(isHit(queue, url + "?" + i)));
    }

    @Test
    void aStreamedWriteInvalidatesItsGroupsAndLocationsAgainAtTheEnd() throws IOException {
        String url = member("/x", A);
        String located = member("/located", "\"b\"");
        String job = origin.on("/job", call -> {
            call.begin(200, "Cache-Group-Invalidation: " + A, "Content-Location: /located")
                    .send(".");
            Await.open(release);
            version.set(2);
        });
        RequestQueue queue = queue();
        try (InputStream in = queue.send(Request.stream(Method.POST, job)).result()) {
            store(queue, url);
            store(queue, located);
            release.countDown();
            in.readAllBytes();
        }
        assertEquals("v2", read(queue, url));
        assertEquals("v2", read(queue, located));
    }

    @Test
    void aCancelledWriteInvalidatesTheGroupsOfItsUrl() {
        String list = member("/items", A);
        String item = member("/items/1", A);
        RequestQueue queue = queue();
        store(queue, list);
        store(queue, item);
        origin.on("/items/1", call -> {
            version.set(2);
            noted.countDown();
            Await.open(release);
        });
        CompletableFuture<Response<String>> write = queue.submit(post(item));
        Await.open(noted);
        write.cancel(true);
        Await.until(() -> read(queue, list).equals("v2"));
    }

    @Test
    void aResponseWithTooManyGroupsIsNotStoredAndOneWriteRemovesABoundedNumber() {
        AtomicInteger removals = new AtomicInteger();
        RequestQueue queue =
                open(builder().cache(Stores.memoryWith("removeResource", arguments -> removals.incrementAndGet())));
        String url = member("/x", numbers(129));
        assertEquals(
                List.of(CacheStatus.Detail.TOO_LARGE),
                queue.send(get(url)).cacheStatus().details());
        assertFalse(isHit(queue, url));
        invalidate(queue, numbers(1000));
        assertEquals(1 + 128, removals.get());
    }

    @Test
    void aHitReadsOneMarkerForEachGroupAndMembersShareTheirMarkers() {
        RequestQueue queue = open(builder().cache(map));
        String plain = origin.on("/plain", call -> call.reply(200, "", FRESH));
        String grouped = member("/grouped", numbers(2));
        List.of(plain, grouped, grouped + "?2", grouped + "?3").forEach(url -> store(queue, url));
        assertEquals(4 + 2, map.entries.size());
        map.reads.set(0);
        assertTrue(isHit(queue, plain));
        assertEquals(1, map.reads.getAndSet(0));
        assertTrue(isHit(queue, grouped));
        assertEquals(3, map.reads.get());
    }

    @Test
    void anEntryOfTheFirstReleaseIsServedUntilAGroupOfItsOriginIsInvalidated() {
        String url = member("/x", A);
        Headers headers = Headers.of("cache-control", "max-age=60").plus("cache-groups", A);
        long now = clock.millis();
        map.put(
                new CacheKey(url, ""),
                new CacheEntry(url, "", 200, headers, "released".getBytes(UTF_8), now, now, 60_000),
                System.nanoTime());
        RequestQueue queue = open(builder().cache(map));
        assertEquals("released", read(queue, url));
        invalidate(queue, A);
        assertEquals("v2", read(open(builder().cache(map)), url));
        assertTrue(isHit(queue, url));
    }

    @Test
    void whateverTheStoreEvictsNoReadIsOlderThanTheLatestInvalidation() {
        RequestQueue queue = open(builder().cache(map));
        Random random = new Random(9875);
        int[] invalidatedAt = new int[3];
        for (int i = 0; i < 3; i++) {
            member("/" + i, "\"" + i + "\", \"" + (i + 1) % 3 + "\"");
        }
        for (int step = 0; step < 500; step++) {
            int which = random.nextInt(3);
            int action = random.nextInt(10);
            List<CacheKey> keys = List.copyOf(map.entries.keySet());
            if (action == 0) {
                invalidate(queue, "\"" + which + "\"");
                invalidatedAt[which] = version.get();
            } else if (action < 3 && !keys.isEmpty()) {
                map.entries.remove(keys.get(random.nextInt(keys.size())));
            } else {
                String text = read(queue, origin.url("/" + which), "Authorization: " + random.nextInt(2));
                int oldest = Math.max(invalidatedAt[which], invalidatedAt[(which + 1) % 3]);
                assertTrue(Integer.parseInt(text.substring(1)) >= oldest, "step " + step);
            }
        }
        assertTrue(queue.cache().count(Response.Source.CACHE) > 50);
    }

    @Test
    void aWriteThatIsCancelledInsideItsResponseInvalidatesWhatTheHeadNamed() {
        String list = member("/items", A);
        String created = member("/items/2", "\"other\"");
        RequestQueue queue = queue();
        store(queue, list);
        store(queue, created);
        String url = origin.on("/write", call -> {
            version.set(2);
            call.begin(201, "Cache-Group-Invalidation: " + A, "Location: /items/2")
                    .send("part");
            Await.open(release);
        });
        CompletableFuture<Response<String>> write =
                queue.submit(post(url).setDownloadListener((done, total) -> noted.countDown()));
        Await.open(noted);
        write.cancel(true);

        assertEquals("v2", read(queue, list));
        assertEquals("v2", read(queue, created));
    }
}
