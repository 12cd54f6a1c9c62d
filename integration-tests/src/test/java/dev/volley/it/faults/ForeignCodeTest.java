package dev.volley.it.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.NetworkResponse;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.StringRequest;
import dev.volley.TimeoutError;
import dev.volley.it.Await;
import dev.volley.it.CheapOrigin;
import dev.volley.it.Origin;
import dev.volley.it.QueueFixture;
import dev.volley.it.Stores;
import dev.volley.it.Way;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The application's code and a plugin's may block, spin or never return, at the cost of their own request alone. */
@Isolated
class ForeignCodeTest extends QueueFixture {
    private static final Duration SHORT = Duration.ofMillis(300);

    private final String hit = origin.on("/hit", call -> call.reply(200, "hit", FRESH));
    private final Semaphore never = new Semaphore(0);
    private final AtomicInteger stuck = new AtomicInteger();
    private volatile boolean over;

    @AfterEach
    void letGo() {
        over = true;
        never.release(100_000);
    }

    private void block() {
        stuck.incrementAndGet();
        never.acquireUninterruptibly();
    }

    private void spin() {
        stuck.incrementAndGet();
        while (!over) {
            Thread.onSpinWait();
        }
    }

    private static Request<String> parsing(String url, Runnable parser) {
        return new StringRequest(url, text -> {}, error -> {}) {
            @Override
            protected Response<String> parseNetworkResponse(NetworkResponse response) {
                parser.run();
                return super.parseNetworkResponse(response);
            }
        };
    }

    private void assertAllElseGoesOn(RequestQueue queue) {
        String silent = origin.on("/silent", call -> Await.open(new CountDownLatch(1)));
        for (Way way : Way.values()) {
            assertEquals("hit", Await.result(way.start(queue, get(hit))).result());
            assertEquals(
                    "/fresh",
                    Await.result(way.start(queue, get(origin.url("/fresh")))).result());
        }
        Await.failure(TimeoutError.class, queue.submit(get(silent).setDeadline(SHORT)));
    }

