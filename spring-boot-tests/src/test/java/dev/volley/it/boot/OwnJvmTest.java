package dev.volley.it.boot;

import static dev.volley.it.boot.Origin.reply;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.RequestQueue;
import java.io.File;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.client.RestClient;

class OwnJvmTest extends BootFixture {
    /** Prints its stack and the page at the URL, and ends. */
    static final class Main {
        public static void main(String[] arguments) {
            try (ConfigurableApplicationContext context = SpringApplication.run(Application.class)) {
                String page = get(context.getBean(RestClient.Builder.class).build(), arguments[0]);
                System.out.println("Result: " + chosen(context.getBean(RequestQueue.class), "stack") + " " + page);
            }
        }
    }

    @Test
    void theExampleCachesFromItsExecutableJar() throws IOException {
        origin.on("/products/", exchange -> {
            String json = "{\"name\":\"%s\",\"cents\":250}"
                    .formatted(exchange.getRequestHeaders().getFirst("X-Caller"));
            reply(exchange, 200, json, "Content-Type", "application/json", "Cache-Control", "max-age=600");
        });

        try (Program service = Program.java(
                Map.of(),
                "-jar",
                Line.SERVICE_JAR.toString(),
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--catalogue.url=" + origin.url())) {
            String url = "http://127.0.0.1:" + service.await("started on port (\\d+)");
            RestClient client = RestClient.create();

            for (int i = 0; i < 3; i++) {
                assertEquals("{\"name\":\"prices\",\"cents\":250}", get(client, url + "/prices/7"));
            }

            assertEquals(1, origin.requests.get());
            String hits = get(client, url + "/actuator/metrics/volley.cache.requests?tag=result:hit");
            assertTrue(hits.contains("\"value\":2.0"), hits);
            String calls = get(client, url + "/actuator/metrics/http.client.requests");
            assertTrue(calls.contains("\"COUNT\",\"value\":3.0"), calls);
            assertFalse(service.output().contains("WARN"), service.output());
        }
    }

    @Test
    void anAddedStackWinsAndVariablesHaveSpringsSpellingInAnApplicationWithoutMetrics() throws Exception {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(
                        entry -> !entry.matches(
                                ".*(stack-okhttp|stack-httpclient5|cache-redis|actuator|spring-boot-micrometer|spring-boot-health).*"))
                .collect(Collectors.joining(File.pathSeparator));
        Map<String, String> variables = Map.of(
                "SPRING_CONFIG_NAME", "none",
                "SPRING_MAIN_WEBAPPLICATIONTYPE", "none",
                "VOLLEY_ENABLED", "true",
                "VOLLEY_CACHE_MEMORY_MAXSIZE", "1MiB",
                "VOLLEY_CREDENTIALHEADERS_0", "X-One",
                "VOLLEY_ORIGIN_THESHOP_RATELIMIT", "100/s",
                "VOLLEY_ORIGIN_THESHOP_HEADER_X_CALLER", "variable");
        String url = "-Dvolley.origin.the-shop.url=" + origin.url();

        try (Program program =
                Program.java(variables, "-cp", classPath, url, Main.class.getName(), origin.echo("X-Caller"))) {
            assertEquals("hurl [variable]", program.await("Result: (.*)"));
            assertFalse(program.output().contains("WARN"), program.output());
            assertEquals(0, program.exitCode());
        }
    }
}
