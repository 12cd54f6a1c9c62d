package dev.volley.it.streams;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Method;
import dev.volley.NetworkError;
import dev.volley.ParseError;
import dev.volley.Request;
import dev.volley.TypeRef;
import dev.volley.ValueStream;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import dev.volley.it.Stacks;
import dev.volley.it.Way;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValueStreamTest extends QueueFixture {
    public record Item(int id, String name) {}

    private ValueStream<Item> itemsOf(String text) {
        String url = origin.on("/items", call -> call.reply(200, text, "Content-Type: application/x-ndjson"));
        return queue().send(Request.streamValues(Method.GET, url, Item.class)).result();
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH_IN_EACH_WAY)
    void eachValueIsGivenAsSoonAsItsLineHasArrived(String stack, Way way) {
        CountDownLatch heard = new CountDownLatch(1);
        String url = origin.on("/items", call -> {
            call.begin(200, "Content-Type: application/x-ndjson").send("{\"id\":1,\"name\":\"é\"}\n{\"id\":");
            Await.open(heard);
            call.send("2}\n");
        });
        try (ValueStream<Item> items = Await.result(
                        way.start(queue("volley.stack", stack), Request.streamValues(Method.GET, url, Item.class)))
                .result()) {
            assertEquals(new Item(1, "é"), items.next());
            heard.countDown();
            assertEquals(new Item(2, null), items.next());
            assertNull(items.next());
        }
    }

    @Test
    void aByteOrderMarkBlankLinesWindowsLineEndsAndAMissingLastOneChangeNothing() {
        List<Integer> ids = new ArrayList<>();
        itemsOf("\uFEFF{\"id\":1}\r\n\r\n  \n{\"id\":2}").forEach(item -> ids.add(item.id()));
        assertEquals(List.of(1, 2), ids);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"id\":", "null"})
    void aBadLineIsNamedAndTheNextCanStillBeRead(String bad) {
        try (ValueStream<Item> items = itemsOf("{\"id\":1}\n" + bad + "\n{\"id\":3}\n")) {
            assertEquals(1, items.next().id());
            assertTrue(assertThrows(ParseError.class, items::next).getMessage().startsWith("line 2"));
            assertEquals(3, items.next().id());
        }
    }

    @Test
    void aBodyThatIsCutBetweenTwoLinesIsAnError() {
        CountDownLatch heard = new CountDownLatch(1);
        String url = origin.on("/cut", call -> {
            call.exchange.sendResponseHeaders(200, 100);
            call.send("[1]\n");
            Await.open(heard);
        });
        try (ValueStream<List<Integer>> lists = queue().send(
                        Request.streamValues(Method.GET, url, new TypeRef<List<Integer>>() {}))
                .result()) {
            assertEquals(List.of(1), lists.next());
            heard.countDown();
            assertThrows(NetworkError.class, lists::next);
        }
    }

    @Test
    void aCancellationIsNotReportedAsAFaultOfTheNetwork() {
        String url = origin.on("/items", call -> {
            call.begin(200, "Content-Type: application/x-ndjson").send("{\"id\":");
            new CountDownLatch(1).await();
        });
        Request<ValueStream<Item>> request = Request.streamValues(Method.GET, url, Item.class);
        try (ValueStream<Item> items = queue().send(request).result()) {
            request.cancel();
            assertThrows(CancellationException.class, items::next);
        }
    }
}