    @Test
    void twoThousandCallbacksThatWaitForAStalledOriginHoldUpNothing() throws IOException {
        try (CheapOrigin stalled = new CheapOrigin(1)) {
            RequestQueue queue = queue("volley.timeout", "1h");
            queue.send(get(hit));
            queue.stop();
            for (int i = 0; i < 2000; i++) {
                var unused = queue.submit(get(hit)).thenRun(() -> {
                    stuck.incrementAndGet();
                    queue.send(get(stalled.url(0, "/stall/")).setShouldCache(false));
                });
            }
            queue.start();
            Await.until(() -> stuck.get() == 2000);
            assertAllElseGoesOn(queue);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SUBMIT", "ADD"})
    void parsersThatNeverReturnHoldUpNothingAndStillMeetTheirDeadline(Way way) {
        RequestQueue queue = queue();
        queue.send(get(hit));
        IntStream.range(0, 300).forEach(i -> {
            var unused = way.start(queue, parsing(hit, this::block));
        });
        Await.until(() -> stuck.get() == 300);

        Await.failure(
                TimeoutError.class, way.start(queue, parsing(hit, this::block).setDeadline(SHORT)));
        assertAllElseGoesOn(queue);
    }

    private Request<?> spinningIn(String place, String url) {
        return switch (place) {
            case "parser" -> parsing(url, this::spin);
            case "download listener" -> get(url).setDownloadListener((done, total) -> spin());
            case "upload listener" ->
                Request.post(url, Body.of("x"), String.class).setUploadListener((done, total) -> spin());
            case "body" ->
                Request.post(
                        url,
                        Body.stream(
                                () -> {
                                    spin();
                                    return InputStream.nullInputStream();
                                },
                                -1,
                                "text/plain"),
                        String.class);
            default ->
                Request.download(Method.GET, url, new OutputStream() {
                    @Override
                    public void write(int value) {
                        spin();
                    }
                });
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"parser", "download listener", "upload listener", "body", "destination"})
    void codeThatSpinsOnEveryCoreStopsNoExchangeThatHasBegunNorANewOne(String place) {
        RequestQueue queue = queue();
        CountDownLatch arrived = new CountDownLatch(1);
        CountDownLatch answer = new CountDownLatch(1);
        CompletableFuture<Response<String>> begun = queue.submit(get(origin.on("/begun", call -> {
            arrived.countDown();
            Await.open(answer);
            call.reply(200, "begun");
        })));
        Await.open(arrived);
        int cores = Runtime.getRuntime().availableProcessors();
        for (int i = 0; i < cores; i++) {
            var unused = queue.submit(spinningIn(place, origin.url("/busy/" + i)));
        }
        Await.until(() -> stuck.get() == cores);

        answer.countDown();
        assertEquals("begun", Await.result(begun).result());
        assertAllElseGoesOn(queue);
    }

    @Test
    void deadlinesHoldWhileTheStoreIsSlowToRemoveWhatExpiredWritesMayHaveChanged() {
        RequestQueue queue = open(builder().cache(Stores.memoryWith("removeResource", arguments -> block())));
        String url = origin.on("/item", call -> {
            if (call.method.equals("POST")) {
                Await.open(new CountDownLatch(1));
            }
            call.reply(200, "v" + call.number, FRESH);
        });
        queue.send(get(url));
        List<CompletableFuture<Response<String>>> writes = IntStream.range(0, 64)
                .mapToObj(i -> queue.submit(
                        Request.post(url, Body.of("x"), String.class).setDeadline(Duration.ofSeconds(1))))
                .toList();

        writes.forEach(write -> Await.failure(TimeoutError.class, write));
        Await.until(() -> stuck.get() > 0);
        assertEquals(Response.Source.NETWORK, queue.send(get(url)).source());
        assertAllElseGoesOn(queue);
    }

    @ParameterizedTest
    @ValueSource(strings = {"get", "put"})
    void aCallOfTheStoreThatNeverReturnsCostsItsOwnRequest(String method) {
        String url = origin.on("/doomed", call -> call.reply(200, "x", FRESH));
        RequestQueue queue = open(builder().cache(Stores.memoryWith(method, arguments -> {
            // Only the first call hangs. The write reads the same key, to learn the cache groups of its entry.
            if (arguments[0].equals(new CacheKey(url, "")) && stuck.get() == 0) {
                block();
            }
        })));
        Await.failure(TimeoutError.class, queue.submit(get(url).setDeadline(Duration.ofSeconds(1))));
        assertEquals(1, stuck.get());

        assertEquals(
                200,
                Await.result(queue.submit(Request.post(url, Body.of("x"), Void.class)))
                        .statusCode());
        assertAllElseGoesOn(queue);
    }

    @Test
    void anExchangeThatIgnoresItsAbortLosesItsSlot() {
        RequestQueue queue = queue("volley.network.threads", "1");
        CompletableFuture<?> doomed =
                queue.submit(get(origin.url("/doomed")).setDownloadListener((done, total) -> block()));
        Await.until(() -> stuck.get() == 1);
        doomed.cancel(false);
        assertAllElseGoesOn(queue);
    }

    private RequestQueue withAuthenticatorThatHangsAtFirst() {
        origin.on("/guarded", call -> call.reply(call.header("Authorization") == null ? 401 : 200, "in"));
        AtomicInteger asked = new AtomicInteger();
        return open(builder().authenticator((url, sent, challenge) -> {
            if (asked.incrementAndGet() == 1) {
                block();
            }
            return Optional.of(Headers.of("Authorization", "new"));
        }));
    }

    @Test
    void anAuthenticatorThatNeverReturnsIsGivenUpOnAndKeepsNoRequest() {
        RequestQueue queue = withAuthenticatorThatHangsAtFirst();
        Request<String> first = get(origin.url("/guarded")).setDeadline(Duration.ofSeconds(1));
        WeakReference<Object> watched = new WeakReference<>(first);
        Await.failure(TimeoutError.class, queue.submit(first));
        first = null;

        assertEquals(1, stuck.get());
        assertEquals("in", queue.send(get(origin.url("/guarded"))).result());
        Await.collected(watched);
    }

    @Test
    void itIsAskedAgainForThoseWhoStillWait() {
        RequestQueue queue = withAuthenticatorThatHangsAtFirst();
        CompletableFuture<?> first = queue.submit(get(origin.url("/guarded")).setDeadline(Duration.ofSeconds(1)));
        Await.until(() -> stuck.get() == 1);
        CompletableFuture<Response<String>> patient = queue.submit(get(origin.url("/guarded")));

        Await.failure(TimeoutError.class, first);
        assertEquals("in", Await.result(patient).result());
    }

    @Test
    void aListenerCanWaitForAFetchThatWasHeldUpBehindThatVeryListener() {
        RequestQueue queue = queue("volley.response.max-buffered", "100KiB");
        Origin.Handler large = call -> call.reply(200, new byte[1 << 20], FRESH);
        String shared = origin.on("/shared", large);
        CompletableFuture<Response<String>> inner = new CompletableFuture<>();
        queue.add(get(hit).setResponseListener(response -> {
            block();
            inner.complete(queue.send(get(shared)));
        }));
        Await.until(() -> stuck.get() == 1);
        awaitMarker(queue.add(get(origin.on("/ahead", large)).setResponseListener(response -> {})), "post-response");
        CompletableFuture<Response<String>> behind = Way.ADD.start(queue, get(shared));
        Await.until(() -> origin.count("/shared") == 1);
        never.release();

        assertEquals(Response.Source.MERGED, Await.result(inner).source());
        assertEquals(1 << 20, Await.result(behind).result().length());
    }
}
