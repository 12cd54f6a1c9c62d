package dev.volley.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.NetworkError;
import dev.volley.NoConnectionError;
import dev.volley.TimeoutError;
import dev.volley.TlsError;
import dev.volley.VolleyError;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Network;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.junit.jupiter.api.Test;

/** How a network keeps the time and names faults. */
abstract class NetworkFaultRules extends NetworkMessageRules {
    private static final Duration BRIEF = Duration.ofMillis(30);

    /** A timeout that must not fire, so it leaves room for a loaded machine. */
    private static final Duration ROOMY = Duration.ofMillis(600);

    private static final int STEPS = 16;
    private static final int STEPS_PER_TIMEOUT = 12;

    /** One byte of a body. */
    private interface Read {
        int next() throws IOException;
    }

    private static StreamingResponse bytewise(Read source) {
        return new StreamingResponse(200, Headers.of(), new InputStream() {
            @Override
            public int read() throws IOException {
                return source.next();
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int next = length == 0 ? -1 : read();
                if (next >= 0) {
                    buffer[offset] = (byte) next;
                    return 1;
                }
                return length == 0 ? 0 : -1;
            }
        });
    }

    @Test
    @Checks(Rule.KINDS_OF_ERROR)
    void eachFaultOfAStackHasItsKind() {
        assertKind(NoConnectionError.class, get(), failing(new ConnectException()));
        assertKind(NoConnectionError.class, get(), failing(new UnknownHostException("origin.test")));
        assertKind(NoConnectionError.class, get(), failing(new NoRouteToHostException()));
        assertKind(TlsError.class, get(), failing(new SSLHandshakeException("PKIX path building failed")));
        assertKind(TlsError.class, get(), failing(new SSLPeerUnverifiedException("Wrong name")));
        assertKind(TlsError.class, get(), failing(new SSLException("Unsupported or unrecognized SSL message")));
        assertKind(TimeoutError.class, get(), failing(new SocketTimeoutException()));
        assertKind(NetworkError.class, get(), failing(new SocketException("Connection reset")));
    }

    @Test
    @Checks(Rule.KINDS_OF_ERROR)
    void aConnectionLostUnderTlsIsNoTlsError() {
        assertKind(NetworkError.class, get(), failing(new SSLException("Reset", new SocketException("Reset"))));
        assertKind(
                NetworkError.class,
                get(),
                exchange -> bytewise(() -> {
                    throw new SSLException("Tag mismatch");
                }));
    }

    @Test
    @Checks(Rule.NO_SECRETS)
    void anErrorSaysWhyAndShowsNoQueryOrCredential() {
        IOException inner = new IOException("Rejected Bearer hunter2-token");
        IOException outer = new IOException("Cannot fetch " + URL.encoded(), inner);
        inner.addSuppressed(new IOException("GET " + URL.target()));
        VolleyError error =
                assertKind(NetworkError.class, get("Authorization", "Bearer hunter2-token"), failing(outer));

        StringWriter trace = new StringWriter();
        error.printStackTrace(new PrintWriter(trace));
        assertFalse(trace.toString().contains("hunter2"), trace::toString);
        assertTrue(error.getMessage().contains("Cannot fetch"), error::getMessage);
    }

    @Test
    @Checks(Rule.KINDS_OF_ERROR)
    void knowsWhenNothingCanHaveBeenSent() {
        assertFalse(mayHaveSent(get(), failing(new ConnectException())));
        assertFalse(mayHaveSent(get(), failing(new UnknownHostException())));
        assertFalse(mayHaveSent(get(), failing(new SSLHandshakeException("Untrusted"))));
        assertFalse(mayHaveSent(post("order", 5), failing(new SocketException())), "The body was never opened");
        assertFalse(mayHaveSent(get(), exchange -> {
            exchange.sent = false;
            throw new SocketException();
        }));
    }

    @Test
    @Checks(Rule.NO_FALSE_DENIAL)
    void neverDeniesARequestThatMayHaveLeft() {
        assertTrue(mayHaveSent(get(), failing(new SocketException())));
        assertTrue(mayHaveSent(post("", 0), failing(new SocketException())), "An empty body need not be opened");
        assertTrue(mayHaveSent(post("order", 5), exchange -> {
            exchange.echo();
            throw new SocketException();
        }));
    }

