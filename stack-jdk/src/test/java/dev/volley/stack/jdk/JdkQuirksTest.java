package dev.volley.stack.jdk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.MalformedURLException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What the stack does about java.net.http's own ways, and the differences that remain. The test is the server. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JdkQuirksTest implements ConnectionOptions {
    private final ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    private final String local = "http://127.0.0.1:" + listener.getLocalPort();
    private final JdkStack stack = new JdkStack(this);
    private Socket socket;
    private String head;

    JdkQuirksTest() throws IOException {}

    @Override
    public Optional<HttpProxy> proxyFor(Url url) {
        return Optional.of(new HttpProxy("127.0.0.1", listener.getLocalPort(), "Basic YTpi"))
                .filter(proxy -> url.isHttps());
    }

    @AfterEach
    void close() throws IOException {
        stack.close();
        listener.close();
        if (socket != null) {
            socket.close();
        }
    }

    private Exchange exchange(String url) {
        return stack.newExchange(
                new NetworkRequest(Method.GET, Url.parse(url), Headers.of(), null, Duration.ofMinutes(1)));
    }

    private Future<String> get(String url) {
        FutureTask<String> call = new FutureTask<>(() -> {
            try (Exchange exchange = exchange(url)) {
                return new String(exchange.execute().body().readAllBytes(), ISO_8859_1);
            }
        });
        new Thread(call).start();
        return call;
    }

    private void answer(String reply) throws IOException {
        socket = listener.accept();
        for (head = ""; !head.endsWith("\r\n\r\n"); ) {
            head += Character.toString(socket.getInputStream().read());
        }
        socket.getOutputStream().write(reply.getBytes(ISO_8859_1));
    }

    private static IOException failureOf(Future<String> call) {
        return assertInstanceOf(
                IOException.class,
                assertThrows(ExecutionException.class, call::get).getCause());
    }

    @Test
    void aHostWithAnUnderscoreIsRefusedByName() {
        IOException refused = failureOf(get("http://my_service.test/"));
        assertInstanceOf(MalformedURLException.class, refused);
        assertTrue(refused.getMessage().contains("my_service.test"));
    }

    @Test
    void anHttpsHostWithAFinalDotIsRefusedByName() {
        IOException refused = failureOf(get("https://origin.test./"));
        assertInstanceOf(MalformedURLException.class, refused);
        assertTrue(refused.getMessage().contains("origin.test."));
    }

    @Test
    void aGetStatesALengthOfZeroOnJdk17AndNeverAsksForAnUpgrade() throws Exception {
        Future<String> call = get(local);
        answer("HTTP/1.1 204 Done\r\n\r\n");
        assertEquals("", call.get());
        assertEquals(Runtime.version().feature() < 19, head.contains("Content-Length: 0"), head);
        assertFalse(head.contains("Upgrade"));
    }

    @Test
    void aQuestionMarkWithoutAQueryIsDropped() throws Exception {
        Future<String> call = get(local + "/a?");
        answer("HTTP/1.1 204 Done\r\n\r\n");
        assertEquals("", call.get());
        assertTrue(head.startsWith("GET /a HTTP/1.1"), head);
    }

    @Test
    void aRefusalIsNotReadWhileTheUploadIsBlocked() throws Exception {
        Body large = Body.of(new byte[32 << 20], "a/b");
        try (Exchange exchange = stack.newExchange(
                new NetworkRequest(Method.PUT, Url.parse(local), Headers.of(), large, Duration.ofMinutes(1)))) {
            FutureTask<?> call = new FutureTask<>(exchange::execute);
            new Thread(call).start();
            answer("HTTP/1.1 413 Too large\r\nContent-Length: 0\r\n\r\n");
            assertThrows(TimeoutException.class, () -> call.get(200, TimeUnit.MILLISECONDS));
            exchange.timeOut();
            assertThrows(ExecutionException.class, call::get);
        }
    }

    @Test
    void aGetThatGetsNoAnswerIsSentOnceMore() throws Exception {
        Future<String> call = get(local);
        answer("");
        socket.close();
        answer("HTTP/1.1 200 OK\r\nContent-Length: 6\r\n\r\nsecond");
        assertEquals("second", call.get());
    }

    /** The client reports the head and the broken body on two threads, in either order. */
    @RepeatedTest(100)
    void aBodyThatIsCutRightAfterItsHeadFailsTheReadAndNotTheCall() throws Exception {
        try (Exchange exchange = exchange(local)) {
            FutureTask<StreamingResponse> call = new FutureTask<>(exchange::execute);
            new Thread(call).start();
            answer("HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\n");
            socket.close();
            assertThrows(IOException.class, call.get().body()::read);
        }
    }

    @Test
    void a204ThatStatesALengthFails() throws IOException {
        Future<String> call = get(local);
        answer("HTTP/1.1 204 Done\r\nContent-Length: 5\r\n\r\n");
        assertTrue(failureOf(call).getMessage().contains("204"));
    }

    @Test
    void aHeaderNameThatIsNoTokenFails() throws IOException {
        Future<String> call = get(local);
        answer("HTTP/1.1 200 OK\r\nA b: c\r\nContent-Length: 0\r\n\r\n");
        assertTrue(failureOf(call).getMessage().contains("A b"));
    }

    @Test
    void trailersAreSkipped() throws Exception {
        Future<String> call = get(local);
        answer("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n0\r\nX-Sum: 1\r\n\r\n");
        assertEquals("a", call.get());
    }

    @Test
    void theJdkWithholdsBasicCredentialsFromATunnelAndTheErrorNamesTheSwitch() throws IOException {
        Future<String> call = get("https://origin.test/");
        answer("HTTP/1.1 407 Who\r\nProxy-Authenticate: Basic\r\nContent-Length: 0\r\n\r\n");
        assertTrue(failureOf(call).getMessage().contains("jdk.http.auth.tunneling.disabledSchemes"));
        assertFalse(head.contains("YTpi"));
    }

    @Test
    void anAbortLeavesNoInterruptOnTheCallersThread() throws Exception {
        try (Exchange exchange = exchange(local)) {
            FutureTask<Boolean> call = new FutureTask<>(() -> {
                assertThrows(IOException.class, exchange::execute);
                return Thread.interrupted();
            });
            new Thread(call).start();
            answer("");
            exchange.abort();
            assertFalse(call.get());
        }
    }

    @Test
    void closingEndsTheThreadsAndThePooledConnections() throws Exception {
        Future<String> call = get(local);
        answer("HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok");
        assertEquals("ok", call.get());
        List<Thread> ours = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("volley-jdk-"))
                .toList();
        assertTrue(ours.stream().map(Thread::getName).toList().contains("volley-jdk-selector"));

        stack.close();
        assertEquals(-1, socket.getInputStream().read());
        for (Thread thread : ours) {
            thread.join();
        }
        assertEquals("The stack is closed", failureOf(get(local)).getMessage());
    }

    @Test
    void closingFailsAnOpenExchangeAndClosesItsSocket() throws IOException {
        Future<String> call = get(local);
        answer("HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\n");
        stack.close();
        failureOf(call);
        try {
            assertEquals(-1, socket.getInputStream().read());
        } catch (SocketException e) {
            // TCP resets a socket that is closed before its owner has read the head.
            assertEquals("Connection reset", e.getMessage());
        }
    }
}
