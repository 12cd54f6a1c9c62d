package dev.volley.stack.okhttp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import okhttp3.Dns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class AbortableDnsTest {
    private static final NetworkRequest REQUEST =
            new NetworkRequest(Method.GET, Url.parse("http://shop.test/"), Headers.of(), null, Duration.ofMinutes(5));

    @Test
    void aFailedLookUpIsAnUnknownHost() {
        Dns failing = host -> {
            throw new UnknownHostException(host);
        };
        try (HttpStack stack = new OkHttpStack(new ConnectionOptions() {}, failing);
                Exchange exchange = stack.newExchange(REQUEST)) {
            assertEquals(
                    "shop.test",
                    assertThrows(UnknownHostException.class, exchange::execute).getMessage());
        }
    }

    @Test
    void anAbortedExchangeDoesNotWaitForItsLookUp() {
        CompletableFuture<Exchange> current = new CompletableFuture<>();
        CompletableFuture<List<InetAddress>> answer = new CompletableFuture<>();
        Dns hanging = host -> {
            current.join().abort();
            return answer.join();
        };
        try (HttpStack stack = new OkHttpStack(new ConnectionOptions() {}, hanging);
                Exchange exchange = stack.newExchange(REQUEST)) {
            current.complete(exchange);
            assertThrows(IOException.class, exchange::execute);
            assertFalse(exchange.mayHaveSent());
        } finally {
            answer.complete(List.of());
        }
    }
}
