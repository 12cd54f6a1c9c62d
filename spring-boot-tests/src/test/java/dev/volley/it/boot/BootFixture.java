package dev.volley.it.boot;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ConfigurationException;
import dev.volley.ProviderReport;
import dev.volley.RequestQueue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.web.client.RestClient;

/** Starts a real application with all of Boot's auto-configuration, and the beans that a test adds. */
@Timeout(120)
abstract class BootFixture {
    @EnableAutoConfiguration
    static class Application {}

    private final List<ApplicationContextInitializer<GenericApplicationContext>> beans = new ArrayList<>();
    final List<Class<?>> sources = new ArrayList<>(List.of(Application.class));
    Origin origin;
    ConfigurableApplicationContext context;

    @BeforeEach
    final void serve() throws IOException {
        origin = Origin.plain();
    }

    @AfterEach
    final void stop() {
        if (context != null) {
            context.close();
        }
        origin.close();
    }

    final <T> void bean(Class<T> type, Supplier<T> bean) {
        beans.add(registry -> registry.registerBean(type, bean));
    }

    /** The properties are given as on the command line, without the two dashes. */
    final void start(String... properties) {
        if (context != null) {
            context.close();
        }
        context = new SpringApplicationBuilder(sources.toArray(Class<?>[]::new))
                .web(WebApplicationType.NONE)
                .properties(
                        "spring.config.name=none",
                        "spring.main.banner-mode=off",
                        "logging.level.root=off",
                        "volley.close.grace=0s")
                .initializers(beans.toArray(ApplicationContextInitializer<?>[]::new))
                .run(List.of(properties).stream().map("--"::concat).toArray(String[]::new));
    }

    final RestClient.Builder builder() {
        return context.getBean(RestClient.Builder.class);
    }

    final RequestQueue queue() {
        return context.getBean(RequestQueue.class);
    }

    final String get(String url) {
        return get(builder().build(), url);
    }

    static String get(RestClient client, String url) {
        return client.get().uri(url).retrieve().body(String.class);
    }

    static String chosen(RequestQueue queue, String role) {
        return queue.providers().stream()
                .filter(report -> report.chosen() && report.role().equals(role))
                .map(ProviderReport::name)
                .findAny()
                .orElseThrow();
    }

    static void assertRefusedNaming(Executable start, String... names) {
        Throwable cause = NestedExceptionUtils.getMostSpecificCause(assertThrows(RuntimeException.class, start));
        String message = assertInstanceOf(ConfigurationException.class, cause).getMessage();
        for (String name : names) {
            assertTrue(message.contains(name), message);
        }
    }
}
