package dev.volley.it.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.net.httpserver.HttpServer;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.engine.Volley;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A signature covers a query as it is written, so an apostrophe in it must arrive as one. */
class ApostropheTest {
    private static final String QUERY = "d=filename*=UTF-8''a.txt&sig=1";

    private final List<String> queries = new CopyOnWriteArrayList<>();
    private HttpServer origin;

    @BeforeEach
    void start() throws IOException {
        origin = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        origin.createContext("/", exchange -> {
            String query = exchange.getRequestURI().getRawQuery();
            if (query == null) {
                exchange.getResponseHeaders().add("Location", "/file?" + QUERY);
            } else {
                queries.add(query);
                exchange.getResponseHeaders().add("Cache-Control", "max-age=600");
            }
            exchange.sendResponseHeaders(query == null ? 302 : 200, -1);
            exchange.close();
        });
        origin.start();
    }

    @AfterEach
    void stop() {
        origin.stop(0);
    }

    private Request<String> get(String target) {
        return Request.get("http://127.0.0.1:" + origin.getAddress().getPort() + target, String.class);
    }

    @OnEachStack
    void itIsSentAsGivenAndAsALocationHasIt(String stack) {
        try (RequestQueue queue = Volley.builder()
                .set("volley.stack", stack)
                .set("volley.cache", "none")
                .build()) {
            queue.send(get("/file?" + QUERY));
            queue.send(get("/moved"));
        }
        assertEquals(List.of(QUERY, QUERY), queries);
    }

    @Test
    void anEntryThatWasStoredUnderItsEscapeStaysAHitAndCanBeInvalidated() {
        try (RequestQueue queue = Volley.builder().set("volley.cache", "memory").build()) {
            queue.send(get("/file?" + QUERY.replace("'", "%27")));
            Request<String> plain = get("/file?" + QUERY);

            assertEquals(Response.Source.CACHE, queue.send(plain).source());
            queue.cache().invalidate(plain.getUrl().encoded());
            assertEquals(Response.Source.NETWORK, queue.send(plain).source());
        }
    }
}
