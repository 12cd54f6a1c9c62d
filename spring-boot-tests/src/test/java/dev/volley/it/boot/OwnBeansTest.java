package dev.volley.it.boot;

import static dev.volley.it.boot.Origin.reply;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import dev.volley.spi.AttemptInterceptor;
import dev.volley.spi.HttpStack;
import dev.volley.spring.boot.RequestQueueCustomizer;
import dev.volley.testkit.ScriptedStack;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.client.RestClient;

class OwnBeansTest extends BootFixture {
    record Product(String productName) {}

    @Configuration(proxyBeanMethods = false)
    static class Tuning {
        @Bean
        RequestQueueCustomizer tenant() {
            return builder -> builder.addRewriter(
                    request -> request.withHeaders(request.headers().plus("X-Mark", "customizer")));
        }
    }

    @Test
    void itsQueueServesTheBuildersAndIsNotTimedTwice() {
        RequestQueue own = Volley.builder().set("volley.stack", "jdk").build();
        bean(RequestQueue.class, () -> own);
        String url = origin.counted();
        start(Line.CLIENT + "connect-timeout=30s");

        assertSame(own, queue());
        assertEquals("reply 1", get(url));
        assertEquals(
                1,
                context.getBean(MeterRegistry.class).get("http.client.requests").timers().stream()
                        .mapToLong(Timer::count)
                        .sum());
        assertEquals("reply 1", own.send(Request.get(url, String.class)).result());
    }

    @Test
    void itsFactoryBuilderOrTheFactoryThatItNamesBypassesTheQueue() {
        String url = origin.counted();
        start(Line.FACTORY + "=simple");
        assertEquals("reply 1 reply 2", get(url) + " " + get(url));

        bean(ClientHttpRequestFactoryBuilder.class, ClientHttpRequestFactoryBuilder::simple);
        start();
        assertEquals("reply 3 reply 4", get(url) + " " + get(url));
    }

    @Test
    void itsInterceptorsCustomizersAndMapperApply() {
        sources.add(Tuning.class);
        bean(Line.AnyCustomizer.class, Line.AnyCustomizer::new);
        bean(
                AttemptInterceptor.class,
                () -> request -> Headers.of(
                        "X-Seen",
                        request.headers().all("X-Mark") + " "
                                + request.headers().all("X-Spring")));
        String seen = origin.echo("X-Seen");
        String json = origin.on("/json", exchange -> {
            String sent = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            reply(
                    exchange,
                    200,
                    sent.replace("\"product_name\":\"tea", "\"product_name\":\"green tea"),
                    "Content-Type",
                    "application/json");
        });
        start("spring.jackson.property-naming-strategy=SNAKE_CASE");
        RestClient client = builder()
                .requestInterceptor((request, body, execution) -> {
                    request.getHeaders().add("X-Spring", "interceptor");
                    return execution.execute(request, body);
                })
                .build();

        assertEquals("[[customized, customizer] [interceptor]]", get(client, seen));
        Product tea = new Product("tea");
        assertEquals(
                "green tea",
                client.post().uri(json).body(tea).retrieve().body(Product.class).productName());
        assertEquals(
                "green tea",
                queue().send(Request.post(json, Body.of(tea), Product.class))
                        .result()
                        .productName());
    }

    @Test
    void aCustomizerForTheClientThatTheQueueReplacesFailsTheStart() {
        bean(Line.ApacheCustomizer.class, Line.ApacheCustomizer::new);

        assertRefusedNaming(this::start, "ApacheCustomizer", "volley.enabled");
    }

    @Test
    void aConnectTimeoutThatItsStackMayIgnoreFailsTheStart() {
        bean(HttpStack.class, ScriptedStack::new);

        assertRefusedNaming(() -> start(Line.CLIENT + "connect-timeout=1s"), "connect-timeout");
    }
}
