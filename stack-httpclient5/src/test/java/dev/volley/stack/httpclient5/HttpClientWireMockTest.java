package dev.volley.stack.httpclient5;

import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.patch;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.impl.InMemoryDnsResolver;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A real server, reached by names that only the test's resolver knows. */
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
    void triesEachAddressOfAHost() throws IOException {
        try (HttpStack stack = stack(Duration.ofMinutes(1), resolving("127.0.0.2", "127.0.0.1"))) {
            assertEquals("changed", send(stack.newExchange(change())));
            assertEquals("changed", send(stack.newExchange(change())));
        }
        assertEquals(List.of(), sweepers());
    }

    @Test
    void theSweeperEndsOnceTheIdleConnectionsHaveExpired() throws Exception {
        try (HttpStack stack = stack(Duration.ofMillis(50), resolving("127.0.0.1"))) {
            assertEquals("changed", send(stack.newExchange(change())));
            for (Thread sweeper : sweepers()) {
                sweeper.join();
            }
            assertEquals("changed", send(stack.newExchange(change())));
        }
    }

    @Test
    void aNameWithoutAnAddressIsAnUnknownHost() {
        try (HttpStack stack = stack(Duration.ofMinutes(1), new InMemoryDnsResolver())) {
            assertThrows(UnknownHostException.class, () -> send(stack.newExchange(change())));
        }
    }

    @Test
    void abortEndsTheWaitForALookUp() {
        CompletableFuture<Exchange> waiting = new CompletableFuture<>();
        Semaphore over = new Semaphore(0);
        DnsResolver hanging = new InMemoryDnsResolver() {
            @Override
            public InetAddress[] resolve(String host) throws UnknownHostException {
                waiting.join().abort();
                over.acquireUninterruptibly();
                return super.resolve(host);
            }
        };
        try (HttpStack stack = stack(Duration.ofMinutes(1), hanging)) {
            assertTrue(waiting.complete(stack.newExchange(change())));
            assertFalse(assertThrows(IOException.class, () -> send(waiting.join())) instanceof UnknownHostException);
        } finally {
            over.release();
        }
    }

    private static List<Thread> sweepers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("volley-httpclient5-idle"))
                .toList();
    }

    private static DnsResolver resolving(String... addresses) throws UnknownHostException {
        InetAddress[] parsed = new InetAddress[addresses.length];
        for (int i = 0; i < parsed.length; i++) {
            parsed[i] = InetAddress.getAllByName(addresses[i])[0];
        }
        InMemoryDnsResolver dns = new InMemoryDnsResolver();
        dns.add("shop.test", parsed);
        return dns;
    }

    private static HttpStack stack(Duration maxIdle, DnsResolver dns) {
        return new HttpClientStack(new ConnectionOptions() {}, maxIdle, new Resolver(dns));
    }

    private static NetworkRequest change() {
        Url url = Url.parse("http://shop.test:" + SERVER.port() + "/item?v=1");
        return new NetworkRequest(Method.PATCH, url, Headers.of(), Body.of("change"), Duration.ofSeconds(4));
    }

    private static String send(Exchange exchange) throws IOException {
        try (exchange) {
            return new String(exchange.execute().body().readAllBytes(), UTF_8);
        }
    }
}
