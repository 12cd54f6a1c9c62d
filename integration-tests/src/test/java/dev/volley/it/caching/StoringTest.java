package dev.volley.it.caching;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.volley.Body;
import dev.volley.ClientError;
import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.ServerError;
import dev.volley.StringRequest;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import dev.volley.spi.Cache;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoringTest extends QueueFixture {
    @TempDir
    Path folder;

    private String counted(String... headers) {
        return origin.on("/x", call -> call.reply(200, "v" + call.number, headers));
    }

    private static String seen(Response<String> response) {
        return response.result() + " " + response.source();
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "disk"})
    void aFreshEntryCausesNoTrafficAndA304YieldsItWithMergedHeaders(String store) {
        String url = origin.on("/x", call -> {
            if (call.number == 1) {
                call.reply(
                        200,
                        "body",
                        FRESH,
                        "ETag: \"a\"",
                        "X-Kept: 1",
                        "X-Changed: 1",
                        "Connection: x-hop",
                        "X-Hop: 1");
            } else {
                call.reply(304, "", "ETag: W/\"a\"", "X-Changed: 2", "Cache-Control: max-age=600");
            }
        });
        RequestQueue queue = queue("volley.cache", store, "volley.cache.disk.dir", folder.toString());
        assertEquals("body NETWORK", seen(queue.send(get(url))));
        advance(59);
        Response<String> hit = queue.send(get(url));
        assertEquals("body CACHE", seen(hit));
        assertEquals(List.of("59"), hit.headers().all("Age"));
        assertFalse(hit.headers().contains("X-Hop"));
        advance(1);
        assertEquals("body REVALIDATED", seen(queue.send(get(url))));
        advance(599);
        Response<String> updated = queue.send(get(url));
        assertEquals("body CACHE", seen(updated));
        assertEquals(
                List.of("1", "2", "4"),
                Stream.of("X-Kept", "X-Changed", "Content-Length")
                        .flatMap(name -> updated.headers().all(name).stream())
                        .toList());
        assertEquals("\"a\"", origin.calls().get(1).header("If-None-Match"));
        assertEquals(
                List.of(1L, 2L, 1L),
                Stream.of(Response.Source.NETWORK, Response.Source.CACHE, Response.Source.REVALIDATED)
                        .map(queue.cache()::count)
                        .toList());
        queue.close();
    }

    @Test
    void aDateRevalidatesAndNewContentReplacesTheEntry() {
        String modified = "Sun, 06 Nov 1994 08:49:37 GMT";
        String url = counted(FRESH, "Last-Modified: " + modified);
        RequestQueue queue = queue();
        queue.send(get(url));
        advance(60);
        assertEquals("v2 NETWORK", seen(queue.send(get(url))));
        assertEquals("v2 CACHE", seen(queue.send(get(url))));
        assertEquals(modified, origin.calls().get(1).header("If-Modified-Since"));
    }

    @Test
    void a304ForAnotherTagConfirmsNothing() {
        String url = origin.on(
                "/x",
                call -> call.reply(
                        call.header("If-None-Match") == null ? 200 : 304,
                        call.number == 2 ? "" : "v" + call.number,
                        "ETag: \"" + call.number + "\""));
        RequestQueue queue = queue();
        queue.send(get(url));
        assertEquals("v3 NETWORK", seen(queue.send(get(url))));
    }

    @Test
    void aResponseThatMustNotBeStoredAlsoRemovesTheOlderOne() {
        String url = origin.on(
                "/x", call -> call.reply(200, "v" + call.number, call.number == 1 ? FRESH : "Cache-Control: no-store"));
        RequestQueue queue = queue();
        queue.send(get(url));
        assertEquals("v2", queue.send(get(url, "Cache-Control: no-cache")).result());
        assertEquals("v3", queue.send(get(url)).result());
    }

    @Test
    void aRequestCanStayOutOfTheCache() {
        String url = counted(FRESH);
        RequestQueue queue = queue();
        queue.send(get(url));
        assertEquals("v2", queue.send(get(url).setShouldCache(false)).result());
        assertEquals("v3", queue.send(get(url, "Cache-Control: no-store")).result());
        assertEquals("v1", queue.send(get(url)).result());
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "none"})
    void onlyIfCachedOnAnEmptyCacheIsA504WithoutTraffic(String store) {
        ServerError error = Await.failure(
                ServerError.class,
                queue("volley.cache", store).submit(get(counted(FRESH), "Cache-Control: only-if-cached")));
        assertEquals(504, error.networkResponse().orElseThrow().statusCode());
        assertEquals(List.of(), origin.targets());
    }

    @Test
    void errorsAndEachHopOfARedirectAreCachedToo() {
        String gone = origin.on("/gone", call -> call.reply(410, "gone", FRESH));
        String moved = origin.on("/moved", call -> call.reply(302, "", FRESH, "Location: " + gone));
        RequestQueue queue = queue();
        for (String url : List.of(moved, moved, gone)) {
            assertEquals(
                    "gone",
                    Await.failure(ClientError.class, queue.submit(get(url)))
                            .networkResponse()
                            .orElseThrow()
                            .text());
        }
        assertEquals(List.of("/moved", "/gone"), origin.targets());
    }

    @Test
    void severalVariantsLieSideBySide() {
        String url = origin.on("/x", call -> call.reply(200, "" + call.header("X-Kind"), FRESH, "Vary: X-Kind"));
        RequestQueue queue = queue();
        for (int round = 0; round < 2; round++) {
            for (String kind : List.of("a", "b", "c")) {
                assertEquals(kind, queue.send(get(url, "X-Kind: " + kind)).result());
            }
            assertEquals("null", queue.send(get(url)).result());
        }
        assertEquals(4, origin.count("/x"));
    }

    @Test
    void aStoredResponseAnswersHeadRangesAndTheCallersConditions() {
        String url = origin.on("/x", call -> call.reply(200, "0123456789", FRESH, "ETag: \"a\""));
        RequestQueue queue = queue();
        queue.send(get(url));
        assertEquals(" CACHE", seen(queue.send(Request.of(Method.HEAD, url, String.class))));
        assertEquals("234 CACHE", seen(queue.send(get(url, "Range: bytes=2-4"))));
        assertEquals(304, queue.send(get(url, "If-None-Match: \"a\"")).statusCode());
        assertEquals(1, origin.count("/x"));
        assertEquals(
                Response.Source.NETWORK, queue.send(get(url, "If-Match: \"a\"")).source());
    }

    @Test
    void neitherAPartNorAHeadNorTheCallers304EverStandsForTheWhole() {
        String url = origin.on("/x", call -> {
            if (call.header("Range") != null) {
                call.reply(206, "01", FRESH, "Content-Range: bytes 0-1/4");
            } else if (call.header("If-None-Match") != null) {
                call.reply(304, "", FRESH);
            } else {
                call.reply(200, "0123", FRESH);
            }
        });
        RequestQueue queue = queue();
        queue.send(get(url, "Range: bytes=0-1"));
        assertEquals("01 CACHE", seen(queue.send(get(url, "Range: bytes=0-1"))));
        queue.send(Request.of(Method.HEAD, url, Void.class));
        assertEquals(304, queue.send(get(url, "If-None-Match: \"z\"")).statusCode());
        assertEquals("0123 NETWORK", seen(queue.send(get(url))));
    }

    @Test
    void changingAResultsBytesDoesNotChangeTheEntry() {
        String url = counted(FRESH);
        RequestQueue queue = queue();
        for (int i = 0; i < 3; i++) {
            byte[] bytes = queue.send(Request.get(url, byte[].class)).result();
            assertEquals("v1", new String(bytes, UTF_8));
            Arrays.fill(bytes, (byte) 0);
        }
    }

    @Test
    void theApplicationCanForceALifetimeListInvalidateAndClear() {
        String url = counted() + "?key=secret";
        RequestQueue queue = queue("volley.cache.lifetimes", origin.url("=1h"));
        queue.send(get(url));
        advance(3599);
        assertEquals("v1 CACHE", seen(queue.send(get(url))));
        List<String> listed = new ArrayList<>();
        queue.cache().forEach(entry -> listed.add(entry.url() + " " + entry.size() + " " + entry.freshUntil()));
        assertEquals(List.of(origin.url("/x?key=*** 2 2020-01-01T01:00:00Z")), listed);
        queue.cache().invalidate(url + "#fragment");
        assertEquals("v2", queue.send(get(url)).result());
        queue.cache().clear();
        assertEquals("v3", queue.send(get(url)).result());
    }

    @Test
    void aCustomKeyNamesTheEntry() {
        String url = counted(FRESH);
        Function<String, Request<String>> signed =
                signature -> new StringRequest(url + "?s=" + signature, text -> {}, null) {
                    @Override
                    public String getCacheKey() {
                        return "logo";
                    }
                };
        RequestQueue queue = queue();
        queue.send(signed.apply("a"));
        assertEquals("v1", queue.send(signed.apply("b")).result());
        queue.cache().invalidate("logo");
        assertEquals("v2", queue.send(signed.apply("b")).result());
    }

    @Test
    void largeHitsWaitForRoomWhileTheirListenersAreBehind() {
        String url = origin.on("/large", call -> call.reply(200, new byte[1 << 20], FRESH));
        BlockingQueue<Runnable> posted = new LinkedBlockingQueue<>();
        RequestQueue queue =
                open(builder("volley.response.max-buffered", "2MiB").delivery(posted::add));
        queue.send(get(url));
        AtomicInteger heard = new AtomicInteger();
        List<Request<String>> requests = IntStream.range(0, 20)
                .mapToObj(i -> queue.add(get(url).setResponseListener(
                                response -> heard.addAndGet(response.result().length()))))
                .toList();
        assertEquals(1 << 20, Await.result(queue.submit(get(url))).result().length());
        Await.until(() -> posted.size() == 3);
        assertEquals(3 << 20, queue.stats().bufferedBytes());
        requests.get(10).cancel();
        Await.until(() -> {
            Optional.ofNullable(posted.poll()).ifPresent(Runnable::run);
            return queue.stats().waiting() == 0;
        });
        assertEquals(19 << 20, heard.get());
        assertEquals(0, queue.stats().bufferedBytes());
        assertEquals(1, origin.count("/large"));
    }

    @Test
    void aHeadResponseFreshensTheEntryOnlyIfItDescribesTheSameContent() {
        String url = counted(FRESH);
        RequestQueue queue = queue();
        queue.send(get(url));
        advance(60);
        queue.send(Request.of(Method.HEAD, url, Void.class));
        assertEquals("v1 CACHE", seen(queue.send(get(url))));
        advance(60);
        queue.send(Request.of(Method.HEAD, counted(FRESH, "Last-Modified: Sun, 06 Nov 1994 08:49:37 GMT"), Void.class));
        assertEquals("v4 NETWORK", seen(queue.send(get(url))));
    }

    @Test
    void aStoreThatThrowsFailsNoRequest() {
        Cache broken = (Cache) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Cache.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("isRemote")) {
                        return false;
                    }
                    throw new OutOfMemoryError("on purpose");
                });
        RequestQueue queue = open(builder().cache(broken));
        assertEquals("v1", queue.send(get(counted(FRESH))).result());
        assertEquals(
                "v2",
                queue.send(Request.post(origin.url("/x"), Body.of("b"), String.class))
                        .result());
    }
}
