package dev.volley.it.caching;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.DefaultRetryPolicy;
import dev.volley.NetworkResponse;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.StringRequest;
import dev.volley.VolleyError;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.it.QueueFixture;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergingTest extends QueueFixture {
    private final CountDownLatch release = new CountDownLatch(1);
    private final List<Request<String>> requests = new ArrayList<>();

    /** Returns once the first is at the origin and all others wait for it. */
    private List<CompletableFuture<Response<String>>> burst(
            RequestQueue queue, int size, IntFunction<Request<String>> make) {
        IntStream.range(0, size).mapToObj(make).forEach(requests::add);
        List<CompletableFuture<Response<String>>> futures =
                requests.stream().map(queue::submit).toList();
        awaitMarker(requests.get(size - 1), "waiting-for-response");
        Await.until(() -> origin.count("/x") == 1);
        return futures;
    }

    private String heldAtFirst(Origin.Handler handler) {
        return origin.on("/x", call -> {
            if (call.number == 1) {
                Await.open(release);
            }
            handler.handle(call);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "disk"})
    void aThousandIdenticalRequestsCauseOneFetchAndEachParsesForItself(String store, @TempDir Path folder) {
        // The body is too large for this store, so only merging can spare the fetches.
        RequestQueue queue = queue(
                "volley.cache",
                store,
                "volley.cache." + store + ".max-size",
                "1KiB",
                "volley.cache.disk.dir",
                folder.toString());
        String body = "x".repeat(2000);
        String url = heldAtFirst(call -> call.reply(200, body, FRESH));
        List<CompletableFuture<Response<String>>> futures =
                burst(queue, 1000, i -> new StringRequest(url, text -> {}, null) {
                    @Override
                    protected Response<String> parseNetworkResponse(NetworkResponse response) {
                        return Response.success(response.text() + i);
                    }
                });
        release.countDown();
        IntStream.range(0, 1000)
                .forEach(
                        i -> assertEquals(body + i, Await.result(futures.get(i)).result()));
        assertEquals(1, origin.count("/x"));
        assertEquals(999, queue.cache().count(Response.Source.MERGED));
    }

    @Test
    void blockingCallersThatRaceTheFetchCauseNoSecondOne() throws InterruptedException {
        RequestQueue queue = queue();
        List<String> urls = IntStream.range(0, 100)
                .mapToObj(i -> origin.on("/" + i, call -> call.reply(200, "x", FRESH)))
                .toList();
        List<Thread> callers = Stream.generate(() -> new Thread(() -> urls.forEach(url -> queue.send(get(url)))))
                .limit(8)
                .toList();
        callers.forEach(Thread::start);
        for (Thread caller : callers) {
            caller.join();
        }
        assertEquals(100, origin.calls().size());
        assertEquals(
                700, queue.cache().count(Response.Source.MERGED) + queue.cache().count(Response.Source.CACHE));
    }

    @Test
    void whenTheFirstIsCancelledAndItsFetchFailsTheNextFetchesForAll() {
        String url = heldAtFirst(
                call -> call.reply(call.number == 1 ? 500 : 200, "v" + call.number, call.number == 1 ? "X: 1" : FRESH));
        List<CompletableFuture<Response<String>>> futures = burst(queue(), 20, i -> get(url));
        requests.get(1).cancel();
        requests.get(0).cancel();
        release.countDown();
        futures.subList(2, 20)
                .forEach(future -> assertEquals("v2", Await.result(future).result()));
        assertEquals(2, origin.count("/x"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whenTheFirstFailsTheNextFetchesForAll(boolean hangsUp) {
        String url = heldAtFirst(call -> {
            if (call.number > 1 || !hangsUp) {
                call.reply(call.number == 1 ? 500 : 200, "v" + call.number, call.number == 1 ? "X: 1" : FRESH);
            }
        });
        List<CompletableFuture<Response<String>>> futures = burst(queue(), 20, i -> get(url));
        release.countDown();
        Await.failure(VolleyError.class, futures.get(0));
        futures.subList(1, 20)
                .forEach(future -> assertEquals("v2", Await.result(future).result()));
        assertEquals(2, origin.count("/x"));
    }

    @Test
    void anAnswerThatCannotBeSharedSendsTheWaitersOutSideBySideAndEndsWaitingForAWhile() {
        CyclicBarrier together = new CyclicBarrier(5);
        String url = heldAtFirst(call -> {
            if (call.number > 1) {
                together.await(30, SECONDS);
            }
            call.reply(200, "v" + call.number, "Cache-Control: no-store");
        });
        RequestQueue queue = queue();
        List<CompletableFuture<Response<String>>> futures = burst(queue, 6, i -> get(url));
        release.countDown();
        assertEquals(
                6,
                futures.stream()
                        .map(future -> Await.result(future).result())
                        .distinct()
                        .count());
        Stream.generate(() -> queue.submit(get(url))).limit(5).toList().forEach(Await::result);

        advance(61);
        queue.add(get(url));
        awaitMarker(queue.add(get(url)), "waiting-for-response");
    }

    @Test
    void aListenerThatWaitsForAnotherListenersFetchGetsItsOwnWhenThatTimesOut() {
        String url = heldAtFirst(call -> call.reply(200, "v" + call.number, FRESH));
        RequestQueue queue = queue();
        queue.add(get(url).setRetryPolicy(new DefaultRetryPolicy(Duration.ofSeconds(1), 0, 0)));
        Await.until(() -> origin.count("/x") == 1);
        CompletableFuture<String> heard = new CompletableFuture<>();
        queue.add(new StringRequest(
                origin.url("/y"), text -> heard.complete(queue.send(get(url)).result()), null));
        assertEquals("v2", Await.result(heard));
    }

    @Test
    void waitersForAnotherVariantMergeAmongThemselves() {
        String url = heldAtFirst(call -> call.reply(200, call.header("X-Kind"), FRESH, "Vary: X-Kind"));
        List<CompletableFuture<Response<String>>> futures = burst(queue(), 30, i -> get(url, "X-Kind: " + i % 3));
        release.countDown();
        IntStream.range(0, 30)
                .forEach(i ->
                        assertEquals("" + i % 3, Await.result(futures.get(i)).result()));
        assertEquals(3, origin.count("/x"));
    }
}
