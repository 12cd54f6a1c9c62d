package dev.volley.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** A server on loopback whose answers are code, so that a test can hold one back. It records what it receives. */
public final class Origin implements AutoCloseable {
    static {
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    /** Answers one request. */
    public interface Handler {
        void handle(Call call) throws Exception;
    }

    /** A request that has arrived, and the means to answer it. */
    public static final class Call {
        public final HttpExchange exchange;
        public final String method;
        public final String target;
        public final String body;
        /** 1 for the first request to its path. */
        public final int number;

        private Call(HttpExchange exchange, int number) throws IOException {
            this.exchange = exchange;
            this.number = number;
            method = exchange.getRequestMethod();
            target = exchange.getRequestURI().toString();
            body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        }

        /** Returns the first value, or null. */
        public String header(String name) {
            return exchange.getRequestHeaders().getFirst(name);
        }

        /** Answers with headers written as {@code Name: value}. */
        public void reply(int status, String text, String... headers) throws IOException {
            reply(status, text.getBytes(UTF_8), headers);
        }

        /** Sends the head of a response whose length is unknown. */
        public Call begin(int status, String... headers) throws IOException {
            addHeaders(headers);
            exchange.sendResponseHeaders(status, 0);
            return this;
        }

        /** Sends more of the body at once. */
        public void send(String text) throws IOException {
            exchange.getResponseBody().write(text.getBytes(UTF_8));
            exchange.getResponseBody().flush();
        }

        private void addHeaders(String... headers) {
            for (String header : headers) {
                int colon = header.indexOf(':');
                exchange.getResponseHeaders()
                        .add(
                                header.substring(0, colon),
                                header.substring(colon + 1).trim());
            }
        }

        public void reply(int status, byte[] bytes, String... headers) throws IOException {
            addHeaders(headers);
            boolean empty = bytes.length == 0 || method.equals("HEAD");
            exchange.sendResponseHeaders(status, empty ? -1 : bytes.length);
            if (!empty) {
                exchange.getResponseBody().write(bytes);
            }
        }
    }

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<String, Handler> handlers = new ConcurrentHashMap<>();
    private final Map<String, AtomicInteger> counts = new ConcurrentHashMap<>();
    private final Queue<Call> calls = new ConcurrentLinkedQueue<>();

    public Origin() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 1024);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::serve);
        server.setExecutor(threads);
        server.start();
    }

    /** Sets the handler of a path, and returns its URL. A path without one is answered with its own name. */
    public String on(String path, Handler handler) {
        handlers.put(path, handler);
        return url(path);
    }

    public String url(String target) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + target;
    }

    /** Returns all requests in the order of their arrival. */
    public List<Call> calls() {
        return List.copyOf(calls);
    }

    public List<String> targets() {
        return calls.stream().map(call -> call.target).toList();
    }

    public int count(String path) {
        return counter(path).get();
    }

    private AtomicInteger counter(String path) {
        return counts.computeIfAbsent(path, key -> new AtomicInteger());
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getRawPath();
            Call call = new Call(exchange, counter(path).incrementAndGet());
            calls.add(call);
            handlers.getOrDefault(path, unhandled -> unhandled.reply(200, path)).handle(call);
        } catch (Exception e) {
            throw new IOException("The connection is dropped", e);
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }
}