    private boolean mayHaveSent(NetworkRequest request, Script script) {
        try (Exchange exchange = over(script).newExchange(request)) {
            assertThrows(VolleyError.class, exchange::execute);
            return exchange.mayHaveSent();
        }
    }

    @Test
    @Checks(Rule.TIMEOUTS)
    void aSilentServerIsATimeout() {
        assertKind(TimeoutError.class, within(BRIEF, null), Scripted::stall);
    }

    @Test
    @Checks(Rule.TIMEOUTS)
    void aStalledBodyIsATimeoutEvenIfTheAbortLooksLikeItsEnd() {
        assertKind(
                TimeoutError.class,
                within(BRIEF, null),
                exchange -> bytewise(() -> exchange.stall().statusCode()));
        assertKind(
                TimeoutError.class,
                within(BRIEF, null),
                exchange -> bytewise(() -> {
                    assertThrows(IOException.class, exchange::stall);
                    return -1;
                }));
    }

    @Test
    @Checks(Rule.TIMEOUTS)
    void timeBetweenReadsDoesNotCount() throws Exception {
        Margin.startingAt(ROOMY, timeout -> {
            exchanges.clear();
            try (Exchange paused = over(exchange -> reply(200, "ab")).newExchange(within(timeout, null))) {
                InputStream body = paused.execute().body();
                assertEquals('a', body.read());
                exchanges.remove().spend(timeout.dividedBy(STEPS_PER_TIMEOUT).multipliedBy(STEPS));
                assertEquals('b', body.read());
            }
        });
    }

    @Test
    @Checks(Rule.TIMEOUTS)
    void eachByteInEitherDirectionRestartsTheTimeout() throws Exception {
        Margin.startingAt(ROOMY, timeout -> {
            Duration step = timeout.dividedBy(STEPS_PER_TIMEOUT);
            Body upload = Body.of(new byte[STEPS], "a/b");
            int[] left = {STEPS};
            Whole whole = fetch(within(timeout, upload), exchange -> {
                try (InputStream in = exchange.request.body().orElseThrow().open()) {
                    while (in.read() >= 0) {
                        exchange.spend(step);
                    }
                }
                return bytewise(() -> {
                    exchange.spend(step);
                    return left[0]-- > 0 ? 'x' : -1;
                });
            });
            assertEquals("x".repeat(STEPS), whole.body());
        });
    }

    @Test
    @Checks(Rule.TIMEOUTS)
    void aShortTimeoutFiresBesideALongOneAndLeavesItAlone() throws IOException {
        Network network = over(e -> e.request.timeout().equals(BRIEF) ? e.stall() : reply(200, "a"));
        try (Exchange patient = network.newExchange(get());
                Exchange hasty = network.newExchange(within(BRIEF, null))) {
            InputStream body = patient.execute().body();
            assertThrows(TimeoutError.class, hasty::execute);
            assertEquals('a', body.read());
        }
    }

    @Test
    @Checks(Rule.KINDS_OF_ERROR)
    void anAbortReachesTheStackAndIsNoTimeout() {
        AtomicReference<Exchange> outer = new AtomicReference<>();
        Network network = over(inner -> {
            Objects.requireNonNull(outer.get()).abort();
            return inner.stall();
        });
        try (Exchange exchange = network.newExchange(get())) {
            outer.set(exchange);
            assertThrows(NetworkError.class, exchange::execute);
        }
    }

    @Test
    @Checks(Rule.KINDS_OF_ERROR)
    void anExchangeAbortedBeforeItBeginsFails() {
        try (Exchange exchange = over(inner -> reply(200, "")).newExchange(get())) {
            exchange.abort();
            assertThrows(NetworkError.class, exchange::execute);
        }
    }

    @Test
    @Checks(Rule.ONE_EXCHANGE)
    void closingANetworkTwiceLeavesItsStackOpen() {
        boolean[] closed = {false};
        Network network = createNetwork(new HttpStack() {
            @Override
            public Exchange newExchange(NetworkRequest request) {
                return new Scripted(request, Scripted::stall);
            }

            @Override
            public void close() {
                closed[0] = true;
            }
        });
        network.close();
        network.close();
        assertFalse(closed[0]);
    }
}
