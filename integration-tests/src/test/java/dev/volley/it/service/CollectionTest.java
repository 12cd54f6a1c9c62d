package dev.volley.it.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.QueueFullError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.StringRequest;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** A queue that stays open lets go of what has ended. */
@Isolated
class CollectionTest {
    @AutoClose
    private final Origin origin = new Origin();

    private final List<WeakReference<Object>> watched = new ArrayList<>();

    private <T> T watch(T object) {
        watched.add(new WeakReference<>(object));
        return object;
    }

    private void awaitCollection() {
        Await.until(() -> {
            System.gc();
            return watched.stream().allMatch(reference -> reference.refersTo(null));
        });
    }

    @ParameterizedTest
    @FieldSource("dev.volley.it.service.Queues#STACKS")
    void aRequestAndItsListenerAreCollectedWhileTheThreadsThatServedThemIdle(String stack) {
        String url = origin.on("/kept", call -> call.reply(200, "kept", "Cache-Control: max-age=60"));
        try (RequestQueue queue = Queues.on(stack).set("volley.cache", "memory").build()) {
            CountDownLatch finished = new CountDownLatch(4);
            queue.addFinishedListener(request -> finished.countDown());
            List<String> results = new ArrayList<>();
            queue.add(watch(new StringRequest(url, this.<Response.Listener<String>>watch(results::add), null)));
            queue.add(watch(new StringRequest(url, this.<Response.Listener<String>>watch(results::add), null)));
            CompletableFuture<Response<String>> kept = queue.submit(watch(Queues.get(origin.url("/future"))));
            queue.send(watch(Queues.get(origin.url("/sent"))));
            Await.open(finished);
            assertEquals(List.of("kept", "kept"), results);

            awaitCollection();
            assertEquals("/future", Await.result(kept).result());
        }
    }

    @Test
    void cancellingAHundredThousandWaitingRequestsFreesThem() {
        try (RequestQueue queue = Queues.plain()
                .set("volley.cache", "memory")
                .set("volley.deadline", "1h")
                .build()) {
            queue.stop();
            for (int i = 0; i < 100_000; i++) {
                // Half wait for the cache and half for the network.
                queue.add(watch(Queues.get(origin.url("/" + i))
                        .setShouldCache(i % 2 == 0)
                        .setTag("all")));
            }
            assertEquals(100_000, queue.stats().waiting());
            assertThrows(QueueFullError.class, () -> queue.add(Queues.get(origin.url("/over"))));

            watched.subList(0, 10_000).forEach(request -> ((Request<?>) request.get()).cancel());
            queue.cancelAll("all");
            assertEquals(0, queue.stats().waiting());
            awaitCollection();

            queue.start();
            queue.send(Queues.get(origin.url("/after")));
            assertEquals(List.of("/after"), origin.targets());
        }
    }
}
