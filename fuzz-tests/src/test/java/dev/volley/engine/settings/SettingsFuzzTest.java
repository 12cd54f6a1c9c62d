package dev.volley.engine.settings;

import static dev.volley.fuzz.Fuzzing.valueOr;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.volley.ConfigurationException;
import dev.volley.fuzz.Fuzzing;
import dev.volley.internal.Quantities;
import dev.volley.internal.ValueSyntax;
import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.CacheProvider;
import dev.volley.spi.CredentialHeaders;
import dev.volley.spi.Provider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.provider.MethodSource;

/** The input is a {@code volley.properties}. Each value in it goes to the setting that its key names. */
class SettingsFuzzTest {
    private static final Map<String, Setting<?>> DECLARED = Stream.concat(
                    Keys.ALL.stream(),
                    Stream.of(CacheProvider.class, BodyParserProvider.class)
                            .<Provider>flatMap(
                                    role -> ServiceLoader.load(role).stream().map(ServiceLoader.Provider::get))
                            .flatMap(provider -> provider.settings().stream()))
            .collect(Collectors.toMap(Setting::key, setting -> setting, (one, same) -> one, TreeMap::new));

    @BeforeAll
    static void silenceTheWarningsAboutValues() {
        Logger.getLogger("").setLevel(Level.OFF);
    }

    static Stream<byte[]> seeds() {
        return Stream.concat(
                DECLARED.values().stream()
                        .flatMap(setting -> Fuzzing.utf8(
                                setting + "=" + setting.defaultText().orElse("a"))),
                Fuzzing.utf8(
                        "\ufeff# note\nvolley.timeout : 1h30m ; why\nvolley.deadline=PT1.5S\nvolley.close.grace P2W",
                        "volley.response.max-size=\\\"1_000.5 KiB\"\nvolley.retry.max=${UNSET:-3}",
                        "volley.rate-limit=20 r / 10s\nvolley.credential-headers=X-*-Id, !X-User-\\u0041*",
                        "volley.cache.lifetimes=https://a.test/s/*=1d, \\\n  http://b.test=5m",
                        "volley.tls.key=file:~/$UNSET/%UNSET%/$(UNSET)\nvolley.tls.protocols=TLSv1.3:TLSv1.2",
                        "volley.origin.a.url=https://a.test\nvolley.origin.a.timeout=1s\nvolley.origin.a.header.X=y",
                        "volley.timeout=1{{ }}x",
                        "volley.timeout={{ #a}}",
                        "volley.rate-limit=1{{ }}/s",
                        "volley.tls.key={{a:}}",
                        "volley.credential-headers=*a*a*a"));
    }

    @MethodSource("seeds")
    @FuzzTest
    void aSettingHasAValueOrAClearError(byte[] input) throws Throwable {
        Fuzzing.check(
                input,
                bytes -> valueOr(ConfigurationException.class, () -> read(bytes))
                        .ifPresent(values -> {
                            values.forEach(SettingsFuzzTest::checkValue);
                            checkOrigins(values);
                            checkWrittenBack(values);
                        }));
    }

    private static Map<String, String> read(byte[] file) {
        return PropertiesFile.read(() -> new ByteArrayInputStream(file), "the file");
    }

    private static void checkValue(String key, String text) {
        Setting<?> setting = DECLARED.get(key);
        if (setting == null) {
            assertTrue(DECLARED.containsKey(Spelling.nearest(key, List.of("volley.timeout", "volley.stack"))));
            return;
        }
        Settings settings = Settings.defaults().with(Map.of(key, ValueSyntax.fillPlaceholders(text)), "the file");
        // Read directly too, since the check below turns any exception into the documented one.
        valueOr(ConfigurationException.class, () -> settings.find(setting));
        valueOr(ConfigurationException.class, () -> TypedValues.check(setting, settings))
                .ifPresent(meant -> {
                    meant.find(setting).ifPresent(SettingsFuzzTest::checkQuantity);
                    CredentialHeaders credentials = CredentialHeaders.of(meant);
                    String name = "X-" + "a".repeat(60);
                    assertFalse(
                            credentials.isListed(name) && credentials.kindOf(name) != CredentialHeaders.Kind.SECRET);
                });
    }

    private static void checkQuantity(Object value) {
        if (value instanceof Duration time) {
            assertEquals(time, Quantities.duration(time.toMillis() + "ms", Duration.ZERO));
            assertEquals(time, Quantities.duration(time.toString(), Duration.ZERO));
        } else if (value instanceof Long bytes) {
            assertEquals(bytes, Quantities.size(bytes + "B", 1));
        } else if (value instanceof Double rate) {
            assertTrue(rate >= 0 && Double.isFinite(rate));
        }
    }

    private static void checkOrigins(Map<String, String> values) {
        valueOr(ConfigurationException.class, () -> {
            OriginSettings origins = new OriginSettings();
            values.forEach((key, text) -> {
                if (OriginSettings.covers(key, false)) {
                    origins.addKey(key, text, "the file");
                } else if (OriginSettings.covers(key, true)) {
                    origins.addVariable(key, text, "the environment");
                }
            });
            return origins.over(Settings.defaults());
        });
    }

    /** With each character escaped, a file can hold any value. */
    private static void checkWrittenBack(Map<String, String> values) {
        StringBuilder file = new StringBuilder();
        values.forEach(
                (key, text) -> escape(text, escape(key, file).append('=')).append('\n'));
        assertEquals(values, read(file.toString().getBytes(UTF_8)));
    }

    private static StringBuilder escape(String text, StringBuilder out) {
        text.chars().forEach(c -> out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5));
        return out;
    }
}
