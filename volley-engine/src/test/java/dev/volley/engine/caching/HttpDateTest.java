package dev.volley.engine.caching;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpDateTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Sun, 06 Nov 1994 08:49:37 GMT",
                "Sunday, 06-Nov-94 08:49:37 GMT",
                "Sun Nov  6 08:49:37 1994",
                "Sun Nov 06 08:49:37 1994",
                "SUN, 06 nov 1994 08:49:37 gmt",
                "Mon, 06 Nov 1994 08:49:37 GMT"
            })
    void readsTheThreeFormatsInAnyCase(String text) {
        assertEquals(Instant.parse("1994-11-06T08:49:37Z").toEpochMilli(), HttpDate.parse(text, Stored.NOW));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "0",
                "-1",
                "Sun, 06 Nov 1994 08:49:37 UTC",
                "Sun, 06 Nov 94 08:49:37 GMT",
                "Sun 06 Nov 1994 08:49:37 GMT",
                "Sun,  06 Nov 1994 08:49:37 GMT",
                "Sun, 06-Nov-1994 08:49:37 GMT",
                "Sun, 06 Nov 1994 8:49:37 GMT",
                "Sun, 06 Nov 1994 08.49.37 GMT",
                "Sun, 31 Nov 1994 08:49:37 GMT",
                "Sun, 06 Nox 1994 08:49:37 GMT",
                "Sun, 06 Nov 1994 24:49:37 GMT",
                "Xyz, 06 Nov 1994 08:49:37 GMT",
                "Sunnday, 06-Nov-94 08:49:37 GMT",
                "Sun, 06 Nov 1994 08:49:37 GMT ",
                "1994-11-06T08:49:37Z"
            })
    void refusesAnythingElse(String text) {
        assertEquals(HttpDate.INVALID, HttpDate.parse(text, Stored.NOW));
    }

    @Test
    void aTwoDigitYearIsAtMostFiftyYearsAhead() {
        assertEquals(
                Instant.parse("2074-01-01T00:00:00Z").toEpochMilli(),
                HttpDate.parse("Monday, 01-Jan-74 00:00:00 GMT", Stored.NOW));
        assertEquals(
                Instant.parse("1975-01-01T00:00:00Z").toEpochMilli(),
                HttpDate.parse("Monday, 01-Jan-75 00:00:00 GMT", Stored.NOW));
    }

    @Test
    void agreesWithTheJdkOnRandomDatesAndOnlyReadsDamageThatIsADate() {
        Random random = new Random(9110);
        DateTimeFormatter jdk = DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
                .withZone(ZoneOffset.UTC);
        for (int i = 0; i < 3000; i++) {
            Instant instant = Instant.ofEpochSecond(random.nextLong(200_000_000_000L));
            String text = jdk.format(instant);
            assertEquals(text, HttpDate.format(instant.toEpochMilli()));
            assertEquals(instant.toEpochMilli(), HttpDate.parse(text, Stored.NOW));

            char[] damaged = text.toCharArray();
            damaged[random.nextInt(5, damaged.length)] = (char) random.nextInt(256);
            long read = HttpDate.parse(new String(damaged), Stored.NOW);
            if (read != HttpDate.INVALID && !new String(damaged).contains(":60 ")) {
                assertTrue(HttpDate.format(read).regionMatches(true, 5, new String(damaged), 5, 24), text);
            }
        }
    }
}
