package dev.volley.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.Method;
import dev.volley.spi.Exchange;
import dev.volley.testkit.RawDualServer.Verdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** What a stack does when a server that offers HTTP/2 turns a request away. */
abstract class StackHttp2Rules extends StackRouteRules {
    @Test
    @Checks(Rule.HTTP2)
    void aRequestThatTheServerDidNotProcessIsSentAgain() throws IOException {
        for (Verdict refusal : List.of(Verdict.REFUSE, Verdict.GO_AWAY_BEFORE_IT)) {
            AtomicInteger refusals = new AtomicInteger();
            RawDualServer script =
                    new RawDualServer(connection -> refusals.getAndDecrement() > 0 ? refusal : Verdict.ANSWER);
            RawServer server = trustedServer(script);
            List<Body> bodies = new ArrayList<>(
                    List.of(text("order"), Body.stream(text("once").open(), -1, "a/b")));
            bodies.add(null);
            for (Body body : bodies) {
                refusals.set(3);
                assertEquals(
                        200, send(request(Method.POST, server.url("/"), body)).status());
            }
            refusals.set(3);
            assertEquals(200, send(get(server.url("/"))).status());
            assertEquals(List.of("order", "once", "", ""), script.processed(), refusal::name);
        }
    }

    @Test
    @Checks(Rule.HTTP2)
    void aServerThatRefusesEveryStreamIsNotAskedForEver() throws IOException {
        AtomicInteger asked = new AtomicInteger();
        RawServer server = trustedServer(new RawDualServer(connection -> {
            asked.incrementAndGet();
            return Verdict.REFUSE;
        }));
        attempt(post(server.url("/")))
                .ifPresent(answer -> assertEquals("h1", answer.body().substring(0, 2)));
        assertTrue(asked.get() <= 20, asked + " requests");
    }

    @Test
    @Checks(Rule.NO_SECOND_COPY)
    void aPostThatAnHttp2ServerMayHaveProcessedIsNotSentAgain() throws IOException {
        for (Verdict end : List.of(Verdict.GO_AWAY_AFTER_IT, Verdict.RESET)) {
            AtomicInteger count = new AtomicInteger();
            RawDualServer script = new RawDualServer(connection -> count.incrementAndGet() == 2 ? end : Verdict.ANSWER);
            RawServer server = trustedServer(script);
            send(request(Method.POST, server.url("/"), text("first")));
            try (Exchange exchange = stack().newExchange(post(server.url("/")))) {
                assertThrows(IOException.class, exchange::execute);
                assertTrue(exchange.mayHaveSent(), "The server has read the request");
            }
            assertEquals(List.of("first", "order"), script.processed(), end::name);
        }
    }
}
