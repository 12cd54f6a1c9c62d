package dev.volley.testkit;

import static dev.volley.testkit.RawServer.always;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.BlockedError;
import dev.volley.InvalidRequestError;
import dev.volley.Url;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.HttpStack.Feature;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.SocksProxy;
import dev.volley.testkit.RawDualServer.Verdict;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** What a stack promises with each {@link Feature} that it declares. */
abstract class StackFeatureRules extends StackHttp2Rules {
    private static final Duration BRIEF = Duration.ofMillis(100);
    private static final List<Function<Url, NetworkRequest>> GET_AND_POST =
            List.of(StackFixture::get, StackFixture::post);

    private final TestOptions options = new TestOptions();

    /** Makes a stack from the options as they are now, and skips the test if it does not declare the feature. */
    private void connectIfItHas(Feature feature) {
        options.tls = options.tls != null ? options.tls : LOOPBACK.trusted();
        HttpStack stack = connectWith(options);
        Assumptions.assumeTrue(stack.features().contains(feature), () -> "The stack does not declare " + feature);
    }

    private RawServer serve(boolean tls, RawServer.Script script) throws IOException {
        return tls ? serveTls(LOOPBACK.server(), script) : serve(script);
    }

    /** Leaves three connections in the pool, unless the exchanges share one. */
    private void fillPool(NetworkRequest request) throws IOException {
        List<Exchange> exchanges = new ArrayList<>();
        List<InputStream> bodies = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            exchanges.add(stack().newExchange(request));
            bodies.add(exchanges.get(i).execute().body());
        }
        for (InputStream body : bodies) {
            body.transferTo(OutputStream.nullOutputStream());
        }
        exchanges.forEach(Exchange::close);
    }

    @Test
    @Checks(Rule.DECLARED_FEATURES)
    void afterATimeoutTheNextExchangeTakesANewConnection() throws Exception {
        connectIfItHas(Feature.RENEWAL);
        for (boolean tls : new boolean[] {false, true}) {
            for (Function<Url, NetworkRequest> kind : GET_AND_POST) {
                AtomicInteger dead = new AtomicInteger();
                Semaphore lost = new Semaphore(0);
                RawServer server = serve(tls, new RawDualServer(connection -> {
                    if (connection > dead.get()) {
                        return Verdict.ANSWER;
                    }
                    lost.release();
                    return Verdict.IGNORE;
                }));
                for (Function<Url, NetworkRequest> each : GET_AND_POST) {
                    fillPool(each.apply(server.url("/")));
                }
                dead.set(server.connections());
                Exchange silent = stack().newExchange(kind.apply(server.url("/")));
                Future<Answer> call = inBackground(() -> finish(silent));
                lost.acquire();
                silent.timeOut();
                assertFailsSoon(call);
                for (Function<Url, NetworkRequest> each : GET_AND_POST) {
                    assertEquals(200, send(each.apply(server.url("/"))).status());
                }
            }
        }
    }

    @Test
    @Checks(Rule.DECLARED_FEATURES)
    void afterAResetTheNextExchangeTakesANewConnection() throws IOException {
        connectIfItHas(Feature.RENEWAL);
        for (boolean tls : new boolean[] {false, true}) {
            AtomicInteger dead = new AtomicInteger();
            RawServer server = serve(
                    tls, new RawDualServer(connection -> connection > dead.get() ? Verdict.ANSWER : Verdict.RESET));
            fillPool(post(server.url("/")));
            dead.set(server.connections());
            assertThrows(IOException.class, () -> send(post(server.url("/"))));
            assertEquals(200, send(post(server.url("/"))).status());
        }
    }

    @Test
    @Checks(Rule.DECLARED_FEATURES)
    void noExchangeStartsOnAConnectionPastItsLifeButARunningOneGoesOn() throws Exception {
        options.maxLife = BRIEF;
        connectIfItHas(Feature.RENEWAL);
        Semaphore resume = new Semaphore(0);
        RawServer slow = serve(true, connection -> {
            connection.read();
            connection.write(CHUNKED);
            resume.acquire();
            connection.write("2\r\nok\r\n0\r\n\r\n");
        });
        try (Exchange running = stack().newExchange(get(slow.url("/")))) {
            InputStream body = running.execute().body();
            for (boolean tls : new boolean[] {false, true}) {
                Url url = serve(tls, new RawDualServer(connection -> Verdict.ANSWER))
                        .url("/");
                List<String> young =
                        List.of(send(get(url)).body(), send(post(url)).body());
                // A stack is given no clock, so its connections have to age in real time.
                Thread.sleep(BRIEF.toMillis() + 1);
                assertFalse(young.contains(send(get(url)).body()));
                assertFalse(young.contains(send(post(url)).body()));
            }
            resume.release();
            assertEquals(2, body.readAllBytes().length);
        }
    }

    @Test
    @Checks(Rule.DECLARED_FEATURES)
    void noExchangeStartsOnAConnectionFromBeforeNewTlsKeys() throws IOException {
        connectIfItHas(Feature.RENEWAL);
        Url url = serve(true, new RawDualServer(connection -> Verdict.ANSWER)).url("/");
        String before = send(get(url)).body();
        options.tlsRevision = 1;
        assertNotEquals(before, send(get(url)).body());
    }

    @Test
    @Checks(Rule.DECLARED_FEATURES)
    void offersNoHttp2WhenThatIsTurnedOff() throws IOException {
        options.http2 = false;
        connectIfItHas(Feature.HTTP2_SWITCH);
        assertEquals(
                "h1 1",
                send(get(serve(true, new RawDualServer(connection -> Verdict.ANSWER))
                                .url("/")))
                        .body());
    }

    @Test
    @Checks(Rule.DECLARED_FEATURES)
    void theConnectTimeoutEndsAConnectOrAHandshakeThatHangs() throws IOException {
        options.connectTimeout = BRIEF;
        connectIfItHas(Feature.CONNECT_TIMEOUT);
        Url silent =
                Url.parse("https://" + serve(RawConnection::awaitClose).url("/").authority());
        for (Url url : List.of(silent, closeLater(new FullBacklog()).url())) {
            for (Function<Url, NetworkRequest> kind : GET_AND_POST) {
                try (Exchange exchange = stack().newExchange(kind.apply(url))) {
                    assertThrows(SocketTimeoutException.class, exchange::execute);
                    assertFalse(exchange.mayHaveSent());
                }
            }
        }
    }

    @Test
    @Checks(Rule.DECLARED_FEATURES)
    void theConnectTimeoutDoesNotLimitTheWaitForAResponse() throws Exception {
        Margin.startingAt(Duration.ofMillis(500), limit -> {
            options.connectTimeout = limit;
            connectIfItHas(Feature.CONNECT_TIMEOUT);
            RawServer server = serve(connection -> {
                connection.read();
                Thread.sleep(limit.toMillis() + 50);
                connection.write(OK);
            });
            assertEquals("ok", send(get(server.url("/"))).body());
        });
    }

    @Test
    @Checks(Rule.DECLARED_FEATURES)
    void aDeniedAddressIsNotReachedByNumberOrByNameOrThroughAProxy() throws IOException {
        options.denied = InetAddress::isLoopbackAddress;
        connectIfItHas(Feature.DENY_LIST);
        RawServer server = serve(always(OK));
        List<Url> urls = List.of(
                server.url("/"),
                Url.parse("http://localhost:" + server.port()),
                Url.parse("https://localhost:" + server.port()));
        urls.forEach(url -> assertThrows(BlockedError.class, () -> send(post(url))));

        TestOptions proxied = new TestOptions();
        proxied.denied = options.denied;
        proxied.proxy = RawProxy.at(server, null);
        connectWith(proxied);
        urls.forEach(url -> assertThrows(BlockedError.class, () -> send(get(url))));
        assertEquals(0, server.connections());
    }

    @Test
    @Checks(Rule.DECLARED_FEATURES)
    void anAddressThatIsNotDeniedIsReached() throws IOException {
        options.denied = address -> !address.isLoopbackAddress();
        connectIfItHas(Feature.DENY_LIST);
        assertEquals("ok", fetch(always(OK)).body());
    }

    @Test
    @Checks(Rule.DECLARED_FEATURES)
    void aSocksProxyGetsTheLoginAndTheNameAndCarriesHttpAndHttps() throws IOException {
        connectIfItHas(Feature.SOCKS);
        for (Url url : List.of(Url.parse("http://origin.test:8443/a?b=c"), BEHIND_PROXY)) {
            RawServer origin = url.isHttps() ? serveTls(NAMED.server(), always(OK)) : serve(always(OK));
            Queue<String> targets = new ConcurrentLinkedQueue<>();
            RawServer proxy = serve(new RawSocksProxy(origin.port(), "ann:p\u00e4ss", targets));
            options.tls = NAMED.trusted();
            options.socks = new SocksProxy(proxy.host(), proxy.port(), "ann", "wrong");
            connectWith(options);
            assertThrows(IOException.class, () -> send(get(url)));

            options.socks = new SocksProxy(proxy.host(), proxy.port(), "ann", "p\u00e4ss");
            connectWith(options);
            assertEquals("ok", send(post(url)).body());
            assertEquals(List.of("origin.test:8443"), List.copyOf(targets));
            assertEquals("/a?b=c", origin.requests().get(0).target());
        }
    }

    @Test
    @Checks(Rule.PROXY_SECRETS_AND_BYPASS)
    void aSocksProxyIsNeverBypassed() throws IOException {
        RawServer origin = serve(always(OK));
        Url down = closedPort();
        options.socks = new SocksProxy(down.host(), down.port(), null, null);
        Exception failure =
                assertThrows(Exception.class, () -> finish(connectWith(options).newExchange(get(origin.url("/")))));
        assertTrue(failure instanceof IOException || failure instanceof InvalidRequestError, failure::toString);
        assertEquals(0, origin.connections());
    }
}
