package dev.volley.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ConfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private static final String NAME = "volley.test.value";

    private static <T> T read(Setting<T> setting, String text) {
        return Settings.defaults().with(Map.of(NAME, text), "the test").get(setting);
    }

    private static String refusal(Setting<?> setting, String text) {
        return assertThrows(ConfigurationException.class, () -> read(setting, text))
                .getMessage();
    }

    @Test
    void aControlCharacterInTheNameOfASourceReachesNoMessage() {
        Setting<Integer> setting = Setting.integer(NAME, 0);
        Settings settings = Settings.defaults().with(Map.of(NAME, "x"), "a\nfile");
        assertEquals("a\\u000afile", settings.source(setting));
        String message = assertThrows(ConfigurationException.class, () -> settings.find(setting))
                .getMessage();
        assertEquals(1, message.lines().count(), message);
    }

    @Test
    void theStrongestLayerThatIsNotBlankWins() {
        Setting<Integer> setting = Setting.integer(NAME, 0).withDefault("1");
        Settings file = Settings.defaults().with(Map.of(NAME, " 2 "), "a file");
        Settings blank = file.with(Map.of(NAME, " "), "the environment");
        assertEquals(3, blank.with(Map.of(NAME, "3"), "the builder").get(setting));
        assertEquals(2, blank.get(setting));
        assertEquals("a file", blank.source(setting));
        assertEquals(1, Settings.defaults().get(setting));
        assertEquals("the default", Settings.defaults().source(setting));
    }

    @Test
    void aSettingWithNoValueOrDefaultIsEmptyOrAnError() {
        assertEquals(Optional.empty(), Settings.defaults().find(Setting.flag(NAME)));
        assertEquals(NAME + " must be set", refusal(Setting.flag(NAME), ""));
    }

    @ParameterizedTest
    @CsvSource({
        "1,1",
        "1kB,1000",
        "1 KiB,1024",
        "1\u00a0KiB,1024",
        "1.5mib,1572864",
        "2GB,2000000000",
        "256M,268435456",
        "1g,1073741824",
        "256Mi,268435456",
        "1T,1099511627776",
        "2 megabytes,2000000",
        "1_000_000,1000000",
        "9223372036854775807,9223372036854775807"
    })
    void sizesHaveDecimalAndBinaryUnits(String text, long bytes) {
        assertEquals(bytes, read(Setting.size(NAME), text));
    }

    @ParameterizedTest
    @CsvSource({
        "0,0",
        "250ms,250",
        "1.5s,1500",
        "5m,300000",
        "1H,3600000",
        "7d,604800000",
        "PT10S,10000",
        "pt0.5s,500",
        "P1DT1H,90000000",
        "P1W,604800000",
        "10 seconds,10000",
        "2min,120000",
        "1h30m,5400000",
        "1m 30s,90000",
        "1y,31536000000",
        "2000us,2"
    })
    void timesHaveUnits(String text, long millis) {
        assertEquals(Duration.ofMillis(millis), read(Setting.duration(NAME, Duration.ZERO), text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1s1s",
                "1m30",
                "1,5s",
                "P1M",
                "PT-1S",
                "-1",
                "1e3",
                "0x10",
                "ten",
                "1 0",
                "\u0661",
                "9999999999999999999",
                "9999999999999d",
                "9999999999TiB"
            })
    void aValueOutOfRangeOrMalformedIsRefusedWithItsKeyAndSource(String text) {
        for (Setting<?> setting : List.of(
                Setting.size(NAME),
                Setting.integer(NAME, 1),
                Setting.flag(NAME),
                Setting.duration(NAME, Duration.ofMillis(1)))) {
            String message = refusal(setting, text);
            assertTrue(
                    message.startsWith("Bad value \"" + text + "\" for " + NAME + ", from the test: expected"),
                    message);
        }
    }

    @Test
    void boundsAreInclusiveAndATimeNeedsItsUnit() {
        assertEquals(Integer.MAX_VALUE, read(Setting.integer(NAME, 0), "2147483647"));
        assertTrue(refusal(Setting.integer(NAME, 0), "2147483648").endsWith("from 0 to 2147483647"));
        assertTrue(refusal(Setting.duration(NAME, Duration.ZERO), "10").contains("with its unit"));
        assertTrue(refusal(Setting.size(NAME), "0").contains("above zero"));
        assertTrue(refusal(Setting.integer(NAME, 1), "0").contains("from 1"));
        assertTrue(refusal(Setting.duration(NAME, Duration.ofMillis(1)), "0").contains("at least 1ms"));
        assertEquals(100_000, read(Setting.integer(NAME, 0), "100_000"));
    }

    @ParameterizedTest
    @CsvSource({"TRUE,False", "yes,no", "On,off", "1,0", "enabled,disabled"})
    void aSwitchHasTheUsualWords(String on, String off) {
        assertTrue(read(Setting.flag(NAME), on));
        assertFalse(read(Setting.flag(NAME), off));
    }

    @Test
    void aStoreTooSmallToHoldAnythingNeedsAUnit() {
        Setting<Long> store = Setting.size(NAME, 4096);
        assertTrue(refusal(store, "256").endsWith("Add the unit, as in 256MiB"));
        assertEquals(256, read(store, "256B"));
        assertEquals(4096, read(store, "4096"));
    }

    @Test
    void aPathIsReadAsAShellWould() {
        String home = System.getProperty("user.home");
        Map.of(
                        "~/x",
                        home + "/x",
                        "${user.home}/x",
                        home + "/x",
                        "$HOME/x",
                        System.getenv().getOrDefault("HOME", home) + "/x",
                        "${VOLLEY_UNSET:-/var}/x",
                        "/var/x",
                        "${VOLLEY_UNSET:~}/x",
                        home + "/x",
                        "file:///var/my%20x",
                        "/var/my x",
                        "file:./x",
                        "./x",
                        "/var/Room #2/a#b/c$d/50%",
                        "/var/Room #2/a#b/c$d/50%")
                .forEach((text, path) -> assertEquals(Path.of(path), read(Setting.path(NAME), text), text));
    }

    @ParameterizedTest
    @CsvSource({
        "x # note, comment",
        "x;, semicolon",
        "$VOLLEY_UNSET/x, variables",
        "/var/$(VOLLEY_UNSET), variables",
        "%VOLLEY_UNSET%/x, variables",
        "~ann/x, your own home",
        "classpath:ca.pem, class path",
        "s3://bucket/x, URL"
    })
    void aPathThatWouldBeMisreadIsRefusedWithTheCause(String text, String cause) {
        assertTrue(refusal(Setting.path(NAME), text).contains(cause));
    }

    @Test
    void aPathThatExistsIsTakenAsItIsWritten(@TempDir Path folder) throws IOException {
        Path odd = Files.createDirectory(folder.resolve("$HOME # note"));
        assertEquals(odd, read(Setting.path(NAME), odd.toString()));
    }

    @Test
    void aSecretIsNotShownEvenIfItsParserRepeatsIt() {
        Setting<Integer> secret = Setting.of(NAME, Integer::valueOf).asSecret().withDefault("1");
        ConfigurationException error = assertThrows(ConfigurationException.class, () -> read(secret, "hunter2"));
        assertFalse(error.getMessage().contains("hunter2"));
        assertNull(error.getCause());
        assertEquals(
                1, refusal(Setting.of(NAME, Integer::valueOf), "a\nb").lines().count());
    }

    @ParameterizedTest
    @ValueSource(strings = {"volley", "other.key", "volley.Key", "volley..key", "volley.a_b"})
    void aMalformedKeyIsRefused(String key) {
        assertThrows(IllegalArgumentException.class, () -> Setting.flag(key));
    }
}
