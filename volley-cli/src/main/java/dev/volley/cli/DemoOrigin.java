package dev.volley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;

/** The demonstration's server on loopback, which keeps its own record of what it was asked. */
final class DemoOrigin implements AutoCloseable {
    /** Stays fresh for an hour. */
    static final String FRESH = "/fresh";
    /** Expires at once, and has an ETag. */
    static final String EXPIRING = "/expiring";
    /** Is answered only once the gate is open. */
    static final String GATED = "/popular";

    private static final String ETAG = "\"v1\"";
    private static final int MAX_GATE_SECONDS = 8;

    /** One request, and the status of its answer. */
    record Visit(String path, int status) {}

    private final List<Visit> visits = new CopyOnWriteArrayList<>();
    private final CountDownLatch gate;
    private final HttpServer server;

    DemoOrigin(CountDownLatch gate) {
        this.gate = gate;
        try {
            server =
                    HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        } catch (IOException e) {
            throw new Failure("Cannot start the demo's origin on loopback: " + Failure.reason(e));
        }
        server.createContext("/", this::answer);
        server.start();
    }

    static String bodyOf(String path) {
        return "This is " + path;
    }

    String url(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + path;
    }

    /** Returns the visits whose paths start so, oldest first. */
    List<Visit> visits(String prefix) {
        return visits.stream().filter(visit -> visit.path().startsWith(prefix)).toList();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            boolean open = !path.equals(GATED) || gate.await(MAX_GATE_SECONDS, SECONDS);
            boolean unchanged = ETAG.equals(exchange.getRequestHeaders().getFirst("If-None-Match"));
            int status = !open ? 500 : unchanged ? 304 : 200;
            visits.add(new Visit(path, status));
            exchange.getResponseHeaders().set("Cache-Control", path.equals(EXPIRING) ? "max-age=0" : "max-age=3600");
            exchange.getResponseHeaders().set("ETag", ETAG);
            byte[] body = bodyOf(path).getBytes(UTF_8);
            exchange.sendResponseHeaders(status, status == 200 ? body.length : -1);
            if (status == 200) {
                exchange.getResponseBody().write(body);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        while (gate.getCount() > 0) {
            gate.countDown();
        }
        server.stop(0);
    }
}
