package dev.volley.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.VolleyError;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Network;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;

/** What the tests of a {@link Network} share: a stack that runs a script, so that a test chooses every fault. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class NetworkFixture extends PluginContract {
    static final Duration AMPLE = Duration.ofMinutes(5);
    static final Url URL = Url.parse("http://origin.test/a?key=hunter2-query");

    /** Plays the stack's part in one exchange. */
    @FunctionalInterface
    interface Script {
        StreamingResponse run(Scripted exchange) throws IOException;
    }

    /** A response that was read to its end. */
    record Whole(Headers headers, String body) {}

    /** An exchange of the scripted stack. */
    static final class Scripted implements Exchange {
        final NetworkRequest request;
        final CountDownLatch aborted = new CountDownLatch(1);
        volatile boolean sent = true;
        volatile boolean closed;
        private final Script script;

        Scripted(NetworkRequest request, Script script) {
            this.request = request;
            this.script = script;
        }

        @Override
        public StreamingResponse execute() throws IOException {
            spend(Duration.ZERO);
            return script.run(this);
        }

        /** Blocks for that long, and fails as a socket would if the exchange is aborted. */
        void spend(Duration time) throws IOException {
            try {
                if (aborted.await(time.toMillis(), MILLISECONDS)) {
                    throw new SocketException("Socket closed");
                }
            } catch (InterruptedException e) {
                throw new InterruptedIOException();
            }
        }

        StreamingResponse stall() throws IOException {
            spend(AMPLE);
            throw new AssertionError("The network never aborted the exchange");
        }

        /** Reads the request's body, and answers with it. */
        StreamingResponse echo() throws IOException {
            try (InputStream in = request.body().orElseThrow().open()) {
                return reply(200, new String(in.readAllBytes(), ISO_8859_1));
            }
        }

        @Override
        public void abort() {
            aborted.countDown();
        }

        @Override
        public boolean mayHaveSent() {
            return sent;
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    final Queue<Scripted> exchanges = new ConcurrentLinkedQueue<>();
    private final Queue<Network> networks = new ConcurrentLinkedQueue<>();

    protected abstract Network createNetwork(HttpStack stack);

    @AfterEach
    final void closeNetworks() {
        networks.forEach(Network::close);
    }

    final Network over(Script script) {
        Network network = createNetwork(request -> {
            Scripted exchange = new Scripted(request, script);
            exchanges.add(exchange);
            return exchange;
        });
        networks.add(network);
        return network;
    }

    final Whole fetch(NetworkRequest request, Script script) throws IOException {
        try (Exchange exchange = over(script).newExchange(request)) {
            StreamingResponse response = exchange.execute();
            return new Whole(response.headers(), new String(response.body().readAllBytes(), ISO_8859_1));
        }
    }

    /** Asserts that exactly this kind is thrown, and not a more special one. */
    final VolleyError assertKind(Class<? extends VolleyError> kind, NetworkRequest request, Script script) {
        VolleyError error = assertThrows(VolleyError.class, () -> fetch(request, script));
        assertEquals(kind, error.getClass(), error::toString);
        return error;
    }

    static Script failing(IOException fault) {
        return exchange -> {
            throw fault;
        };
    }

    /** Returns a response whose body has one byte for each character. */
    static StreamingResponse reply(int status, String body, String... headers) {
        return new StreamingResponse(status, Headers.of(headers), new ByteArrayInputStream(body.getBytes(ISO_8859_1)));
    }

    static NetworkRequest get(String... headers) {
        return new NetworkRequest(Method.GET, URL, Headers.of(headers), null, AMPLE);
    }

    static NetworkRequest within(Duration timeout, @Nullable Body body) {
        return new NetworkRequest(body == null ? Method.GET : Method.POST, URL, Headers.of(), body, timeout);
    }

    static NetworkRequest post(String content, long declaredLength) {
        byte[] bytes = content.getBytes(ISO_8859_1);
        return within(AMPLE, Body.stream(new ByteArrayInputStream(bytes), declaredLength, "text/plain"));
    }
}
