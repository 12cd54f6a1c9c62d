package dev.volley.network.basic;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.VolleyError;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Network;
import dev.volley.spi.NetworkProvider;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.Settings;
import dev.volley.spi.StreamingResponse;
import dev.volley.testkit.NetworkContract;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import javax.net.ssl.SSLException;
import org.junit.jupiter.api.Test;

class BasicNetworkTest extends NetworkContract {
    @Override
    protected Network createNetwork(HttpStack stack) {
        return ServiceLoader.load(NetworkProvider.class)
                .findFirst()
                .orElseThrow()
                .create(Settings.defaults(), stack);
    }

    @Test
    void aServerThatDoesNotSpeakTlsGotNoRequestButOneThatBreaksTlsLaterMayHave() {
        assertTrue(Faults.precedesRequest(new SSLException("Unrecognized SSL message, plaintext connection?")));
        assertFalse(Faults.precedesRequest(new SSLException("Tag mismatch")));
    }

    @Test
    void tellsTheStackOfATimeoutAndOfAnAbortAfterALongSilenceButNotOfAPromptAbort() {
        assertEquals("timeOut", endOfASilence(Duration.ofMillis(200), null));
        assertEquals("abort", endOfASilence(Duration.ofMinutes(1), Duration.ZERO));
        assertEquals("timeOut", endOfASilence(Duration.ofMinutes(1), Duration.ofMillis(1001)));
    }

    @Test
    void theStackCanTellWhetherABodyCanBeSentAgain() throws IOException {
        Body bytes = Body.of(new byte[3], "a/b");
        for (Body body : List.of(bytes, bytes.once())) {
            NetworkRequest post = new NetworkRequest(
                    Method.POST, Url.parse("http://a.test/"), Headers.of(), body, Duration.ofMinutes(1));
            List<Boolean> seen = new ArrayList<>();
            HttpStack stack = request -> new Exchange() {
                @Override
                public StreamingResponse execute() throws IOException {
                    Body given = request.body().orElseThrow();
                    given.open().close();
                    seen.addAll(List.of(given.isRepeatable(), given.canOpen()));
                    return new StreamingResponse(204, "", Headers.of(), InputStream.nullInputStream());
                }

                @Override
                public void abort() {}

                @Override
                public void close() {}
            };
            try (Network network = new BasicNetwork(stack);
                    Exchange exchange = network.newExchange(post)) {
                exchange.execute();
            }
            assertEquals(List.of(body.isRepeatable(), body.isRepeatable()), seen);
        }
    }

    private static String endOfASilence(Duration timeout, Duration abortAfter) {
        CompletableFuture<String> end = new CompletableFuture<>();
        AtomicReference<Exchange> outer = new AtomicReference<>();
        Exchange silent = new Exchange() {
            @Override
            public StreamingResponse execute() throws IOException {
                if (abortAfter != null) {
                    assertDoesNotThrow(() -> Thread.sleep(abortAfter.toMillis()));
                    outer.get().abort();
                }
                throw new IOException(end.join());
            }

            @Override
            public void abort() {
                end.complete("abort");
            }

            @Override
            public void timeOut() {
                end.complete("timeOut");
            }

            @Override
            public void close() {}
        };
        try (Network network = new BasicNetwork(request -> silent);
                Exchange exchange = network.newExchange(
                        new NetworkRequest(Method.GET, Url.parse("http://a.test/"), Headers.of(), null, timeout))) {
            outer.set(exchange);
            assertThrows(VolleyError.class, exchange::execute);
        }
        return end.getNow("nothing");
    }
}
