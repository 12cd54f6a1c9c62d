package dev.volley.it.android;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Marker;
import dev.volley.NetworkResponse;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.ServerError;
import dev.volley.StringRequest;
import dev.volley.engine.Volley;
import dev.volley.it.packaging.Launch;
import dev.volley.testkit.MovableClock;
import dev.volley.testkit.ScriptedReply;
import dev.volley.testkit.ScriptedStack;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What code from Android's Volley does, as docs/android.md says to do it here. */
class PortingTest {
    private static final String URL = "http://127.0.0.1/news";

    private final ScriptedStack stack = new ScriptedStack();
    private final MovableClock clock = new MovableClock(Instant.EPOCH);
    private final Volley.Builder builder =
            Volley.builder().stack(stack).clock(clock).set("volley.cache", "memory");

    /** Returns from main while a listener is due, and that listener adds another request. */
    public static final class FireAndForget {
        private FireAndForget() {}

        public static void main(String[] args) {
            Thread main = Thread.currentThread();
            CompletableFuture<Boolean> afterMain = CompletableFuture.supplyAsync(
                    () -> {
                        while (main.isAlive()) {
                            LockSupport.parkNanos(1_000_000);
                        }
                        return true;
                    },
                    CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS));
            ScriptedStack stack = new ScriptedStack()
                    .enqueue(ScriptedReply.of(200, "first").heldUntil(afterMain), ScriptedReply.of(200, "second"));
            RequestQueue queue =
                    Volley.builder().stack(stack).set("volley.cache", "none").build();
            queue.add(new StringRequest(
                    URL,
                    first -> queue.add(new StringRequest(URL, second -> System.out.println(first + second), null)),
                    null));
        }
    }

    @Test
    void theJvmCanWaitForListenersAndStillEndsByItself(@TempDir Path home) throws Exception {
        Launch.Ended ended = new Launch(
                        home, "-cp", System.getProperty("java.class.path"), FireAndForget.class.getName())
                .env("VOLLEY_QUEUE_HOLD_JVM", "true")
                .run();

        assertEquals(List.of("firstsecond"), ended.quietly());
    }

    @Test
    void aRequestCanAddAMarkerOfItsOwn() {
        stack.enqueue(ScriptedReply.of(200, "news"));
        Request<String> request = new StringRequest(URL, text -> {}, null) {
            @Override
            protected Response<String> parseNetworkResponse(NetworkResponse response) {
                addMarker("my\nstep");
                return super.parseNetworkResponse(response);
            }
        };
        request.addMarker("too early");
        try (RequestQueue queue = builder.build()) {
            queue.send(request);
        }

        List<String> names = request.getMarkers().stream().map(Marker::name).toList();
        assertEquals("add-to-queue", names.get(0));
        assertTrue(names.indexOf("my\\u000astep") > names.indexOf("network-http-complete"), names::toString);
    }

    @Test
    void anEntryCanBeReadAtAnyAgeWithoutTheNetwork() {
        stack.enqueue(ScriptedReply.of(200, "news").plusHeader("Cache-Control", "max-age=1"));
        try (RequestQueue queue = builder.build()) {
            Request<String> stored = Request.get(URL, String.class);
            stored.setHeader("Cache-Control", "only-if-cached, max-stale");
            ServerError miss = assertThrows(ServerError.class, () -> queue.send(stored));
            assertEquals(504, miss.networkResponse().orElseThrow().statusCode());

            queue.send(Request.get(URL, String.class));
            clock.advance(Duration.ofDays(30));
            assertEquals("news", queue.send(stored).result());
            assertEquals(1, stack.received().size());
        }
    }
}
