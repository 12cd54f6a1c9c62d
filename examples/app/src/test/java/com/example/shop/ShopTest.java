package com.example.shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.example.shop.Shop.Product;
import com.example.shop.Shop.Receipt;
import dev.volley.ClientError;
import dev.volley.Method;
import dev.volley.RequestQueue;
import dev.volley.ServerError;
import dev.volley.engine.Volley;
import dev.volley.testkit.MovableClock;
import dev.volley.testkit.ReceivedRequest;
import dev.volley.testkit.ScriptedReply;
import dev.volley.testkit.ScriptedStack;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the application with no socket and no waiting. The cache, the retries and the parser are the real ones. */
class ShopTest {
    private static final String URL = "https://shop.example";

    private final ScriptedStack server = new ScriptedStack();
    private final MovableClock clock = new MovableClock(Instant.parse("2030-01-01T00:00:00Z"));
    private RequestQueue queue;
    private Shop shop;

    @BeforeEach
    void open(@TempDir Path cache) {
        queue = Volley.builder()
                .stack(server)
                .clock(clock)
                .set("volley.cache.disk.dir", cache.toString())
                .build();
        shop = new Shop(queue, URL);
    }

    @AfterEach
    void close() {
        queue.close();
    }

    @Test
    void aPriceIsKeptForAMinute() {
        server.on(Method.GET, URL + "/products/7", tea(450), tea(480));

        assertEquals(Optional.of(new Product("Tea", 450)), shop.product(7));
        clock.advance(Duration.ofSeconds(59));
        assertEquals(Optional.of(new Product("Tea", 450)), shop.product(7));
        clock.advance(Duration.ofSeconds(2));
        assertEquals(Optional.of(new Product("Tea", 480)), shop.product(7));
        assertEquals(2, server.received().size());
    }

    @Test
    void anOldPriceOutlastsAFaultOfTheServerByTheHourInVolleyProperties() {
        server.on(Method.GET, URL + "/products/7", tea(450), ScriptedReply.of(500, ""));
        shop.product(7);

        clock.advance(Duration.ofMinutes(30));
        assertEquals(Optional.of(new Product("Tea", 450)), shop.product(7));
        clock.advance(Duration.ofHours(1));
        assertThrows(ServerError.class, () -> shop.product(7));
    }

    @Test
    void onlyA404MeansThatThereIsNoSuchProduct() {
        server.enqueue(ScriptedReply.of(404, ""), ScriptedReply.of(400, ""));

        assertEquals(Optional.empty(), shop.product(8));
        assertThrows(ClientError.class, () -> shop.product(9));
    }

    @Test
    void anOrderThatMeetsA503IsSentAgainUnderTheSameKey() {
        server.on(Method.POST, URL + "/orders", ScriptedReply.of(503, ""), json("{\"number\":1,\"cents\":450}"));

        assertEquals(Optional.of(new Receipt(1, 450)), shop.order(7));

        List<ReceivedRequest> sent = server.received();
        assertEquals(
                List.of("{\"product\":7}", "{\"product\":7}"),
                sent.stream().map(ReceivedRequest::text).toList());
        Optional<String> key = sent.get(0).headers().first("Idempotency-Key");
        assertTrue(key.isPresent());
        assertEquals(key, sent.get(1).headers().first("Idempotency-Key"));
    }

    @Test
    void theStockIsATable() {
        server.enqueue(json("[{\"name\":\"Tea\",\"left\":\"3\"}]"));

        assertEquals(List.of(Map.of("name", "Tea", "left", "3")), shop.stock());
    }

    private static ScriptedReply tea(int cents) {
        return json("{\"name\":\"Tea\",\"cents\":" + cents + "}").plusHeader("Cache-Control", "max-age=60");
    }

    private static ScriptedReply json(String body) {
        return ScriptedReply.of(200, body).plusHeader("Content-Type", "application/json");
    }
}
