package dev.volley.it.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.EventStream;
import dev.volley.LimitError;
import dev.volley.Method;
import dev.volley.ParseError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.ServerError;
import dev.volley.ServerSentEvent;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import dev.volley.it.Stacks;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventStreamTest extends QueueFixture {
    private static final String TYPE = "Content-Type: text/event-stream";

    private static EventStream open(RequestQueue queue, String url) {
        return EventStream.of(queue, Request.stream(Method.GET, url));
    }

    /** Serves the text once, a byte at a time, and then ends the stream with a 204. */
    private List<String> eventsOf(String text) {
        String url = origin.on("/events", call -> {
            if (call.number > 1) {
                call.reply(204, "");
                return;
            }
            call.begin(200, TYPE);
            for (byte each : text.getBytes(UTF_8)) {
                call.exchange.getResponseBody().write(each);
                call.exchange.getResponseBody().flush();
            }
        });
        List<String> events = new ArrayList<>();
        try (EventStream stream = open(queue(), url)) {
            stream.forEach(event -> events.add(event.type() + "|" + event.data() + "|" + event.id()));
        }
        return events;
    }

    static Stream<Object[]> streams() {
        return Stream.of(
                new Object[] {"data: a\ndata:b\ndata:  c\n\n", List.of("message|a\nb\n c|")},
                new Object[] {
                    "data: a\r\n\r\ndata: b\r\rdata: c\n\r\n", List.of("message|a|", "message|b|", "message|c|")
                },
                new Object[] {
                    "event: tick\nid: 7\ndata: é€\n\ndata: x\n\nid\ndata: y\n\n",
                    List.of("tick|é€|7", "message|x|7", "message|y|")
                },
                new Object[] {
                    ": comment\nunknown: 1\nData: no\ndata : no\n\nevent: lost\n\ndata\n\n", List.of("message||")
                },
                new Object[] {"id: 1\n\nid: 2\0\ndata: a:b\n\n", List.of("message|a:b|1")},
                new Object[] {"data: whole\n\ndata: unfinished\n", List.of("message|whole|")},
                new Object[] {"\uFEFFdata: not at the start\n\ndata\ndata\n\n", List.of("message|\n|")});
    }

    @ParameterizedTest
    @MethodSource("streams")
    void eventsAreReadAsTheStandardSays(String text, List<String> expected) {
        assertEquals(expected, eventsOf("\uFEFFretry: 1\n" + text));
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH)
    void aLostConnectionIsResumedFromTheLastWholeEventUntilA204(String stack) {
        CountDownLatch heard = new CountDownLatch(1);
        String url = origin.on("/events", call -> {
            switch (call.number) {
                case 1 -> {
                    call.exchange.getResponseHeaders().add("Content-Type", "text/event-stream");
                    call.exchange.sendResponseHeaders(200, 1000);
                    call.send("retry: 5\nid: 1\ndata: a\n\nid: 2\ndata: cut");
                    Await.open(heard);
                }
                case 2 -> call.reply(200, "id: 3\ndata: b\n\n", TYPE, FRESH);
                default -> call.reply(204, "");
            }
        });
        try (EventStream events = open(queue("volley.stack", stack), url)) {
            assertEquals("a", events.next().data());
            heard.countDown();
            assertEquals("b", events.next().data());
            assertNull(events.next());
        }
        assertEquals(
                Arrays.asList(null, "1", "3"),
                origin.calls().stream()
                        .map(call -> call.header("Last-Event-ID"))
                        .toList());
        assertEquals("text/event-stream", origin.calls().get(0).header("Accept"));
        assertEquals("no-cache", origin.calls().get(0).header("Cache-Control"));
    }

    @Test
    void anErrorOrAnotherMediaTypeEndsTheStreamWithoutReconnecting() {
        RequestQueue queue = queue();
        EventStream failing = open(queue, origin.on("/error", call -> call.reply(500, "")));
        EventStream page =
                open(queue, origin.on("/page", call -> call.reply(200, "data: x\n\n", "Content-Type: text/html")));

        assertThrows(ServerError.class, failing::next);
        assertTrue(assertThrows(ParseError.class, page::next).getMessage().contains("text/html"));
        assertNull(page.next());
        assertEquals(List.of("/error", "/page"), origin.targets());
        assertEquals(0, queue.stats().inFlight());
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "data: 123456\n", ": a comment without an end"})
    void anEventPastTheLimitIsRefusedWhileItArrives(String repeated) {
        String url = origin.on("/huge", call -> {
            call.begin(200, TYPE).send("data: " + "y".repeat(100) + "\n\n" + repeated.repeat(200));
            Await.open(new CountDownLatch(1));
        });
        EventStream events = EventStream.of(queue(), Request.stream(Method.GET, url), 100);
        assertEquals(100, events.next().data().length());
        assertThrows(LimitError.class, events::next);
    }

    @Test
    void aPostIsNotSentAgain() {
        String url = origin.on("/chat", call -> call.reply(200, "retry: 1\ndata: " + call.body + "\n\n", TYPE));
        try (EventStream events =
                EventStream.of(queue(), Request.stream(Method.POST, url).setBody(Body.of("hi")))) {
            assertEquals("hi", events.next().data());
            assertNull(events.next());
        }
        assertEquals(1, origin.count("/chat"));
    }

    @Test
    void closingFromAnotherThreadEndsAWaitingReader() {
        String url = origin.on("/quiet", call -> {
            call.begin(200, TYPE).send("data: a\n\n");
            Await.open(new CountDownLatch(1));
        });
        EventStream events = open(queue(), url);
        assertEquals("a", events.next().data());
        CompletableFuture<ServerSentEvent> next =
                CompletableFuture.supplyAsync(events::next, task -> new Thread(task).start());
        events.close();
        assertNull(Await.result(next));
    }

    enum Stop {
        CLOSE,
        CANCEL,
        TAG,
        FILTER;

        void apply(EventStream events, Request<?> request, RequestQueue queue) {
            switch (this) {
                case CLOSE -> events.close();
                case CANCEL -> request.cancel();
                case TAG -> queue.cancelAll("feed");
                case FILTER -> queue.cancelAll(each -> each == request);
            }
        }

        void assertEnds(FutureTask<ServerSentEvent> next) {
            if (this == CLOSE) {
                assertNull(Await.result(next));
            } else {
                Await.failure(CancellationException.class, next);
            }
        }
    }

    private Request<InputStream> oneEventForEachConnection(long retryMillis) {
        String url = origin.on(
                "/events", call -> call.reply(200, "retry: " + retryMillis + "\ndata: " + call.number + "\n\n", TYPE));
        return Request.stream(Method.GET, url).setTag("feed");
    }

    @ParameterizedTest
    @EnumSource
    void aStreamIsStoppedWhileItWaitsToReconnect(Stop stop) {
        RequestQueue queue = queue();
        Request<InputStream> request = oneEventForEachConnection(3_600_000);
        try (EventStream events = EventStream.of(queue, request)) {
            assertEquals("1", events.next().data());
            FutureTask<ServerSentEvent> next = new FutureTask<>(events::next);
            Thread reader = new Thread(next);
            reader.start();
            Await.until(() -> queue.stats().inFlight() == 0 && reader.getState() == Thread.State.TIMED_WAITING);

            stop.apply(events, request, queue);

            stop.assertEnds(next);
            assertNull(events.next());
        }
        assertEquals(1, origin.count("/events"));
    }

    @ParameterizedTest
    @EnumSource
    void aStreamIsStoppedJustAsItReconnects(Stop stop) {
        RequestQueue queue = queue();
        Request<InputStream> request = oneEventForEachConnection(1);
        AtomicReference<Runnable> beforeSending = new AtomicReference<>(() -> {});
        RequestQueue wrapper = (RequestQueue) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {RequestQueue.class}, (proxy, method, arguments) -> {
                    beforeSending.get().run();
                    return queue.send((Request<?>) arguments[0]);
                });
        try (EventStream events = EventStream.of(wrapper, request)) {
            assertEquals("1", events.next().data());
            beforeSending.set(() -> stop.apply(events, request, queue));
            FutureTask<ServerSentEvent> next = new FutureTask<>(events::next);

            next.run();

            stop.assertEnds(next);
        }
        assertEquals(1, origin.count("/events"));
    }

    @Test
    void aFilterIsAskedOnceAboutAnOpenStreamAndNeverAboutAClosedOne() {
        RequestQueue queue = queue();
        Request<InputStream> request = oneEventForEachConnection(1);
        List<Request<?>> asked = new ArrayList<>();
        try (EventStream events = EventStream.of(queue, request)) {
            assertEquals("1", events.next().data());
            queue.cancelAll(each -> !asked.add(each));
            queue.cancelAll("another tag");
            assertEquals("2", events.next().data());
        }
        queue.cancelAll(each -> !asked.add(each));
        assertEquals(List.of(request), asked);
    }

    @Test
    void theRequestOfAClosedStreamCanOpenAnother() {
        RequestQueue queue = queue();
        Request<InputStream> request = oneEventForEachConnection(1);
        for (String expected : List.of("1", "2")) {
            try (EventStream events = EventStream.of(queue, request)) {
                assertEquals(expected, events.next().data());
            }
        }
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH)
    void aSlowReaderSlowsTheSender(String stack) {
        int count = 4000;
        AtomicInteger sent = new AtomicInteger();
        String url = origin.on("/flood", call -> {
            call.begin(200, TYPE);
            for (; sent.get() < count; sent.incrementAndGet()) {
                call.send("data: " + "x".repeat(50_000) + "\n\n");
            }
        });
        try (EventStream events = open(queue("volley.stack", stack), url)) {
            events.next();
            AtomicInteger last = new AtomicInteger();
            AtomicInteger unchanged = new AtomicInteger();
            Await.until(() ->
                    unchanged.updateAndGet(times -> last.getAndSet(sent.get()) == sent.get() ? times + 1 : 0) > 100);
            assertTrue(sent.get() < count / 2, sent + " events were sent");
        }
    }

    @Test
    void reconnectingOutlastsAnOpenCircuitBreaker() {
        String url = origin.on("/events", call -> call.reply(200, "retry: 1\ndata: " + call.number + "\n\n", TYPE));
        String failing = origin.on("/failing", call -> call.reply(500, ""));
        RequestQueue queue = queue("volley.breaker", "true");
        queue.addEventListener((request, marker) -> {
            if (marker.name().equals("circuit-open")) {
                advance(5);
            }
        });
        try (EventStream events = open(queue, url)) {
            assertEquals("1", events.next().data());
            for (int i = 0; i < 5; i++) {
                assertThrows(ServerError.class, () -> queue.send(get(failing)));
            }
            assertEquals(1, queue.stats().openBreakers());
            assertEquals("2", events.next().data());
        }
    }

    @Test
    void theLimitIsOnTheDataWhereverTheOtherFieldsStand() {
        String url = origin.on(
                "/x", call -> call.reply(200, "data: " + "y".repeat(100) + "\nid: " + "7".repeat(36) + "\n\n", TYPE));
        try (EventStream events = EventStream.of(queue(), Request.stream(Method.GET, url), 100)) {
            assertEquals(100, events.next().data().length());
        }
    }
}
