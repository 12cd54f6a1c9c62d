package dev.volley.adapter.spring;

import static dev.volley.adapter.spring.Server.reply;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Priority;
import dev.volley.Request;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

class QueueFeaturesTest extends AdapterFixture {
    interface Pages {
        @GetExchange("/page")
        String page(@RequestAttribute("volley.priority") String priority);
    }

    private String counted(String... headers) {
        return server.on("/", exchange -> reply(exchange, 200, "reply " + server.requests.get(), headers));
    }

    @OnEachStack
    @SuppressWarnings("removal") // Applications still use RestTemplate.
    void aRestClientAndARestTemplateShareTheCache(String stack) {
        open(stack);
        String url = counted("Cache-Control", "max-age=60");

        assertEquals("reply 1", get(url));
        assertEquals(
                "reply 1", new org.springframework.web.client.RestTemplate(factory).getForObject(url, String.class));
        assertEquals(
                "reply 2",
                client.get()
                        .uri(url)
                        .attribute(VolleyAttributes.CACHE, false)
                        .retrieve()
                        .body(String.class));
    }

    @Test
    void aBodyIsStoredThoughItsReaderStoppedBeforeTheEndOfTheStream() throws IOException {
        open("httpclient5");
        String url = server.on("/", exchange -> {
            exchange.getResponseHeaders().add("Cache-Control", "max-age=60");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write("{}\n".getBytes(UTF_8));
        });

        // A close gives up on a rest that is slow to come, so a loaded machine may need several.
        for (int calls = 1; server.requests.get() == calls - 1; calls++) {
            assertTrue(calls < 50);
            try (ClientHttpResponse response = request(HttpMethod.GET, url).execute()) {
                assertEquals('{', response.getBody().read());
            }
        }

        assertEquals("{}\n", get(url));
    }

    @Test
    void attributesMayBeText() {
        open("jdk");
        String url = counted();

        for (int i = 0; i < 2; i++) {
            RestClient client = RestClient.builder()
                    .requestFactory(new VolleyClientHttpRequestFactory(queue))
                    .build();
            String page = client.get()
                    .uri(url)
                    .attribute("volley.priority", "high")
                    .attribute("volley.cache.fresh", "5m")
                    .retrieve()
                    .body(String.class);
            assertEquals("reply 1", page);
        }
    }

    @Test
    void aBadAttributeIsRefusedByName() {
        open("jdk");
        String url = counted();

        for (String name : List.of(VolleyAttributes.PRIORITY, VolleyAttributes.CACHE, VolleyAttributes.CACHE_STALE)) {
            var error = assertThrows(
                    IllegalArgumentException.class,
                    () -> client.get()
                            .uri(url)
                            .attribute(name, "soon")
                            .retrieve()
                            .toBodilessEntity());
            assertTrue(error.getMessage().contains(name), error.getMessage());
        }
        assertEquals(0, server.requests.get());
    }

    @Test
    void anHttpInterfaceSetsThePriorityThroughAnInterceptor() throws Exception {
        open("jdk");
        CompletableFuture<Request<?>> finished = new CompletableFuture<>();
        queue.addFinishedListener(finished::complete);
        List<String> intercepted = new CopyOnWriteArrayList<>();
        RestClient rest = client.mutate()
                .baseUrl(counted())
                .requestInterceptor((request, body, execution) -> {
                    intercepted.add(request.getURI().getPath());
                    return execution.execute(request, body);
                })
                .build();
        Pages pages = HttpServiceProxyFactory.builderFor(RestClientAdapter.create(rest))
                .build()
                .createClient(Pages.class);

        assertEquals("reply 1", pages.page("immediate"));

        assertEquals(Priority.IMMEDIATE, finished.get().getPriority());
        assertEquals(List.of("/page"), intercepted);
    }

    @OnEachStack
    void identicalCallsAtTheSameTimeReachTheServerOnce(String stack) throws Exception {
        open(stack);
        // Followers wait for the leader's body for only half a second, so a slower round may make more fetches.
        for (int round = 0; ; round++) {
            long start = System.nanoTime();
            int fetches = fetchesForFourCalls("/round" + round);
            if (fetches == 1 || System.nanoTime() - start < MILLISECONDS.toNanos(500)) {
                assertEquals(1, fetches);
                return;
            }
        }
    }

    private int fetchesForFourCalls(String path) throws Exception {
        CountDownLatch waiting = new CountDownLatch(3);
        queue.addEventListener((request, marker) -> {
            if (marker.name().equals("waiting-for-response")) {
                waiting.countDown();
            }
        });
        String url = server.on(path, exchange -> {
            await(waiting);
            reply(exchange, 200, "shared", "Cache-Control", "max-age=60");
        });

        List<CompletableFuture<String>> calls = Stream.generate(
                        () -> CompletableFuture.supplyAsync(() -> get(url), task -> new Thread(task).start()))
                .limit(4)
                .toList();

        for (CompletableFuture<String> call : calls) {
            assertEquals("shared", call.get());
        }
        return server.requests.getAndSet(0);
    }
}
