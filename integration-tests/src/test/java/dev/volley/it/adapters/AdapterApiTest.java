package dev.volley.it.adapters;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ConnectionSettings;
import dev.volley.Headers;
import dev.volley.NetworkError;
import dev.volley.NoConnectionError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.ServerError;
import dev.volley.TimeoutError;
import dev.volley.TlsError;
import dev.volley.VolleyError;
import dev.volley.engine.Volley;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the API offers to code that stands in for another client. */
class AdapterApiTest extends AdapterFixture {
    private static Request<String> unlimited(String url) {
        return Request.get(url, String.class).setUseDefaultLimits(false);
    }

    @Test
    void withoutTheDefaultsARequestIsRetriedOnlyIfASettingSaysSo() {
        String url = origin.on("/down", call -> call.reply(503, "down"));
        RequestQueue plain = queue(ANY_STACK);
        assertEquals(
                1,
                assertThrows(ServerError.class, () -> plain.send(unlimited(url)))
                        .attempts());
        RequestQueue retrying = queue(ANY_STACK, "retry.max=1");
        assertEquals(
                2,
                assertThrows(ServerError.class, () -> retrying.send(unlimited(url)))
                        .attempts());
    }

    @ParameterizedTest
    @ValueSource(strings = {"timeout=100ms", "deadline=100ms"})
    void aStatedLimitStillHolds(String setting) {
        RequestQueue queue = queue(ANY_STACK, setting);
        assertThrows(TimeoutError.class, () -> queue.send(unlimited(silent())));
    }

    @Test
    void withoutTheDefaultsThereIsNoTimeout() {
        List<Duration> timeouts = new CopyOnWriteArrayList<>();
        HttpStack noting = new HttpStack() {
            @Override
            public Exchange newExchange(NetworkRequest request) {
                timeouts.add(request.timeout());
                throw new VolleyError("noted");
            }
        };
        RequestQueue queue =
                own(Volley.builder().stack(noting).set("volley.cache", "none").build());
        assertThrows(VolleyError.class, () -> queue.send(Request.get(origin.url("/"), String.class)));
        assertThrows(VolleyError.class, () -> queue.send(unlimited(origin.url("/"))));
        assertEquals(Duration.ofSeconds(10), timeouts.get(0));
        assertTrue(timeouts.get(1).toDays() > 365, timeouts::toString);
    }

    @OnEachStack
    void aRequestsConnectTimeoutEndsAConnectThatHangs(String stack) throws IOException {
        RequestQueue queue = queue(stack);
        Request<String> request = unlimited(hanging()).setConnectTimeout(Duration.ofMillis(100));
        TimeoutError error = assertThrows(TimeoutError.class, () -> queue.send(request));
        assertTrue(error.getMessage().contains("no connection was made"), error::getMessage);
    }

    @Test
    void aQueueTellsHowItConnects() throws Exception {
        ConnectionSettings plain = queue("jdk").connectionSettings();
        assertEquals(Optional.empty(), plain.connectTimeout());
        assertEquals(Optional.empty(), plain.proxySelector());
        assertEquals(Optional.empty(), plain.cookieHandler());
        assertSame(SSLContext.getDefault(), plain.sslContext());
        assertTrue(plain.offersHttp2());
        assertFalse(plain.allowsDowngrade());

        ConnectionSettings set = queue(
                        "okhttp",
                        "connect-timeout=2s",
                        "http2=false",
                        "redirects.allow-downgrade=true",
                        "proxy=http://127.0.0.1:3128")
                .connectionSettings();
        assertEquals(Optional.of(Duration.ofSeconds(2)), set.connectTimeout());
        assertEquals(
                List.of(new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved("127.0.0.1", 3128))),
                set.proxySelector().orElseThrow().select(URI.create("http://example.test/")));
        assertFalse(set.offersHttp2());
        assertTrue(set.allowsDowngrade());
    }

    @Test
    void anErrorHasTheExceptionOfASocketClient() {
        Map.of(
                        new TimeoutError("late", null), SocketTimeoutException.class,
                        new NoConnectionError("unknown", new UnknownHostException()), UnknownHostException.class,
                        new NoConnectionError("refused", null), ConnectException.class,
                        new TlsError("untrusted", null), SSLHandshakeException.class,
                        new NetworkError("malformed", new ProtocolException()), ProtocolException.class)
                .forEach((error, type) -> assertSame(
                        error, assertInstanceOf(type, error.toIOException()).getCause()));
        assertEquals(IOException.class, new VolleyError("other").toIOException().getClass());
    }

    @Test
    void theHeadersThatAStackWritesCanBeToldFromOthers() {
        assertEquals(
                List.of("content-LENGTH", "Host", "Connection"),
                List.of("content-LENGTH", "Host", "Accept", "Connection", "Content-Type").stream()
                        .filter(Headers::isWrittenByStack)
                        .toList());
    }

    @OnEachStack
    void theLongestTimesStandForNoLimit(String stack) {
        Duration endless = ChronoUnit.FOREVER.getDuration();
        Request<String> request = unlimited(origin.url("/x"))
                .setConnectTimeout(endless)
                .setTimeout(endless)
                .setDeadline(endless);
        assertEquals("/x", queue(stack).send(request).result());
    }

    @OnEachStack
    void severalCookieHeadersAreSentAsOne(String stack) {
        Request<String> request =
                unlimited(echo("Cookie")).addHeader("Cookie", "a=1").addHeader("cookie", "b=2");
        assertEquals("GET /echo Cookie=[a=1; b=2] ", queue(stack).send(request).result());
    }
}
