package dev.volley.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Timeout;

/**
 * What the tests of an {@link HttpStack} share: servers, stacks and threads that end with the test. Each chapter
 * of {@link HttpStackContract} extends the one before it, so that a plugin inherits them all from one class.
 */
@Timeout(value = 2 * RawServer.PATIENCE_SECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class StackFixture extends PluginContract {
    static final String OK = RawServer.reply(200, "ok");

    /** A network always sets these two, and some clients cannot be kept from adding their own otherwise. */
    private static final Headers USUAL = Headers.of("Accept", "*/*", "User-Agent", "contract");

    /** A response that was read to its end. */
    record Answer(int status, Headers headers, String body) {}

    private final Deque<AutoCloseable> resources = new ConcurrentLinkedDeque<>();
    private final ExecutorService threads = RawServer.daemonThreads();
    private @Nullable HttpStack stack;

    protected abstract HttpStack createStack(ConnectionOptions options);

    @AfterEach
    final void closeServersAndStacks() {
        threads.shutdownNow();
        Assertions.assertAll(Stream.of(resources.toArray(AutoCloseable[]::new)).map(resource -> resource::close));
    }

    final <T extends AutoCloseable> T closeLater(T resource) {
        resources.add(resource);
        return resource;
    }

    /** Makes the stack that this test uses from now on. */
    final HttpStack connectWith(@Nullable SSLContext tls, @Nullable HttpProxy proxy) {
        TestOptions options = new TestOptions();
        options.tls = tls;
        options.proxy = proxy;
        return connectWith(options);
    }

    final HttpStack connectWith(ConnectionOptions options) {
        stack = closeLater(createStack(options));
        return stack;
    }

    final synchronized HttpStack stack() {
        return stack != null ? stack : connectWith(null, null);
    }

    final RawServer serve(RawServer.Script script) throws IOException {
        return closeLater(RawServer.start(script));
    }

    final RawServer serveTls(SSLContext context, RawServer.Script script) throws IOException {
        return closeLater(RawServer.startTls(context, script));
    }

    /**
     * Returns a URL that refuses connections. Its port is the near end of a connection that lasts as long as the test,
     * so no other server can take it.
     */
    final Url closedPort() throws IOException {
        InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        ServerSocket far = closeLater(new ServerSocket(0, 1, loopback));
        Socket near = closeLater(new Socket(Proxy.NO_PROXY));
        near.bind(new InetSocketAddress(loopback, 0));
        near.connect(far.getLocalSocketAddress());
        return Url.parse("http://127.0.0.1:" + near.getLocalPort() + "/");
    }

    final Answer send(NetworkRequest request) throws IOException {
        return finish(stack().newExchange(request));
    }

    /** Returns the answer to a GET from a server that runs this script. */
    final Answer fetch(RawServer.Script script) throws IOException {
        return send(get(serve(script).url("/")));
    }

    /** Returns the answer, or empty if the stack reports a fault: for cases in which both are safe. */
    final Optional<Answer> attempt(NetworkRequest request) {
        try {
            return Optional.of(send(request));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    final <T> Future<T> inBackground(Callable<T> task) {
        return threads.submit(task);
    }

    final void assertSurvivesClosedConnections(RawServer server, Method method)
            throws IOException, InterruptedException {
        for (int i = 0; i < 3; i++) {
            Body once = Body.stream(new ByteArrayInputStream(new byte[3]), 3, "text/plain");
            assertEquals(
                    "ok",
                    send(request(method, server.url("/"), method.isSafe() ? null : once))
                            .body());
            server.awaitConnectionEnd();
        }
        assertEquals(3, server.requests().size());
    }

    static Answer finish(Exchange exchange) throws IOException {
        try (exchange) {
            StreamingResponse response = exchange.execute();
            String body = new String(response.body().readAllBytes(), ISO_8859_1);
            return new Answer(response.statusCode(), response.headers(), body);
        }
    }

    static void assertFailsSoon(Future<?> call) {
        Throwable failure = assertThrows(ExecutionException.class, () -> call.get(RawServer.PATIENCE_SECONDS, SECONDS));
        assertInstanceOf(IOException.class, failure.getCause());
    }

    static NetworkRequest request(Method method, Url url, @Nullable Body body) {
        Headers headers = body == null
                ? USUAL
                : USUAL.plus("Content-Type", body.contentType().orElseThrow());
        // Longer than any test, so that a timeout cannot stand in for an abort.
        return new NetworkRequest(method, url, headers, body, Duration.ofMinutes(5));
    }

    static NetworkRequest get(Url url) {
        return request(Method.GET, url, null);
    }

    static NetworkRequest post(Url url) {
        return request(Method.POST, url, text("order"));
    }

    static Body text(String text) {
        return Body.of(text.getBytes(ISO_8859_1), "text/plain");
    }
}
