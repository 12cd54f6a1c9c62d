package dev.volley.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ConfigurationException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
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
        "9223372036854775807,9223372036854775807"
    })
    void sizesHaveDecimalAndBinaryUnits(String text, long bytes) {
        assertEquals(bytes, read(Setting.size(NAME), text));
    }

    @ParameterizedTest
    @CsvSource({"0,0", "250ms,250", "1.5s,1500", "5m,300000", "1H,3600000", "7d,604800000"})
    void timesHaveUnits(String text, long millis) {
        assertEquals(Duration.ofMillis(millis), read(Setting.duration(NAME, Duration.ZERO), text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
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
        assertTrue(read(Setting.flag(NAME), "TRUE"));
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
