package dev.volley.it.service;

import static dev.volley.it.service.Queues.get;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.QueueClosedError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.engine.Volley;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.spi.Cache;
import dev.volley.spi.HttpStack;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.RequestRewriter;
import dev.volley.spi.ResponseDelivery;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class CloseTest {
    @AutoClose
    private final Origin origin = new Origin();

    @AutoClose("shutdownNow")
    private final ExecutorService threads = Executors.newCachedThreadPool();

    private final CountDownLatch gate = new CountDownLatch(1);
    private final String held = origin.on("/held", call -> {
        gate.await();
        call.reply(200, "held");
    });

    /** A close that waited for this grace period would fail its test. */
    private static Volley.Builder patient() {
        return Queues.plain().set("volley.close.grace", "1h");
    }

    private void awaitRefusal(RequestQueue queue) {
        Await.until(() -> {
            CompletableFuture<?> attempt = queue.submit(get(held));
            return !attempt.cancel(false) && !attempt.isCancelled();
        });
    }

    @Test
    void closeRefusesNewRequestsAndLetsTheAcceptedOnesFinish() {
        RequestQueue queue = patient().set("volley.network.threads", "1").build();
        List<CompletableFuture<Response<String>>> accepted =
                List.of(queue.submit(get(held)), Queues.add(queue, get(held)), queue.submit(get(held)));
        Future<?> closing = threads.submit(queue::close);
        awaitRefusal(queue);

        assertThrows(QueueClosedError.class, () -> queue.add(get(held)));
        assertThrows(QueueClosedError.class, () -> queue.send(get(held)));
        Await.failure(QueueClosedError.class, queue.submit(get(held)));
        assertFalse(closing.isDone());

        gate.countDown();
        Await.result(closing);
        accepted.forEach(future -> assertEquals("held", future.getNow(null).result()));
    }

    @ParameterizedTest
    @FieldSource("dev.volley.it.service.Queues#STACKS")
    void whatOutlastsTheGracePeriodEndsWithAClearErrorWhereverItWaits(String stack) {
        RequestQueue queue = Queues.on(stack)
                .set("volley.cache", "memory")
                .set("volley.network.threads", "2")
                .set("volley.close.grace", "20ms")
                .build();
        Request<String> pausing = get(origin.on("/busy", call -> call.reply(503, "", "Retry-After: 50")));
        List<Future<?>> rest = new ArrayList<>(List.of(queue.submit(pausing)));
        Await.until(() -> pausing.getMarkers().toString().contains("network-retry"));
        rest.add(threads.submit(() -> queue.send(get(held + "?sent"))));
        rest.add(Queues.add(queue, get(held)));
        Await.until(() -> origin.count("/held") == 2);
        rest.add(queue.submit(get(held)));
        rest.add(Queues.add(queue, get(origin.url("/unsent"))));

        queue.close();
        for (Future<?> future : rest) {
            String message = Await.failure(QueueClosedError.class, future).getMessage();
            assertTrue(message.startsWith("GET http://127.0.0.1:") && message.contains("was closed"), message);
        }
        Await.until(() -> queue.stats().inFlight() + queue.stats().waiting() == 0);
        assertEquals(0, origin.count("/unsent"));
    }

    @Test
    void aStoppedQueueClosesWithoutWaitingAndSendsNothing() {
        RequestQueue queue = patient().set("volley.cache", "memory").build();
        queue.stop();
        List<Future<?>> waiting =
                List.of(queue.submit(get(held)), Queues.add(queue, get(held).setShouldCache(false)));

        Await.result(threads.submit(queue::close));
        queue.start();
        waiting.forEach(future -> Await.failure(QueueClosedError.class, future));
        assertEquals(List.of(), origin.targets());
    }

    @Test
    void anInterruptEndsTheGracePeriodAndStaysSet() {
        RequestQueue queue = patient().build();
        Future<?> stalled = queue.submit(get(held));
        assertTrue(Await.result(threads.submit(() -> {
            Thread.currentThread().interrupt();
            queue.close();
            return Thread.interrupted();
        })));
        Await.failure(QueueClosedError.class, stalled);
    }

    @ParameterizedTest
    @ValueSource(strings = {"listener", "listener on the application's executor", "finished listener", "callback"})
    void closeIsSafeFromInsideAndLosesNoOtherOutcome(String place) {
        Volley.Builder builder = patient();
        ExecutorService single = Executors.newSingleThreadExecutor();
        RequestQueue queue = (place.endsWith("executor") ? builder.delivery(single::execute) : builder).build();
        CompletableFuture<Object> closed = new CompletableFuture<>();
        Consumer<Object> closer = cause -> {
            gate.countDown();
            queue.close();
            closed.complete(cause);
        };
        queue.stop();
        List<Future<Response<String>>> others = List.of(Queues.add(queue, get(held)), queue.submit(get(held)));
        Request<String> first = get(origin.url("/first"));
        switch (place) {
            case "callback" ->
                others = List.of(
                        others.get(0),
                        others.get(1),
                        queue.submit(first).whenComplete((response, error) -> closer.accept(response)));
            case "finished listener" -> {
                queue.addFinishedListener(closer::accept);
                queue.add(first.setResponseListener(response -> {}));
            }
            default -> queue.add(first.setResponseListener(closer::accept));
        }
        queue.start();

        Await.result(closed);
        others.forEach(future -> assertEquals(200, Await.result(future).statusCode()));
        single.shutdown();
    }

    @Test
    void aSecondCloseDuringOrAfterTheFirstDoesNothing() {
        List<String> calls = new CopyOnWriteArrayList<>();
        RequestQueue queue =
                patient().addObserver(spy(QueueObserver.class, calls)).build();
        CompletableFuture<?> accepted = queue.submit(get(held));
        Future<?> first = threads.submit(queue::close);
        awaitRefusal(queue);

        queue.close();
        gate.countDown();
        Await.result(first);
        queue.close();
        Await.result(accepted);
        assertEquals(
                1, calls.stream().filter("QueueObserver.onQueueClosed"::equals).count());
    }

    @Test
    void whatTheApplicationPassedInIsFlushedButNotClosed() {
        List<String> calls = new CopyOnWriteArrayList<>();
        Volley.builder()
                .stack(spy(HttpStack.class, calls))
                .cache(spy(Cache.class, calls))
                .delivery(spy(ResponseDelivery.class, calls))
                .addRewriter(spy(RequestRewriter.class, calls))
                .addObserver(spy(QueueObserver.class, calls))
                .build()
                .close();
        assertTrue(calls.containsAll(List.of("Cache.flush", "QueueObserver.onQueueClosed")), calls.toString());
        assertEquals(
                List.of(),
                calls.stream().filter(call -> call.endsWith(".close")).toList());
    }

    @Test
    void whatAQueueCachedIsThereForTheNextOneAsSoonAsItHasClosed(@TempDir Path folder) {
        String url = origin.on("/kept", call -> call.reply(200, "kept", "Cache-Control: max-age=600"));
        Volley.Builder builder = patient().set("volley.cache", "disk").set("volley.cache.disk.dir", folder.toString());
        try (RequestQueue queue = builder.build()) {
            queue.add(get(url).setResponseListener(response -> {}));
        }
        try (RequestQueue queue = builder.build()) {
            assertEquals(Response.Source.CACHE, queue.send(get(url)).source());
        }
    }

    @Test
    void aRequestThatRacesWithCloseIsRefusedOrEnds() {
        for (int round = 0; round < 30; round++) {
            RequestQueue queue = Queues.plain().build();
            queue.stop();
            List<Future<?>> accepted = new CopyOnWriteArrayList<>();
            Future<?> adding = threads.submit(() -> {
                for (int i = 0; i < 200; i++) {
                    accepted.add(queue.submit(get(held)));
                }
            });
            Await.until(() -> !accepted.isEmpty());
            queue.close();
            Await.result(adding);
            accepted.forEach(future -> Await.failure(QueueClosedError.class, future));
        }
    }

    /** Returns a plugin that could be closed, does nothing, and notes its calls. */
    private static <T> T spy(Class<T> role, List<String> calls) {
        return role.cast(Proxy.newProxyInstance(
                role.getClassLoader(), new Class<?>[] {role, AutoCloseable.class}, (proxy, method, arguments) -> {
                    calls.add(role.getSimpleName() + "." + method.getName());
                    return method.getReturnType() == boolean.class ? (Object) false : null;
                }));
    }
}
