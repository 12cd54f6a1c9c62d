package dev.volley.it.adapters;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Priority;
import dev.volley.RequestQueue;
import dev.volley.adapter.feign.VolleyFeignClient;
import dev.volley.adapter.jdk.VolleyHttpClient;
import dev.volley.it.adapters.FeignTest.Shop;
import feign.Feign;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Runs the examples of docs/adapters.md. */
class AdaptersPageTest extends AdapterFixture {
    private final RequestQueue queue = queue(ANY_STACK);

    @Test
    void aJdkClientRunsOnTheQueue() throws Exception {
        HttpRequest request =
                HttpRequest.newBuilder(URI.create(origin.url("/a"))).build();
        HttpClient client = VolleyHttpClient.of(queue);
        HttpResponse<String> response = client.send(request, BodyHandlers.ofString());
        assertEquals("/a", response.body());
    }

    @Test
    void aBuilderTakesTheJdksOptions() throws Exception {
        HttpClient client = VolleyHttpClient.newBuilder(queue, (source, request) -> request.setPriority(Priority.LOW))
                .followRedirects(HttpClient.Redirect.NORMAL)
                .connectTimeout(Duration.ofSeconds(2))
                .build();
        URI moved = URI.create(origin.on("/a", call -> call.reply(302, "", "Location: /b")));
        assertEquals(
                "/b",
                client.send(HttpRequest.newBuilder(moved).build(), BodyHandlers.ofString())
                        .body());
    }

    @Test
    void aFeignInterfaceRunsOnTheQueue() {
        String url = origin.url("");
        Shop shop = Feign.builder().client(new VolleyFeignClient(queue)).target(Shop.class, url);
        assertEquals("/items/7", shop.item("7"));
    }
}
