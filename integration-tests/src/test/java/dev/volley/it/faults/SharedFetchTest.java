package dev.volley.it.faults;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.volley.Priority;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.TimeoutError;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import dev.volley.it.Way;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A fetch that several requests share belongs to none of them. */
class SharedFetchTest extends QueueFixture {
    /** A deadline that the tests wait for. It leaves a busy machine time to send one request and add another. */
    private static final Duration SHORT = Duration.ofMillis(1500);

    private final CountDownLatch release = new CountDownLatch(1);

    /** The first answer waits for the test, and is as good as lost until then. */
    private final String url = origin.on("/x", call -> {
        if (call.number == 1) {
            Await.open(release);
        }
        call.reply(200, "v" + call.number, FRESH);
    });

    private final RequestQueue queue = queue("volley.timeout", "50s");

    private <T> CompletableFuture<Response<T>> startFirst(Way way, Request<T> request) {
        CompletableFuture<Response<T>> first = way.start(queue, request);
        Await.until(() -> origin.count("/x") == 1 || first.isDone());
        return first;
    }

    private CompletableFuture<Response<String>> join(Way way) {
        Request<String> request = get(url);
        CompletableFuture<Response<String>> waiter = way.start(queue, request);
        awaitMarker(request, "waiting-for-response");
        return waiter;
    }

    /** Connects and loads the classes, which must not count against a short deadline. */
    @BeforeEach
    void warmUp() {
        queue.send(get(origin.url("/warm")));
    }

    @ParameterizedTest
    @EnumSource
    void afterALostReplyTheNextRequestSucceedsThoughOthersStillWaitForIt(Way way) {
        CompletableFuture<Response<String>> first = startFirst(way, get(url).setDeadline(SHORT));
        CompletableFuture<Response<String>> patient = join(way);
        Await.failure(TimeoutError.class, first);

        assertEquals("v2", Await.result(way.start(queue, get(url))).result());
        assertFalse(patient.isDone());
    }

    @Test
    void aRequestDoesNotWaitForAFetchThatHasTakenLongerThanItHasItself() {
        Request<String> first = get(url);
        var unused = startFirst(Way.SUBMIT, first);
        long start = System.nanoTime();
        Await.until(() -> System.nanoTime() - start > SECONDS.toNanos(1));

        Request<String> hurried = get(url).setDeadline(Duration.ofSeconds(1));
        assertEquals("v2", queue.send(hurried).result());
    }

    @ParameterizedTest
    @EnumSource
    void aWaiterDoesNotInheritTheFirstRequestsDeadline(Way way) {
        CompletableFuture<Response<String>> first = startFirst(way, get(url).setDeadline(SHORT));
        CompletableFuture<Response<String>> waiter = join(way);
        Await.failure(TimeoutError.class, first);
        release.countDown();

        assertEquals("v1", Await.result(waiter).result());
        assertEquals(1, origin.count("/x"));
    }

    @ParameterizedTest
    @EnumSource(names = {"SUBMIT", "ADD"})
    void aWaiterDoesNotInheritTheFirstRequestsCancellation(Way way) {
        Request<String> first = get(url);
        var unused = startFirst(way, first);
        CompletableFuture<Response<String>> waiter = join(Way.SEND);
        first.cancel();
        release.countDown();

        assertEquals("v1", Await.result(waiter).result());
        assertEquals(1, origin.count("/x"));
    }

    @Test
    void aSendThatRunsTheFetchOnItsOwnThreadCanLeaveAndTheFetchStartsAgain() {
        Request<String> first = get(url);
        CompletableFuture<Response<String>> sent = startFirst(Way.SEND, first);
        CompletableFuture<Response<String>> waiter = join(Way.SUBMIT);
        first.cancel();

        Await.until(sent::isDone);
        assertEquals("v2", Await.result(waiter).result());
    }

    @Test
    void theFetchIsAbortedWhenItsLastWaiterLeaves() {
        CompletableFuture<Response<String>> first = startFirst(Way.SUBMIT, get(url));
        CompletableFuture<Response<String>> waiter = join(Way.SUBMIT);
        first.cancel(false);
        assertEquals(1, queue.stats().inFlight());
        waiter.cancel(false);
        Await.until(() -> queue.stats().inFlight() == 0);
    }

    @Test
    void aRequestThatBeganAFetchIsCollectedWhileOthersStillWaitForIt() {
        Request<String> first = get(url);
        WeakReference<Object> watched = new WeakReference<>(first);
        var unused = startFirst(Way.SUBMIT, first);
        CompletableFuture<Response<String>> waiter = join(Way.SUBMIT);
        first.cancel();
        first = null;

        Await.collected(watched);
        assertFalse(waiter.isDone());
    }

