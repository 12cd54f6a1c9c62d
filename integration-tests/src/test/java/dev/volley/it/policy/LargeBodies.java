package dev.volley.it.policy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.volley.Body;
import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.zip.CRC32C;

/**
 * Moves a body each way on each stack, by file and by stream, and compares lengths and checksums. The server shares
 * the heap. The arguments are a folder for one file, and the size in mebibytes.
 */
final class LargeBodies {
    private static final String TYPE = "application/octet-stream";

    /** Counts and sums what is written to it. */
    private static final class Sum extends OutputStream {
        private final CRC32C crc = new CRC32C();
        private long length;

        static String of(InputStream in) throws IOException {
            try (in) {
                Sum sum = new Sum();
                in.transferTo(sum);
                return sum.toString();
            }
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) {
            crc.update(bytes, offset, count);
            length += count;
        }

        @Override
        public String toString() {
            return "%d bytes, CRC-32C %08x".formatted(length, crc.getValue());
        }
    }

    private final int mebibytes;
    private final String expected;

    private LargeBodies(int mebibytes) throws IOException {
        this.mebibytes = mebibytes;
        Sum sum = new Sum();
        generate(sum);
        expected = sum.toString();
    }

    public static void main(String[] arguments) throws Exception {
        LargeBodies run = new LargeBodies(Integer.parseInt(arguments[1]));
        System.out.println(
                run.expected + ", in a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB");
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", run::serve);
        server.start();
        try {
            for (String stack : PolicyFixture.STACKS) {
                run.move(stack, "http://127.0.0.1:" + server.getAddress().getPort(), Path.of(arguments[0], "body"));
            }
        } finally {
            server.stop(0);
        }
    }

    /** No two blocks are alike, so one that is lost, repeated or out of order changes the sum. */
    private void generate(OutputStream out) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        byte[] block = new byte[64 << 10];
        for (long i = 0; i < 16L * mebibytes; i++) {
            random.nextBytes(block);
            out.write(block);
        }
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (exchange.getRequestMethod().equals("GET")) {
                boolean chunked = exchange.getRequestURI().getPath().equals("/chunked");
                exchange.getResponseHeaders().set("Cache-Control", "max-age=60");
                exchange.sendResponseHeaders(200, chunked ? 0 : (long) mebibytes << 20);
                generate(exchange.getResponseBody());
            } else {
                byte[] sum = Sum.of(exchange.getRequestBody()).getBytes(UTF_8);
                exchange.sendResponseHeaders(200, sum.length);
                exchange.getResponseBody().write(sum);
            }
        }
    }

    private void move(String stack, String server, Path file) throws Exception {
        try (RequestQueue queue = PolicyFixture.builder(stack, "volley.retry.max", "0", "volley.cache", "memory")
                .build()) {
            check(
                    stack,
                    "download to a file",
                    () -> Sum.of(Files.newInputStream(queue.send(Request.download(Method.GET, server + "/sized", file))
                            .result())));
            check(stack, "download to a stream", () -> {
                Sum sum = new Sum();
                queue.send(Request.download(Method.GET, server + "/chunked", sum));
                return sum.toString();
            });
            check(
                    stack,
                    "read as it arrives",
                    () -> Sum.of(queue.send(Request.stream(Method.GET, server + "/chunked"))
                            .result()));
            check(
                    stack,
                    "upload by writing",
                    () -> queue.send(Request.post(server, Body.writing(this::generate, -1, TYPE), String.class))
                            .result());
            check(
                    stack,
                    "upload from a file",
                    () -> queue.send(
                                    Request.of(Method.PUT, server, String.class).setBody(Body.file(file, TYPE)))
                            .result());
            check(
                    stack,
                    "upload from a stream",
                    () -> queue.send(Request.post(
                                    server, Body.stream(Files.newInputStream(file), -1, TYPE), String.class))
                            .result());
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private void check(String stack, String what, Callable<String> transfer) throws Exception {
        long start = System.nanoTime();
        String actual = transfer.call();
        if (!actual.equals(expected)) {
            throw new IllegalStateException(stack + ", " + what + ": " + actual + " in place of " + expected);
        }
        System.out.printf(Locale.ROOT, "%-12s %-21s intact %6.1f s%n", stack, what, (System.nanoTime() - start) / 1e9);
    }
}
