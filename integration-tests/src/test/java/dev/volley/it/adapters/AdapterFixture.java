package dev.volley.it.adapters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;

/** Queues, and an origin with the awkward answers that every adapter must cope with. */
@Timeout(90)
abstract class AdapterFixture {
    static final String ANY_STACK = "httpclient5";

    /** Far more than the buffers of a connection hold. */
    static final long FLOOD_BYTES = 256L << 20;

    private final List<AutoCloseable> resources = new ArrayList<>();
    final Origin origin = own(new Origin());

    /** Lets the origin go on where it holds an answer back. */
    final CountDownLatch proceed = new CountDownLatch(1);

    final AtomicLong flooded = new AtomicLong();
    final CountDownLatch floodEnded = new CountDownLatch(1);

    @AfterEach
    final void release() {
        Collections.reverse(resources);
        assertAll(resources.stream().map(resource -> resource::close));
    }

    final <T extends AutoCloseable> T own(T resource) {
        resources.add(resource);
        return resource;
    }

    /** Settings are written as {@code key=value}, without {@code volley.}. There is no cache unless they name one. */
    final RequestQueue queue(String stack, String... settings) {
        Volley.Builder builder = Volley.builder().set("volley.stack", stack);
        builder.set("volley.cache", "none").set("volley.close.grace", "0s");
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            builder.set("volley." + parts[0], parts[1]);
        }
        return own(builder.build());
    }

    /** Returns a URL that answers with what it received: method, target, these headers and the body. */
    final String echo(String... headers) {
        return origin.on("/echo", call -> {
            StringBuilder seen = new StringBuilder(call.method + " " + call.target);
            for (String name : headers) {
                seen.append(" " + name + "=" + call.exchange.getRequestHeaders().get(name));
            }
            call.reply(200, seen + " " + call.body);
        });
    }

    /** Returns a URL that sends nothing until the test says so. */
    final String silent() {
        return origin.on("/silent", call -> {
            proceed.await();
            call.reply(200, "late", "Cache-Control: max-age=60");
        });
    }

    /** Returns a URL that sends a line, and another when the test says so. */
    final String halting() {
        return origin.on("/halting", call -> {
            OutputStream out = chunked(call, "first\n");
            proceed.await();
            out.write("second\n".getBytes(UTF_8));
        });
    }

    static OutputStream chunked(Origin.Call call, String start) throws IOException {
        call.exchange.sendResponseHeaders(200, 0);
        OutputStream out = call.exchange.getResponseBody();
        out.write(start.getBytes(UTF_8));
        out.flush();
        return out;
    }

    /** Returns a URL whose body ends before its stated length. */
    final String cut() {
        return origin.on("/cut", call -> {
            call.exchange.sendResponseHeaders(200, 100);
            call.exchange.getResponseBody().write(new byte[10]);
            call.exchange.getResponseBody().flush();
        });
    }

    /** Returns a URL that sends until the client hangs up. */
    final String flood() {
        return origin.on("/flood", call -> {
            try {
                OutputStream out = chunked(call, "first\n");
                byte[] block = new byte[1 << 16];
                while (flooded.addAndGet(block.length) < FLOOD_BYTES) {
                    out.write(block);
                }
            } finally {
                floodEnded.countDown();
            }
        });
    }

    final String refusing() throws IOException {
        Socket bound = own(new Socket());
        bound.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        return "http://127.0.0.1:" + bound.getLocalPort() + "/";
    }

    /** Returns a URL to which connecting hangs, since nothing accepts and the backlog is full. */
    final String hanging() throws IOException {
        ServerSocket deaf = own(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
        for (int i = 0; i < 16; i++) {
            try {
                own(new Socket()).connect(deaf.getLocalSocketAddress(), 100);
            } catch (SocketTimeoutException full) {
                return "http://127.0.0.1:" + deaf.getLocalPort() + "/";
            }
        }
        return Assumptions.abort("This system does not keep a connection attempt waiting");
    }

    /** Runs the call on a thread, interrupts that once the origin has the request, and returns what it threw. */
    final Throwable interrupted(String path, Executable call) {
        CompletableFuture<Throwable> thrown = new CompletableFuture<>();
        Thread caller = new Thread(() -> {
            try {
                call.execute();
                thrown.complete(null);
            } catch (Throwable t) {
                thrown.complete(t);
            }
        });
        int before = origin.count(path);
        caller.start();
        Await.until(() -> origin.count(path) > before);
        caller.interrupt();
        return Await.result(thrown);
    }

    /**
     * Expects a round of identical calls to a new cacheable URL to make one fetch. Followers wait for the leader's body
     * for only half a second. So a round that took longer and made more fetches shows nothing, and is run again.
     */
    final void assertOneFetch(Round round) throws Exception {
        for (int number = 1; ; number++) {
            String path = "/round" + number;
            CountDownLatch answer = new CountDownLatch(1);
            String url = origin.on(path, call -> {
                answer.await();
                call.reply(200, "late", "Cache-Control: max-age=600");
            });
            long start = System.nanoTime();
            round.run(url, () -> {
                Await.until(() -> origin.count(path) > 0);
                answer.countDown();
            });
            if (origin.count(path) == 1 || System.nanoTime() - start < MILLISECONDS.toNanos(500)) {
                assertEquals(1, origin.count(path));
                return;
            }
        }
    }

    interface Round {
        /** Makes the calls. The origin holds its response back until {@code answer} is run. */
        void run(String url, Runnable answer) throws Exception;
    }

    static void awaitIdle(RequestQueue queue) {
        Await.until(() -> queue.stats().inFlight() == 0 && queue.stats().waiting() == 0);
    }

    static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
