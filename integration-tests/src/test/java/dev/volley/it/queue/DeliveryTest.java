package dev.volley.it.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Marker;
import dev.volley.NetworkResponse;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.StringRequest;
import dev.volley.engine.Volley;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeliveryTest extends QueueFixture {
    private static String thread() {
        return Thread.currentThread().getName();
    }

    @Test
    void parsingRunsOnAWorkerAndTheListenerOnTheApplicationsExecutor() {
        ExecutorService ui = Executors.newSingleThreadExecutor(task -> new Thread(task, "ui"));
        CompletableFuture<String> heard = new CompletableFuture<>();
        open(builder().delivery(ui::execute))
                .add(new StringRequest(origin.url("/x"), parsedOn -> heard.complete(parsedOn + " " + thread()), null) {
                    @Override
                    protected Response<String> parseNetworkResponse(NetworkResponse response) {
                        return Response.success(thread());
                    }
                });
        assertEquals("volley-parser-1 ui", Await.result(heard));
        ui.shutdown();
    }

    @Test
    void byDefaultOneThreadCallsEveryListenerAndOutlivesThoseThatThrow() {
        RequestQueue queue = queue();
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        CountDownLatch finished = new CountDownLatch(10);
        queue.addFinishedListener(request -> finished.countDown());
        queue.stop();
        for (int i = 0; i < 10; i++) {
            boolean throwing = i == 0;
            queue.add(new StringRequest(
                    origin.url("/" + i),
                    text -> {
                        threads.add(Thread.currentThread());
                        if (throwing) {
                            throw new AssertionError("thrown on purpose");
                        }
                    },
                    null));
        }
        queue.start();
        Await.open(finished);
        assertEquals(1, threads.size());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aListenerCanWaitForOtherRequestsWithOneSlot(boolean direct) {
        Volley.Builder builder = builder("volley.network.threads", "1");
        RequestQueue queue = open(direct ? builder.delivery(Runnable::run) : builder);
        CompletableFuture<String> heard = new CompletableFuture<>();
        queue.add(new StringRequest(
                origin.url("/a"),
                text -> heard.complete(text
                        + queue.send(get(origin.url("/b"))).result()
                        + queue.submit(get(origin.url("/c"))).join().result()),
                null));
        assertEquals("/a/b/c", Await.result(heard));
    }

    @Test
    void manyCallbacksThatEachWaitForAnotherRequestAllFinish() {
        RequestQueue queue = queue("volley.network.threads", "1");
        String hit = origin.on("/hit", call -> call.reply(200, "x", FRESH));
        queue.send(get(hit));
        queue.stop();
        List<CompletableFuture<String>> futures = IntStream.range(0, 200)
                .mapToObj(i -> queue.submit(get(i % 2 == 0 ? hit : origin.url("/" + i)))
                        .thenApply(first -> queue.submit(get(hit)).join().result()))
                .toList();
        queue.start();
        assertEquals("x".repeat(200), futures.stream().map(Await::result).collect(Collectors.joining()));
    }

    @Test
    void aBlockedListenerAndCallbackHoldNeitherASlotNorTheCacheThread() {
        RequestQueue queue = queue("volley.network.threads", "1");
        String hit = origin.on("/hit", call -> call.reply(200, "x", FRESH));
        CountDownLatch blocked = new CountDownLatch(2);
        CountDownLatch release = new CountDownLatch(1);
        Runnable block = () -> {
            blocked.countDown();
            Await.open(release);
        };
        queue.stop();
        queue.add(new StringRequest(hit, text -> block.run(), null));
        CompletableFuture<Void> callback = queue.submit(get(origin.url("/a"))).thenRun(block);
        queue.start();
        Await.open(blocked);
        assertEquals("x", Await.result(queue.submit(get(hit))).result());
        assertEquals("/b", Await.result(queue.submit(get(origin.url("/b")))).result());
        release.countDown();
        Await.result(callback);
    }

    @Test
    void aDeliveryThatRefusesTheTaskLosesNothing() {
        CompletableFuture<String> heard = new CompletableFuture<>();
        open(builder().delivery(task -> {
                    throw new RejectedExecutionException("on purpose");
                }))
                .add(new StringRequest(origin.url("/x"), heard::complete, null));
        assertEquals("/x", Await.result(heard));
    }

    @Test
    void eventListenersHearTheTrailAndFinishedListenersComeLast() {
        RequestQueue queue = queue();
        String url = origin.on("/x", call -> call.reply(200, "x", FRESH));
        List<String> heard = new CopyOnWriteArrayList<>();
        BiConsumer<Request<?>, Marker> listener = (request, marker) -> heard.add(marker.name());
        queue.addEventListener(listener);
        Request<String> miss = get(url);
        CompletableFuture<Void> finished = finishOf(queue, miss);
        queue.add(miss);
        Await.result(finished);
        assertEquals(
                List.of(
                        "add-to-queue",
                        "cache-queue-take",
                        "cache-miss",
                        "network-queue-take",
                        "network-http-complete",
                        "network-cache-written",
                        "network-parse-complete",
                        "post-response",
                        "done"),
                markers(miss));
        queue.removeEventListener(listener);
        Request<String> hit = get(url);
        queue.send(hit);
        assertEquals(
                List.of("add-to-queue", "cache-queue-take", "cache-hit", "cache-hit-parsed", "post-response", "done"),
                markers(hit));
        queue.close();
        assertEquals(markers(miss), heard);
    }
}
