package dev.volley.it.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Body;
import dev.volley.EventStream;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.ServerSentEvent;
import dev.volley.ValueStream;
import dev.volley.engine.Volley;
import dev.volley.it.QueueFixture;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Runs the examples of the pages on streams and interceptors. */
class StreamsPageTest extends QueueFixture {
    private final List<Object> shown = new ArrayList<>();
    private final RequestQueue queue = queue();

    public record Order(int id) {}

    private void show(Object value) {
        shown.add(value);
    }

    @Test
    void aBodyIsReadAsItArrives() throws IOException {
        String url = origin.url("/report");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (InputStream in = queue.send(Request.stream(Method.GET, url)).result()) {
            in.transferTo(out);
        }
        assertEquals("/report", out.toString(UTF_8));
    }

    @Test
    void eventsAreReadOneByOne() {
        String url = origin.on(
                "/events",
                call -> call.reply(
                        call.number == 1 ? 200 : 204,
                        call.number == 1 ? "retry: 1\ndata: hi\n\n" : "",
                        "Content-Type: text/event-stream"));
        Request<InputStream> request = Request.stream(Method.GET, url).setTimeout(Duration.ofMinutes(2));
        try (EventStream events = EventStream.of(queue, request)) {
            for (ServerSentEvent event : events) {
                show(event.type() + ": " + event.data());
            }
        }
        assertEquals(List.of("message: hi"), shown);
    }

    @Test
    void linesOfJsonAreReadAsValues() {
        String url = origin.on("/orders", call -> call.reply(200, "{\"id\":1}\n{\"id\":2}\n"));
        Request<ValueStream<Order>> request = Request.streamValues(Method.GET, url, Order.class);
        try (ValueStream<Order> orders = queue.send(request).result()) {
            orders.forEach(order -> show(order.id()));
        }
        assertEquals(List.of(1, 2), shown);
    }

    @Test
    void aBodyIsWrittenWhileItIsSent() {
        String url = origin.on("/import", call -> call.reply(200, call.body));
        InputStream export = new ByteArrayInputStream("a,b".getBytes(UTF_8));
        Body body = Body.writing(out -> export.transferTo(out), -1, "text/csv").once();
        String answer = queue.send(Request.post(url, body, String.class)).result();
        assertEquals("a,b", answer);
    }

    @Test
    void aCallInterceptorMendsAResponse() {
        Volley.Builder builder = builder();
        builder.addCallInterceptor((request, chain) -> chain.proceed(request).thenApply(response -> {
            boolean nothingYet = response.statusCode() == 404;
            return nothingYet ? response.withStatusCode(200).withBody("[]".getBytes(UTF_8)) : response;
        }));
        assertEquals(
                "[]",
                open(builder)
                        .send(get(origin.on("/x", call -> call.reply(404, ""))))
                        .result());
    }

    @Test
    void anAttemptInterceptorAddsAHeader() {
        Supplier<String> tokens = () -> "t";
        Volley.Builder builder = builder();
        builder.addAttemptInterceptor(request -> Headers.of("Authorization", "Bearer " + tokens.get()));
        assertEquals(
                "Bearer t",
                open(builder)
                        .send(get(origin.on("/x", call -> call.reply(200, call.header("Authorization")))))
                        .result());
    }
}
