package dev.volley.it.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrowsExactly;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.RetryPolicy;
import dev.volley.VolleyError;
import dev.volley.engine.Volley;
import dev.volley.it.Origin;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;

/** Makes real queues and servers, and closes them after each test. */
@Timeout(90)
abstract class PolicyFixture {
    static final List<String> STACKS = List.of("hurl", "httpclient5", "jdk", "okhttp");
    /** For a rule that no stack has a part in. */
    static final String ANY_STACK = "httpclient5";

    static final Duration PATIENCE = Duration.ofSeconds(30);
    /** Two retries, without the pauses that would only make a test slow. */
    static final RetryPolicy AT_ONCE = policy(PATIENCE, 2, Duration.ZERO);

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    final Origin origin = closing(new Origin());

    @AfterEach
    final void closeAll() {
        assertAll(opened.stream().map(resource -> resource::close));
    }

    final <T extends AutoCloseable> T closing(T resource) {
        opened.push(resource);
        return resource;
    }

    /** Settings are keys and values in turn. */
    static Volley.Builder builder(String stack, String... settings) {
        Volley.Builder builder = Volley.builder()
                .set("volley.stack", stack)
                .set("volley.cache", "none")
                .set("volley.timeout", "30s")
                .set("volley.close.grace", "0s");
        for (int i = 0; i < settings.length; i += 2) {
            builder.set(settings[i], settings[i + 1]);
        }
        return builder;
    }

    final RequestQueue open(Volley.Builder builder) {
        return closing(builder.build());
    }

    final RequestQueue queue(String stack, String... settings) {
        return open(builder(stack, settings));
    }

    final Wire wire(Wire.Script script) throws IOException {
        return closing(new Wire(script));
    }

    /** Returns a URL whose port this test holds and does not listen on. */
    final String refusingUrl() throws IOException {
        Socket holder = closing(new Socket());
        holder.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        return "http://127.0.0.1:" + holder.getLocalPort() + "/";
    }

    static String redirect(Origin from, String path, int status, String location) {
        return from.on(path, call -> call.reply(status, "moved", "Location: " + location));
    }

    static Origin.Call last(Origin server) {
        List<Origin.Call> calls = server.calls();
        return calls.get(calls.size() - 1);
    }

    static Request<String> get(String url) {
        return Request.get(url, String.class);
    }

    static Request<String> post(String url) {
        return withBody(Method.POST, url);
    }

    static Request<String> withBody(Method method, String url) {
        return Request.of(method, url, String.class).setBody(Body.of("order"));
    }

    static Body oneTimeBody() {
        return Body.stream(new ByteArrayInputStream("order".getBytes(UTF_8)), -1, "text/plain");
    }

    /** Asserts the very kind, as a subclass would be another one. */
    static <E extends VolleyError> E fails(Class<E> kind, RequestQueue queue, Request<?> request) {
        return assertThrowsExactly(kind, () -> queue.send(request));
    }

    static void assertSays(String expected, Throwable error) {
        assertTrue(error.getMessage().contains(expected), error.getMessage());
    }

    static void assertHides(String secret, Throwable error) {
        StringWriter trace = new StringWriter();
        error.printStackTrace(new PrintWriter(trace));
        assertFalse(trace.toString().contains(secret), trace.toString());
    }

    static int statusOf(VolleyError error) {
        return error.networkResponse().orElseThrow().statusCode();
    }

    static boolean hasMarker(Request<?> request, String name) {
        return request.getMarkers().stream().anyMatch(marker -> marker.name().equals(name));
    }

    static RetryPolicy policy(Duration timeout, int retries, Duration pause) {
        return policy(
                attempt -> timeout, (attempt, error) -> attempt > retries ? Optional.empty() : Optional.of(pause));
    }

    static RetryPolicy policy(
            IntFunction<Duration> timeouts, BiFunction<Integer, VolleyError, Optional<Duration>> pauses) {
        return new RetryPolicy() {
            @Override
            public Duration timeout(int attempt) {
                return timeouts.apply(attempt);
            }

            @Override
            public Optional<Duration> retryDelay(int attempt, VolleyError error) {
                return pauses.apply(attempt, error);
            }
        };
    }

    static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }
}
