package dev.volley.it.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.engine.settings.Keys;
import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.CacheProvider;
import dev.volley.spi.HttpStackProvider;
import dev.volley.spi.NetworkProvider;
import dev.volley.spi.Provider;
import dev.volley.spi.ResponseDeliveryProvider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the settings to what each release made of them. The head of a listing explains its lines. */
class ReleasedSettingsTest {
    private static final Map<String, Class<? extends Provider>> ROLES = Map.of(
            "volley.stack", HttpStackProvider.class,
            "volley.cache", CacheProvider.class,
            "volley.network", NetworkProvider.class,
            "volley.delivery", ResponseDeliveryProvider.class);

    /** A key on the left takes its default from the one on the right. */
    private static final Map<String, String> FALLBACKS =
            Map.of("volley.parser.jackson.max-depth", "volley.parser.json.max-depth");

    private static final Map<String, Setting<?>> DECLARED = Stream.concat(
                    Keys.ALL.stream(),
                    Stream.concat(ROLES.values().stream(), Stream.of(BodyParserProvider.class))
                            .flatMap(ReleasedSettingsTest::providers)
                            .flatMap(provider -> provider.settings().stream()))
            .collect(Collectors.toMap(Setting::key, setting -> setting, (one, same) -> one));

    static List<String> facts() throws IOException {
        List<String> lines = new ArrayList<>();
        for (Path release : ReleasedApiTest.releases()) {
            lines.addAll(Files.readAllLines(release.resolve("settings.txt")));
        }
        return lines.stream()
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("facts")
    void aReleasedSettingMeansWhatItDid(String fact) {
        String[] words = fact.split(" ", 3);
        String key = words[0];
        assertNotNull(DECLARED.get(key), key + " is gone");
        switch (words[1]) {
            case "default" -> assertEquals(words[2], defaultOf(key), key);
            case "accepts" -> assertTrue(read(key, words[2]).isPresent(), fact);
            case "reads" -> {
                String[] sides = words[2].split(" as ", 2);
                assertEquals(Optional.of(sides[1]), read(key, sides[0]), fact);
            }
            case "chooses" ->
                assertTrue(
                        providers(ROLES.get(key))
                                .anyMatch(one -> words[2].equals(one.name() + " with priority " + one.priority())),
                        fact);
            default -> throw new AssertionError("Unknown kind of line: " + fact);
        }
    }

    private static String defaultOf(String key) {
        return Settings.defaults()
                .find(DECLARED.get(key))
                .map(Object::toString)
                .orElseGet(() -> FALLBACKS.containsKey(key) ? defaultOf(FALLBACKS.get(key)) : "unset");
    }

    private static Optional<String> read(String key, String text) {
        return Settings.defaults()
                .with(Map.of(key, text), "the listing")
                .find(DECLARED.get(key))
                .map(Object::toString);
    }

    private static Stream<Provider> providers(Class<? extends Provider> role) {
        return ServiceLoader.load(role).stream().map(ServiceLoader.Provider::get);
    }
}
