package dev.volley.it.providers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.ConfigurationException;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Gives builders more providers and settings than the class path has, and collects the engine's warnings. */
@Isolated
abstract class BuilderFixture {
    /** Only scripted stacks are asked for it. */
    static final String NOWHERE = "http://127.0.0.1/";

    private static final Logger LOG = Logger.getLogger("dev.volley");

    final List<String> warnings = new CopyOnWriteArrayList<>();
    private final List<URLClassLoader> loaders = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeEach
    void listen() {
        Fakes.EVENTS.clear();
        LOG.setFilter(record -> {
            if (record.getLevel().intValue() >= Level.WARNING.intValue()) {
                warnings.add(record.getMessage());
            }
            return false;
        });
    }

    @AfterEach
    void stopListening() throws IOException {
        LOG.setFilter(null);
        for (URLClassLoader loader : loaders) {
            loader.close();
        }
    }

    static Volley.Builder uncached() {
        return Volley.builder().set("volley.cache", "none");
    }

    /** Returns a builder that also finds these providers, in this order. */
    Volley.Builder finding(Class<?> service, Class<?>... providers) throws IOException {
        return uncached().addClassLoader(offering(service, providers));
    }

    ClassLoader offering(Class<?> service, Class<?>... providers) throws IOException {
        String names =
                String.join("\n", Stream.of(providers).map(Class::getName).toList());
        return holding("META-INF/services/" + service.getName(), names.getBytes(UTF_8));
    }

    ClassLoader holding(String resource, byte[] content) throws IOException {
        Path root = Files.createTempDirectory(folder, "loader");
        Files.createDirectories(root.resolve(resource).getParent());
        Files.write(root.resolve(resource), content);
        return loaderOf(root, getClass().getClassLoader());
    }

    ClassLoader loaderOf(Path root, ClassLoader parent) throws IOException {
        URLClassLoader loader = new URLClassLoader(new URL[] {root.toUri().toURL()}, parent);
        loaders.add(loader);
        return loader;
    }

    /** Returns what the scripted stack that was chosen says. */
    static String answer(Volley.Builder builder) {
        try (RequestQueue queue = builder.build()) {
            return queue.send(Request.get(NOWHERE, String.class)).result();
        }
    }

    /** Returns the report on a role, with a plus before what was chosen. */
    static List<String> report(Volley.Builder builder, String role) {
        try (RequestQueue queue = builder.build()) {
            return queue.providers().stream()
                    .filter(report -> report.role().equals(role))
                    .map(report -> (report.chosen() ? "+" : "") + report.name() + ": " + report.reason())
                    .toList();
        }
    }

    static ConfigurationException refusal(Volley.Builder builder) {
        return assertThrows(ConfigurationException.class, () -> builder.build().close());
    }
}
