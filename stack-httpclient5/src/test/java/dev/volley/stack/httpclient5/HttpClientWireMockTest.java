package dev.volley.stack.httpclient5;

import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.patch;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.github.tomakehurst.wiremock.WireMockServer;
import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The pool's sweeper, against a real server. */
@Timeout(60)
class HttpClientWireMockTest {
    private static final WireMockServer SERVER =
            new WireMockServer(options().bindAddress("127.0.0.1").dynamicPort());

    @BeforeAll
    static void start() {
        SERVER.start();
        SERVER.stubFor(patch("/item?v=1").withRequestBody(equalTo("change")).willReturn(ok("changed")));
    }

    @AfterAll
    static void stop() {
        SERVER.stop();
    }

    @Test
    void closingTheStackEndsTheSweeper() throws IOException {
        try (HttpStack stack = stack(Duration.ofMinutes(1))) {
            assertEquals("changed", send(stack.newExchange(change())));
            assertEquals("changed", send(stack.newExchange(change())));
        }
        assertEquals(List.of(), sweepers());
    }

    @Test
    void theSweeperEndsOnceTheIdleConnectionsHaveExpired() throws Exception {
        try (HttpStack stack = stack(Duration.ofMillis(50))) {
            assertEquals("changed", send(stack.newExchange(change())));
            for (Thread sweeper : sweepers()) {
                sweeper.join();
            }
            assertEquals("changed", send(stack.newExchange(change())));
        }
    }

    private static List<Thread> sweepers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("volley-httpclient5-idle"))
                .toList();
    }

    private static HttpStack stack(Duration maxIdle) {
        return new HttpClientStack(new ConnectionOptions() {}, maxIdle);
    }

    private static NetworkRequest change() {
        Url url = Url.parse("http://127.0.0.1:" + SERVER.port() + "/item?v=1");
        return new NetworkRequest(Method.PATCH, url, Headers.of(), Body.of("change"), Duration.ofSeconds(4));
    }

    private static String send(Exchange exchange) throws IOException {
        try (exchange) {
            return new String(exchange.execute().body().readAllBytes(), UTF_8);
        }
    }
}
