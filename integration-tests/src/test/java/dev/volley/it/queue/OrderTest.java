package dev.volley.it.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Marker;
import dev.volley.Priority;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import dev.volley.spi.RequestObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderTest extends QueueFixture {
    private static final List<String> BY_PRIORITY =
            List.of("/IMMEDIATE-0", "/IMMEDIATE-1", "/HIGH-0", "/HIGH-1", "/NORMAL-0", "/NORMAL-1", "/LOW-0", "/LOW-1");

    private List<Request<String>> ofEachPriority(boolean cacheable) {
        List<Request<String>> requests = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            for (Priority priority : Priority.values()) {
                String url = origin.on("/" + priority + "-" + i, call -> call.reply(200, call.target, FRESH));
                requests.add(get(url).setPriority(priority).setShouldCache(cacheable));
            }
        }
        return requests;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theNetworkTakesTheHighestPriorityFirstAndThenTheEarliest(boolean cacheable) {
        RequestQueue queue = queue("volley.network.threads", "1");
        queue.stop();
        List<CompletableFuture<Response<String>>> futures =
                ofEachPriority(cacheable).stream().map(queue::submit).toList();
        assertEquals(8, queue.stats().waiting());
        queue.start();
        futures.forEach(Await::result);
        assertEquals(BY_PRIORITY, origin.targets());
    }

    @Test
    void theCacheThreadDoesTheSame() {
        List<String> taken = new CopyOnWriteArrayList<>();
        Set<String> threads = ConcurrentHashMap.newKeySet();
        RequestQueue queue = open(builder().addObserver(request -> new RequestObserver() {
            @Override
            public void onMarker(Marker marker) {
                if (marker.name().equals("cache-hit")) {
                    taken.add(request.url().path());
                    threads.add(Thread.currentThread().getName());
                }
            }
        }));
        ofEachPriority(true).forEach(queue::send);
        queue.stop();
        List<CompletableFuture<Response<String>>> futures =
                ofEachPriority(true).stream().map(queue::submit).toList();
        queue.start();
        futures.forEach(Await::result);
        assertEquals(BY_PRIORITY, taken);
        assertEquals(Set.of("volley-cache-1"), threads);
    }

    @Test
    void aBlockingSendWaitsItsTurnAndForAStoppedQueue() {
        RequestQueue queue = queue("volley.network.threads", "1");
        queue.stop();
        Request<String> low = get(origin.url("/low")).setPriority(Priority.LOW);
        CompletableFuture<Response<String>> sent =
                CompletableFuture.supplyAsync(() -> queue.send(low), task -> new Thread(task).start());
        awaitMarker(low, "add-to-queue");
        CompletableFuture<Response<String>> high =
                queue.submit(get(origin.url("/high")).setShouldCache(false));
        queue.start();
        assertEquals("/low", Await.result(sent).result());
        assertEquals("/high", Await.result(high).result());
        assertEquals(List.of("/high", "/low"), origin.targets());
    }

    @Test
    void anUrgentRequestLendsItsPriorityToTheTwinThatItWaitsFor() {
        RequestQueue queue = queue("volley.network.threads", "1");
        CountDownLatch release = new CountDownLatch(1);
        String shared = origin.on("/shared", call -> call.reply(200, "x", FRESH));
        Request<String> blocker = queue.add(get(origin.on("/blocker", call -> {
            Await.open(release);
            call.reply(200, "");
        })));
        awaitMarker(blocker, "network-queue-take");
        awaitMarker(queue.add(get(shared).setPriority(Priority.LOW)), "cache-miss");
        CompletableFuture<Response<String>> normal = queue.submit(get(origin.url("/normal")));
        awaitMarker(queue.add(get(shared).setPriority(Priority.HIGH)), "waiting-for-response");
        release.countDown();
        Await.result(normal);
        assertEquals(List.of("/blocker", "/shared", "/normal"), origin.targets());
    }
}
