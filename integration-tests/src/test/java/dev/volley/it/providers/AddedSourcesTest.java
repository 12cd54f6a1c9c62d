package dev.volley.it.providers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import dev.volley.it.Origin;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AddedSourcesTest extends BuilderFixture {
    private static final String KEY = "volley.connect-timeout";

    private static long connectSeconds(Volley.Builder builder) {
        try (RequestQueue queue = builder.build()) {
            return queue.connectionSettings()
                    .connectTimeout()
                    .orElse(Duration.ZERO)
                    .toSeconds();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {KEY, "volley.connectTimeout", "volley.connect_timeout", "VOLLEY_CONNECTTIMEOUT"})
    void aLaterSourceOutranksAnEarlierOneInAnySpellingAndTheBuilderOutranksBoth(String key) {
        Volley.Builder builder =
                uncached().addSource("first", Map.of(KEY, "1s")).addSource("second", Map.of(key, "2s"));
        assertEquals(2, connectSeconds(builder));
        assertEquals(3, connectSeconds(builder.set(KEY, "3s")));
        assertEquals(List.of(), warnings);
    }

    @Test
    void theyTakeThePlaceOfTheSystemProperties() {
        System.setProperty(KEY, "4s");
        try {
            assertEquals(4, connectSeconds(uncached()));
            assertEquals(0, connectSeconds(uncached().addSource("framework", Map.of())));
        } finally {
            System.clearProperty(KEY);
        }
    }

    @Test
    void anOriginIsTheSameInEverySpellingOfItsName() {
        try (Origin origin = new Origin();
                RequestQueue queue = uncached()
                        .addSource(
                                "file",
                                Map.of(
                                        "volley.origin.my-shop.URL",
                                        origin.url("/"),
                                        "volley.origin.myShop.header.X_One",
                                        "${1}"))
                        .addSource(
                                "variables",
                                Map.of(
                                        "VOLLEY_ORIGIN_MYSHOP_HEADER_X_TWO",
                                        "2",
                                        "VOLLEY_ORIGIN_MY_SHOP_CONNECT_TIMEOUT",
                                        "9s"))
                        .build()) {
            String url = origin.on("/", call -> call.reply(200, call.header("X_One") + " " + call.header("X-Two")));
            assertEquals("${1} 2", queue.send(Request.get(url, String.class)).result());
        }
    }

    @Test
    void anOriginsHeaderComesFromTheStrongestSourceHoweverTheWeakerOnesSpellIt() {
        try (Origin origin = new Origin();
                RequestQueue queue = uncached()
                        .addSource("file", Map.of("volley.origin.shop.header.X-Caller", "file"))
                        .addSource("variables", Map.of("VOLLEY_ORIGIN_SHOP_HEADER_X_CALLER", "variable"))
                        .set("volley.origin.shop.header.X-Caller", "builder")
                        .set("volley.origin.shop.url", origin.url("/"))
                        .build()) {
            String url = origin.on("/", call -> call.reply(200, call.header("X-Caller")));
            assertEquals("builder", queue.send(Request.get(url, String.class)).result());
        }
    }

    @Test
    void aMistakeIsReportedWithItsSource() {
        String message = refusal(uncached().addSource("app.yaml", Map.of("volley.retry.MAX", "often")))
                .getMessage();
        assertTrue(message.contains("volley.retry.max, from app.yaml"), message);
        message = refusal(uncached().addSource("app.yaml", Map.of("VOLLEY_ORIGIN_SHOP_STACK", "jdk")))
                .getMessage();
        assertTrue(message.contains("app.yaml") && message.contains("differ by origin"), message);

        uncached().addSource("app.yaml", Map.of("volley.timout", "1s")).build().close();
        assertTrue(
                warnings.get(0).contains("from app.yaml; the nearest known one is volley.timeout"), warnings::toString);
    }
}
