package dev.volley.it.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.DefaultRetryPolicy;
import dev.volley.InvalidRequestError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.StringRequest;
import dev.volley.VolleyError;
import dev.volley.it.Await;
import dev.volley.it.CheapOrigin;
import dev.volley.it.Logs;
import dev.volley.it.Origin;
import dev.volley.observer.micrometer.MicrometerObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.logging.Level;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Collects all that a queue shows of requests that fail in every way, and searches it. */
@Isolated
class SecretsTest {
    private static final String SECRET = "hunter2";
    private static final String QUERY = "?key=" + SECRET + "&" + SECRET;
    private static final String BASIC = Base64.getEncoder().encodeToString(("me:" + SECRET).getBytes(UTF_8));

    private final Queue<String> shown = new ConcurrentLinkedQueue<>();
    private final Telemetry telemetry = new Telemetry();

    @AutoClose
    private final Origin origin = new Origin();

    @AutoClose
    final Logs logs = new Logs(Level.ALL, record -> show("LOG " + record.getMessage(), record.getThrown()));

    private void show(Object... things) {
        for (Object thing : things) {
            shown.add(thing instanceof Throwable thrown ? Logs.printed(thrown) : String.valueOf(thing));
        }
    }

    private static <T> Request<T> withCredentials(Request<T> request) {
        return request.setHeader("Cookie", "id=" + SECRET).setHeader("X-Api-Key", SECRET);
    }

    private static String secret(String url) {
        return url.replace("://", "://me:" + SECRET + "@") + QUERY;
    }

    private void fail(RequestQueue queue, Request<?> request) {
        VolleyError error =
                assertThrows(VolleyError.class, () -> queue.send(withCredentials(request)), request::toString);
        show(error, request, request.getUrl(), request.getMarkers(), Response.error(error));
        error.networkResponse().ifPresent(response -> show(response, response.headers()));
    }

    private String redirect(String path, String location) {
        return origin.on(path, call -> call.reply(302, "", "Location: " + location));
    }

    @ParameterizedTest
    @FieldSource("dev.volley.it.service.Queues#STACKS")
    void noLogLineErrorMeterSpanOrToStringShowsASecret(String stack) throws IOException {
        try (CheapOrigin faulty = new CheapOrigin(2);
                Socket unlistening = new Socket();
                RequestQueue queue = Queues.on(stack)
                        .set("volley.cache", "memory")
                        .set("volley.retry.max", "0")
                        .set("volley.redirects.max", "2")
                        .set("volley.response.max-size", "1KiB")
                        .addObserver(new MicrometerObserver(telemetry.meters, telemetry.observations))
                        .addRewriter(request -> {
                            show(request, request.headers(), request.body());
                            return request;
                        })
                        .build()) {
            unlistening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String refused = "http://127.0.0.1:" + unlistening.getLocalPort() + "/";
            List<String> failing = List.of(
                    refused,
                    refused.replace("http:", "https:"),
                    faulty.url(0, "/reset/1"),
                    faulty.url(0, "/garbage/1"),
                    faulty.url(0, "/broken/1"),
                    faulty.url(0, "/large/1"),
                    faulty.url(0, "/missing/1"),
                    origin.on("/401", call -> call.reply(401, SECRET, "Set-Cookie: id=" + SECRET)),
                    origin.on("/407", call -> call.reply(407, "")),
                    origin.on("/gzip", call -> call.reply(200, SECRET, "Content-Encoding: gzip")),
                    redirect("/loop", secret(origin.url("/loop"))),
                    redirect("/away", secret(refused)),
                    redirect("/ftp", secret("ftp://127.0.0.1/")),
                    redirect("/malformed", secret("http://[oops/")));
            for (String url : failing) {
                fail(queue, Queues.get(secret(url)));
                fail(queue, Request.post(secret(url), Body.form(Map.of("password", SECRET)), String.class));
            }
            for (String url : List.of(faulty.url(0, "/stall/1"), faulty.url(0, "/halt/1"))) {
                fail(
                        queue,
                        Queues.get(secret(url)).setRetryPolicy(new DefaultRetryPolicy(Duration.ofMillis(50), 0, 0)));
                fail(queue, Queues.get(secret(url)).setDeadline(Duration.ofMillis(30)));
            }
            String json = origin.on("/json", call -> call.reply(200, "{", "Content-Type: application/json"));
            fail(queue, Request.get(secret(json), Map.class));

            String kept = origin.on(
                    "/kept", call -> call.reply(200, "", "Cache-Control: max-age=60", "Set-Cookie: id=" + SECRET));
            Response<String> response = queue.send(withCredentials(Queues.get(secret(kept))));
            show(response, response.url(), response.headers(), queue, queue.providers(), queue.stats(), queue.cache());
            assertEquals("Basic " + BASIC, origin.calls().get(0).header("Authorization"));

            queue.add(Queues.get(secret(refused)));
            queue.add(Queues.get(secret(kept)).setResponseListener(result -> {
                throw new Sabotage.Planted();
            }));
            Await.until(() -> shown.stream()
                            .filter(line -> line.matches("LOG (No error l|The l)istener.*"))
                            .count()
                    == 2);
            telemetry.meters.getMeters().forEach(meter -> show(meter.getId()));
        }
        RequestQueue closed = Queues.on(stack).build();
        closed.close();
        fail(closed, Queues.get(secret(origin.url("/"))));
        telemetry.spans.forEach(this::show);

        assertTrue(telemetry.spans.size() > 30
                && shown.stream().anyMatch(line -> line.matches("LOG .*key=\\*\\*\\*.* took .*")));
        assertEquals(
                List.of(),
                shown.stream()
                        .filter(line -> line.contains(SECRET) || line.contains(BASIC))
                        .toList());
    }

    @Test
    void aRequestThatCannotBeMadeOrReadShowsNoSecret() {
        show(assertThrows(IllegalArgumentException.class, () -> Queues.get(secret("http://a b/"))));
        show(assertThrows(
                IllegalArgumentException.class,
                () -> Queues.get(origin.url("/")).setHeader("Authorization", SECRET + "\n")));
        try (RequestQueue queue = Queues.plain().build()) {
            InvalidRequestError bad = unreadable(queue, () -> Map.of("Authorization", SECRET + "\n"));
            assertTrue(bad.getMessage().contains("Authorization"), bad.getMessage());
            show(bad);

            InvalidRequestError thrown = unreadable(queue, () -> {
                throw new IllegalStateException("cannot sign " + QUERY);
            });
            assertEquals("cannot sign " + QUERY, thrown.getCause().getMessage());
            show(thrown.getMessage());
        }
        assertFalse(shown.toString().contains(SECRET), shown::toString);
    }

    private InvalidRequestError unreadable(RequestQueue queue, Supplier<Map<String, String>> headers) {
        return assertThrows(
                InvalidRequestError.class,
                () -> queue.send(new StringRequest(secret(origin.url("/")), text -> {}, null) {
                    @Override
                    public Map<String, String> getHeaders() {
                        return headers.get();
                    }
                }));
    }
}