    @Test
    void aFetchLosesThePriorityOfAWaiterThatHasLeft() {
        RequestQueue narrow = queue("volley.network.threads", "1");
        awaitMarker(narrow.add(get(url)), "network-queue-take");
        String shared = origin.url("/shared");
        Request<String> first = get(shared).setPriority(Priority.LOW);
        CompletableFuture<Response<String>> low = narrow.submit(first);
        // Without this wait, the urgent request could overtake it at the cache and begin the fetch itself.
        awaitMarker(first, "cache-miss");
        Request<String> normal = narrow.add(get(origin.url("/normal")).setResponseListener(response -> {}));
        awaitMarker(normal, "cache-miss");
        Request<String> urgent = narrow.add(get(shared).setPriority(Priority.IMMEDIATE));
        awaitMarker(urgent, "waiting-for-response");
        urgent.cancel();
        release.countDown();

        Await.result(low);
        assertEquals(List.of("/warm", "/x", "/normal", "/shared"), origin.targets());
    }

    @ParameterizedTest
    @CsvSource({"max-age=60, v2", "no-store, v3"})
    void aSlowResponseDoesNotReplaceANewerOne(String newer, String expected) {
        origin.on("/x", call -> {
            if (call.number == 1) {
                Await.open(release);
            }
            call.reply(200, "v" + call.number, call.number == 2 ? "Cache-Control: " + newer : FRESH);
        });
        CompletableFuture<Response<String>> slow = startFirst(Way.SUBMIT, get(url));
        assertEquals("v2", queue.send(get(url, "Cache-Control: no-cache")).result());
        release.countDown();

        assertEquals("v1", Await.result(slow).result());
        assertEquals(expected, queue.send(get(url)).result());
    }

    @Test
    void norDoesItReplaceANewerOneFromAnotherQueue(@TempDir Path folder) {
        String[] store = {"volley.cache", "disk", "volley.cache.disk.dir", folder.toString()};
        try (RequestQueue slow = queue(store);
                RequestQueue quick = queue(store)) {
            CompletableFuture<Response<String>> older = slow.submit(get(url));
            Await.until(() -> origin.count("/x") == 1);
            long start = System.nanoTime();
            advance(1);
            assertEquals("v2", quick.send(get(url)).result());
            Await.until(() -> System.nanoTime() - start > MILLISECONDS.toNanos(150) && hasEntry(slow));
            release.countDown();

            assertEquals("v1", Await.result(older).result());
            assertEquals("v2", slow.send(get(url)).result());
        }
    }

    private static boolean hasEntry(RequestQueue queue) {
        AtomicBoolean found = new AtomicBoolean();
        queue.cache().forEach(entry -> found.set(true));
        return found.get();
    }

    @Test
    void aFetchDoesNotKeepTheDeadlineOfARequestThatHasLeft() {
        origin.on("/x", call -> {
            if (call.number == 1) {
                Await.open(release);
            }
            call.reply(call.number == 1 ? 503 : 200, "v" + call.number, FRESH);
        });
        RequestQueue retrying = queue("volley.timeout", "50s", "volley.retry.max", "1");
        CompletableFuture<Response<String>> first = retrying.submit(get(url).setDeadline(SHORT));
        Await.until(() -> origin.count("/x") == 1);
        Request<String> patient = get(url);
        CompletableFuture<Response<String>> waiter = retrying.submit(patient);
        awaitMarker(patient, "waiting-for-response");
        Await.failure(TimeoutError.class, first);
        release.countDown();

        Response<String> retried = Await.result(waiter);
        assertEquals("v2 MERGED", retried.result() + " " + retried.source());
    }

    @ParameterizedTest
    @EnumSource
    void waitersGetARevalidatedBodyThatIsLargerThanTheBudget(Way way) {
        byte[] large = new byte[2 << 20];
        origin.on("/x", call -> {
            if (call.number == 1) {
                call.reply(200, large, FRESH, "ETag: \"1\"");
            } else {
                Await.open(release);
                call.reply(304, "", FRESH, "ETag: \"1\"");
            }
        });
        RequestQueue tight = queue("volley.response.max-buffered", "100KiB");
        tight.send(get(url));
        advance(61);
        CompletableFuture<Response<String>> first = way.start(tight, get(url));
        Await.until(() -> origin.count("/x") == 2);
        Request<String> second = get(url);
        CompletableFuture<Response<String>> waiter = way.start(tight, second);
        awaitMarker(second, "waiting-for-response");
        release.countDown();

        assertEquals(large.length, Await.result(first).result().length());
        assertEquals(large.length, Await.result(waiter).result().length());
        Await.until(() -> tight.stats().bufferedBytes() == 0);
    }
}
