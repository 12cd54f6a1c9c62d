package dev.volley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A server on loopback. The path chooses the answer, which by default is the path itself, fresh for an hour. */
final class Site implements AutoCloseable {
    static final byte[] BINARY = new byte[300_000];

    static {
        new Random(1).nextBytes(BINARY);
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    /** One request as it arrived. */
    static final class Seen {
        final String method;
        final String path;
        final Headers headers;
        final byte[] body;

        Seen(HttpExchange exchange) throws IOException {
            method = exchange.getRequestMethod();
            path = exchange.getRequestURI().getPath();
            headers = exchange.getRequestHeaders();
            body = exchange.getRequestBody().readAllBytes();
        }

        String text() {
            return new String(body, UTF_8);
        }
    }

    final List<Seen> seen = new CopyOnWriteArrayList<>();
    /** Opens when {@code /held} has sent its first byte. */
    final CountDownLatch holding = new CountDownLatch(1);
    /** Lets {@code /held} go on. A request for {@code /release} opens it too. */
    final CountDownLatch release = new CountDownLatch(1);

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    Site() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::answer);
        server.setExecutor(threads);
        server.start();
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    String url(String target) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + target;
    }

    Seen last() {
        return seen.get(seen.size() - 1);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            Seen request = new Seen(exchange);
            seen.add(request);
            Headers headers = exchange.getResponseHeaders();
            headers.set("Cache-Control", "max-age=3600");
            switch (request.path) {
                case "/binary" -> send(exchange, 200, BINARY);
                case "/missing" -> send(exchange, 404, "no such thing".getBytes(UTF_8));
                case "/chunked" -> {
                    exchange.sendResponseHeaders(200, 0);
                    exchange.getResponseBody().write(BINARY);
                }
                case "/torn" -> {
                    exchange.sendResponseHeaders(200, 2L * BINARY.length);
                    exchange.getResponseBody().write(BINARY);
                    exchange.getResponseBody().flush();
                    throw new IOException("The server drops the connection");
                }
                case "/held" -> {
                    exchange.sendResponseHeaders(200, 0);
                    exchange.getResponseBody().write('<');
                    exchange.getResponseBody().flush();
                    holding.countDown();
                    exchange.getResponseBody().write(release.await(60, SECONDS) ? '>' : '!');
                }
                default -> {
                    if (request.path.equals("/release")) {
                        release.countDown();
                    }
                    send(exchange, 200, request.path.getBytes(UTF_8));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(status, head ? -1 : body.length);
        if (!head) {
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        release.countDown();
        server.stop(0);
        threads.shutdownNow();
    }
}
