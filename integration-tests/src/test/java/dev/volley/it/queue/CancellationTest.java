package dev.volley.it.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.NetworkResponse;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.StringRequest;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CancellationTest extends QueueFixture {
    private final List<String> heard = new CopyOnWriteArrayList<>();
    private final CountDownLatch release = new CountDownLatch(1);

    private Request<String> listening(String url) {
        return new StringRequest(url, heard::add, error -> heard.add("error"));
    }

    private String held(String path) {
        return origin.on(path, call -> {
            Await.open(release);
            call.reply(200, "late", FRESH);
        });
    }

    @Test
    void aRequestThatIsCancelledBeforeItIsAddedIsNeverSent() {
        Request<String> request = get(origin.url("/x"));
        request.cancel();
        assertTrue(queue().submit(request).isCancelled());
        assertEquals(List.of("add-to-queue", "canceled"), markers(request));
    }

    @Test
    void aTagCancelsWhatWaitsInEitherLineAndNothingElse() {
        RequestQueue queue = queue();
        queue.stop();
        queue.add(listening(origin.url("/cacheable")).setTag(List.of("screen")));
        CompletableFuture<Response<String>> future =
                queue.submit(get(origin.url("/direct")).setShouldCache(false).setTag(List.of("screen")));
        Request<String> other = listening(origin.url("/other")).setTag("dialog");
        CompletableFuture<Void> finished = finishOf(queue, other);
        queue.add(other);
        queue.cancelAll(List.of("screen"));
        assertTrue(future.isCancelled());
        assertEquals(1, queue.stats().waiting());
        queue.start();
        Await.result(finished);
        assertEquals(List.of("/other"), heard);
        assertEquals(List.of("/other"), origin.targets());
    }

    @Test
    void cancellingAllStartsNoneOfThemInTheSlotThatItFrees() {
        RequestQueue queue = queue("volley.network.threads", "1", "volley.cache", "none");
        queue.add(listening(held("/first")));
        Await.until(() -> origin.count("/first") == 1);
        IntStream.range(0, 200).forEach(i -> queue.add(listening(origin.url("/" + i))));
        queue.cancelAll(request -> true);
        assertEquals("/next", queue.send(get(origin.url("/next"))).result());
        assertEquals(List.of("/first", "/next"), origin.targets());
        assertEquals(List.of(), heard);
    }

    @Test
    void aCallbackCanWaitForAnotherFutureOfTheSameCancellation() {
        RequestQueue queue = queue();
        queue.stop();
        List<CompletableFuture<Response<String>>> futures = IntStream.range(0, 3)
                .mapToObj(i -> queue.submit(get(origin.url("/" + i))))
                .toList();
        List<CompletableFuture<Object>> callbacks = futures.stream()
                .map(future -> future.<Object>handle((response, thrown) -> {
                    Await.until(() -> futures.stream().allMatch(CompletableFuture::isCancelled));
                    return null;
                }))
                .toList();
        queue.cancelAll(request -> true);
        callbacks.forEach(Await::result);
        assertEquals(0, queue.stats().waiting());
    }

    @Test
    void cancellingTheFutureAbortsTheExchange() {
        RequestQueue queue = queue();
        Request<String> request = get(held("/x"));
        CompletableFuture<Response<String>> future = queue.submit(request);
        Await.until(() -> origin.count("/x") == 1);
        assertTrue(future.cancel(true));
        assertTrue(request.isCanceled());
        Await.until(() -> queue.stats().inFlight() == 0);
    }

    @Test
    void aBlockingSendEndsWhenItIsCancelledOrInterrupted() throws InterruptedException {
        RequestQueue queue = queue();
        for (String how : List.of("cancel", "interrupt")) {
            Request<String> request = get(held("/" + how));
            CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
            Thread caller = new Thread(() -> {
                assertThrows(CancellationException.class, () -> queue.send(request));
                interrupted.complete(Thread.interrupted());
            });
            caller.start();
            Await.until(() -> origin.count("/" + how) == 1);
            Runnable end = how.equals("cancel") ? request::cancel : caller::interrupt;
            end.run();
            assertEquals(how.equals("interrupt"), Await.result(interrupted));
            caller.join();
            assertEquals(0, queue.stats().inFlight());
        }
    }

    @Test
    void aRequestThatIsCancelledWhileItIsParsedIsNotDelivered() {
        RequestQueue queue = queue();
        Request<String> request = new StringRequest(origin.url("/x"), heard::add, null) {
            @Override
            protected Response<String> parseNetworkResponse(NetworkResponse response) {
                cancel();
                return super.parseNetworkResponse(response);
            }
        };
        CompletableFuture<Void> finished = finishOf(queue, request);
        queue.add(request);
        Await.result(finished);
        queue.close();
        assertTrue(request.isCanceled());
        assertEquals(List.of(), heard);
    }

    @Test
    void aRequestThatIsCancelledWhileItsDeliveryWaitsIsNotDelivered() {
        Queue<Runnable> posted = new ConcurrentLinkedQueue<>();
        RequestQueue queue = open(builder().delivery(posted::add));
        queue.add(listening(origin.url("/cancelled")).setTag("x"));
        queue.add(listening(origin.url("/kept")));
        Await.until(() -> posted.size() == 2);
        queue.cancelAll("x");
        posted.forEach(Runnable::run);
        assertEquals(List.of("/kept"), heard);
    }

    @Test
    void aRequestThatWaitsToRetryIsNotSentAgain() {
        RequestQueue queue = queue("volley.retry.max", "1");
        Request<String> request = queue.add(listening(origin.on("/x", call -> call.reply(503, "", "Retry-After: 30"))));
        awaitMarker(request, "network-retry");
        request.cancel();
        assertEquals(0, queue.stats().waiting());
        queue.close();
        assertEquals(1, origin.count("/x"));
        assertEquals(List.of(), heard);
    }

    @Test
    void aRequestCanRunAgainOnceItHasEndedButNotBefore() {
        RequestQueue queue = queue();
        queue.stop();
        Request<String> request = queue.add(get(origin.url("/x")));
        assertThrows(IllegalStateException.class, () -> queue.submit(request));
        assertEquals(1, queue.stats().waiting());
        request.cancel();
        queue.start();
        assertEquals("/x", queue.send(request).result());
        assertFalse(request.isCanceled());
        assertEquals("/x", Await.result(queue.submit(request)).result());
    }
}
