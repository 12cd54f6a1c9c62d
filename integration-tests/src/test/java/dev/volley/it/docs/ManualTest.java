package dev.volley.it.docs;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.volley.BlockedError;
import dev.volley.Body;
import dev.volley.ClientError;
import dev.volley.DefaultRetryPolicy;
import dev.volley.Method;
import dev.volley.NetworkResponse;
import dev.volley.Priority;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.StringRequest;
import dev.volley.TypeRef;
import dev.volley.VolleyError;
import dev.volley.engine.Volley;
import dev.volley.it.QueueFixture;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

/** Runs the code that the README and the pages on using the queue, the network, caching and Android show. */
class ManualTest extends QueueFixture {
    record User(String name) {}

    record Problem(String title) {}

    private final String url = origin.on(
            "/users/1", call -> call.reply(200, "{\"name\":\"Ada\"}", "Content-Type: application/json", FRESH));
    private final BlockingQueue<Object> shown = new LinkedBlockingQueue<>();

    private void show(Object value) {
        shown.add(value);
    }

    private void warn(VolleyError error) {
        shown.add(error);
    }

    private Object next() throws InterruptedException {
        return shown.poll(30, SECONDS);
    }

    @Test
    void theThreeWaysToRunARequest() {
        try (RequestQueue queue = Volley.newRequestQueue()) {
            User user = queue.send(Request.get(url, User.class)).result();
            show(user.name());

            CompletableFuture<Response<User>> saved = queue.submit(Request.post(url, Body.of(user), User.class));
            show(saved.join().statusCode());

            queue.add(new StringRequest(url, text -> show(text), error -> warn(error)).setPriority(Priority.HIGH));
        }
        assertEquals(List.of("Ada", 200, "{\"name\":\"Ada\"}"), List.copyOf(shown));
    }

    @Test
    void describingARequest() {
        RequestQueue queue = queue();
        String url = origin.on("/users", call -> call.reply(200, "[{\"name\":\"Ada\"}]"));
        String token = "t";
        Object screen = new Object();

        Request<List<User>> search = Request.get(url, new TypeRef<List<User>>() {})
                .addQueryParameter("q", "Ada L")
                .setHeader("Authorization", "Bearer " + token)
                .setDeadline(Duration.ofSeconds(30))
                .setTag(screen);
        List<User> users = queue.send(search).result();

        assertEquals(List.of(new User("Ada")), users);
        assertEquals(List.of("/users?q=Ada%20L"), origin.targets());
    }

    @Test
    void aRequestAsOnAndroid() {
        Object screen = new Object();

        try (RequestQueue queue = Volley.newRequestQueue()) {
            StringRequest request = new StringRequest(Method.GET, url, text -> show(text), error -> warn(error));
            queue.add(request.setRetryPolicy(new DefaultRetryPolicy()).setTag(screen));
        }

        assertEquals(List.of("{\"name\":\"Ada\"}"), List.copyOf(shown));
    }

    @Test
    void aPostWithAnIdempotencyKeyIsRetried() {
        RequestQueue queue = queue();
        String url = origin.on("/orders", call -> call.reply(call.number == 1 ? 503 : 200, "try " + call.number));

        Request<String> order = Request.post(url, Body.of("one coffee"), String.class)
                .setHeader("Idempotency-Key", UUID.randomUUID().toString())
                .setRetryPolicy(new DefaultRetryPolicy(Duration.ofSeconds(5), 3, 0))
                .setDeadline(Duration.ofSeconds(20));
        String receipt = queue.send(order).result();

        assertEquals("try 2", receipt);
    }

    @Test
    void readingAnError() throws InterruptedException {
        RequestQueue queue = queue();
        String url = origin.on(
                "/none",
                call -> call.reply(404, "{\"title\":\"No such user\"}", "Content-Type: application/problem+json"));

        try {
            queue.send(Request.get(url, User.class));
        } catch (ClientError error) {
            Problem problem = error.networkResponse().orElseThrow().parse(Problem.class);
            show(problem.title());
        }

        assertEquals("No such user", next());
    }

    @Test
    void choosingTheDeliveryAndRewriting() throws InterruptedException {
        ExecutorService executor = Executors.newSingleThreadExecutor();

        RequestQueue queue = Volley.builder()
                .delivery(executor::execute)
                .addRewriter(request -> {
                    if (!request.url().isHttps()) {
                        throw new BlockedError("only https is allowed");
                    }
                    return request.withHeaders(request.headers().with("User-Agent", "shop/1.0"));
                })
                .build();

        try (queue) {
            queue.add(new StringRequest(url, this::show, this::warn));
            assertInstanceOf(BlockedError.class, next());
        }
        executor.shutdown();
    }

    static final class LinesRequest extends Request<List<String>> {
        private final Response.Listener<List<String>> listener;

        LinesRequest(String url, Response.Listener<List<String>> listener, Response.ErrorListener errors) {
            super(Method.GET, url, errors);
            this.listener = listener;
        }

        @Override
        protected Response<List<String>> parseNetworkResponse(NetworkResponse response) {
            return Response.success(response.text().lines().toList());
        }

        @Override
        protected void deliverResponse(List<String> lines) {
            listener.onResponse(lines);
        }
    }

    @Test
    void aSubclass() throws InterruptedException {
        queue().add(new LinesRequest(origin.on("/lines", call -> call.reply(200, "a\nb\n")), this::show, this::warn));
        assertEquals(List.of("a", "b"), next());
    }

    @Test
    void controllingTheCache() {
        RequestQueue queue = queue();
        queue.send(get(url));
        queue.send(get(url));

        long hits = queue.cache().count(Response.Source.CACHE);
        queue.cache().invalidate(url);
        Response<User> fetched = queue.send(Request.get(url, User.class));

        assertEquals(1, hits);
        assertEquals(Response.Source.NETWORK, fetched.source());
    }
}
