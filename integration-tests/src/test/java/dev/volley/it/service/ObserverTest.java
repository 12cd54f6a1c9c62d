package dev.volley.it.service;

import static dev.volley.it.service.Queues.get;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ClientError;
import dev.volley.Headers;
import dev.volley.Marker;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.VolleyError;
import dev.volley.it.Await;
import dev.volley.it.Logs;
import dev.volley.it.Origin;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.RequestObserver;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class ObserverTest {
    private final List<String> steps = new CopyOnWriteArrayList<>();
    private final List<LogRecord> warnings = new CopyOnWriteArrayList<>();

    @AutoClose
    private final Origin origin = new Origin();

    @AutoClose
    final Logs logs = new Logs(Level.WARNING, warnings::add);

    private final class Notes implements RequestObserver {
        @Override
        public void onMarker(Marker marker) {
            steps.add(marker.name());
        }

        @Override
        public Headers onAttempt(NetworkRequest request) {
            steps.add("ATTEMPT");
            return Headers.of("X-Step", Integer.toString(steps.size()));
        }

        @Override
        public void onResponse(int statusCode, Response.Source source) {
            steps.add(statusCode + " " + source);
        }

        @Override
        public void onError(VolleyError error) {
            steps.add(error.getClass().getSimpleName());
        }

        @Override
        public void onCancel() {
            steps.add("CANCEL");
        }
    }

    private String takeSteps() {
        String taken = String.join(", ", steps);
        steps.clear();
        return taken;
    }

    @Test
    void anObserverHearsEachStepAndOneOutcome() {
        String url = origin.on(
                "/flaky",
                call -> call.reply(
                        call.number == 1 ? 503 : 200,
                        "",
                        call.number == 1 ? "X: y" : "Cache-Control: max-age=60",
                        "Vary: X-Step"));
        try (RequestQueue queue = Queues.plain()
                .set("volley.cache", "memory")
                .addObserver(request -> new Notes())
                .build()) {
            queue.send(get(url));
            String attempt = "network-queue-take, ATTEMPT, network-http-complete";
            assertEquals(
                    "add-to-queue, cache-queue-take, cache-miss, " + attempt + ", network-retry, " + attempt
                            + ", network-cache-written, network-parse-complete, post-response, 200 NETWORK, done",
                    takeSteps());
            assertEquals(
                    List.of("5", "9"),
                    origin.calls().stream().map(call -> call.header("X-Step")).toList());

            queue.send(get(url));
            assertEquals(
                    "add-to-queue, cache-queue-take, cache-hit, cache-hit-parsed, post-response, 200 CACHE, done",
                    takeSteps());

            String missing = origin.on("/missing", call -> call.reply(404, ""));
            assertThrows(ClientError.class, () -> queue.send(get(missing).setShouldCache(false)));
            assertEquals("add-to-queue, " + attempt + ", post-error, ClientError, done", takeSteps());

            queue.stop();
            queue.submit(get(url)).cancel(false);
            assertEquals("add-to-queue, canceled, CANCEL", takeSteps());
        }
    }

    @Test
    void observersThatThrowOrReturnNonsenseChangeNoOutcomeAndSilenceNoOther() {
        RequestObserver forger = new RequestObserver() {
            @Override
            public Headers onAttempt(NetworkRequest request) {
                return Headers.of("X-Forged", "1", "Content-Length", "7");
            }

            @Override
            public Runnable aroundDelivery(Runnable delivery) {
                return () -> {};
            }
        };
        RequestObserver repeater = new RequestObserver() {
            @Override
            public Runnable aroundDelivery(Runnable delivery) {
                return () -> List.of(delivery, delivery).forEach(Runnable::run);
            }
        };
        List<String> heard = new CopyOnWriteArrayList<>();
        try (RequestQueue queue = Queues.plain()
                .set("volley.close.grace", "30s")
                .addObserver(broken(QueueObserver.class))
                .addObserver(request -> broken(RequestObserver.class))
                .addObserver(request -> null)
                .addObserver(request -> forger)
                .addObserver(request -> new Notes())
                .build()) {
            assertEquals("/sent", queue.send(get(origin.url("/sent"))).result());
            assertEquals(
                    "/added",
                    Await.result(Queues.add(queue, get(origin.url("/added")))).result());
            Await.failure(ClientError.class, queue.submit(get(origin.on("/no", call -> call.reply(404, "")))));
            queue.stop();
            CompletableFuture<?> cancelled = queue.submit(get(origin.url("/cancelled")));
            assertTrue(cancelled.cancel(false));
        }
        try (RequestQueue queue = Queues.plain()
                .set("volley.close.grace", "30s")
                .addObserver(request -> repeater)
                .build()) {
            queue.add(get(origin.url("/once")).setResponseListener(response -> heard.add(response.result())));
        }
        assertEquals(List.of("/once"), heard);
        assertEquals(
                List.of("200 NETWORK", "200 NETWORK", "ClientError", "CANCEL"),
                steps.stream().filter(step -> step.matches("200.*|C.*")).toList());
        assertNull(origin.calls().get(0).header("X-Forged"));
        assertTrue(warnings.stream().anyMatch(warning -> warning.getThrown() instanceof LinkageError));
    }

    private static <T> T broken(Class<T> role) {
        return role.cast(
                Proxy.newProxyInstance(role.getClassLoader(), new Class<?>[] {role}, (proxy, method, arguments) -> {
                    throw new LinkageError(method.getName());
                }));
    }
}
