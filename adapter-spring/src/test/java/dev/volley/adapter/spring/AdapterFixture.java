package dev.volley.adapter.spring;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.URI;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.web.client.RestClient;

@Timeout(60)
abstract class AdapterFixture {
    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @ValueSource(strings = {"httpclient5", "okhttp", "jdk", "hurl"})
    @interface OnEachStack {}

    final Server server = new Server();
    RequestQueue queue;
    VolleyClientHttpRequestFactory factory;
    RestClient client;

    void open(String stack, String... settings) {
        Volley.Builder builder = Volley.builder().set("volley.stack", stack);
        for (int i = 0; i < settings.length; i += 2) {
            builder.set(settings[i], settings[i + 1]);
        }
        open(builder);
    }

    void open(Volley.Builder builder) {
        queue = builder.set("volley.close.grace", "0s").build();
        factory = new VolleyClientHttpRequestFactory(queue);
        client = RestClient.builder().requestFactory(factory).build();
    }

    @AfterEach
    void close() {
        if (queue != null) {
            queue.close();
        }
        server.close();
    }

    ClientHttpRequest request(HttpMethod method, String url) {
        return factory.createRequest(URI.create(url), method);
    }

    String get(String url) {
        return client.get().uri(URI.create(url)).retrieve().body(String.class);
    }

    static void await(CountDownLatch latch) throws IOException {
        try {
            assertTrue(latch.await(30, SECONDS));
        } catch (InterruptedException e) {
            throw new IOException(e);
        }
    }

    static void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(2);
        }
    }
}
