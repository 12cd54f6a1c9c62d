package dev.volley.engine.caching;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Headers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CacheControlTest {
    private static CacheControl parse(String value) {
        return CacheControl.of(Headers.of("Cache-Control", value));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        max-age=60                        | 60
        MaX-AgE=0060                      | 60
        max-age="60"                      | 60
        ,, x , max-age=60 ,               | 60
        max-age=60, max-age=1             | 60
        x="a, max-age=9", max-age=60      | 60
        x="a\\", max-age=9", max-age=60   | 60
        max-age=99999999999999999999999   | 2147483648
        max-age='60'                      | 0
        max-age=-60                       | 0
        max-age=60.5                      | 0
        max-age= 60                       | 0
        max-age =60                       | 0
        max-age=60; public                | 0
        max-age                           | 0
        """)
    void readsMaxAgeStrictly(String value, long seconds) {
        assertEquals(seconds * 1000, parse(value).maxAge);
    }

    @Test
    void aWhollyQuotedDirectiveIsNone() {
        assertEquals(CacheControl.ABSENT, parse("\"max-age=60\"").maxAge);
    }

    @Test
    void aMalformedDirectiveStillForbidsButNeverAllows() {
        assertTrue(parse("x=\"open, no-store").noStore);
        assertTrue(parse("private; max-age=5").isPrivate);
        assertTrue(parse("no-cache=\"not a name\"").noCache);
        assertFalse(parse("public=no").isPublic);
    }

    @Test
    void aQualifiedDirectiveCoversOnlyItsFields() {
        CacheControl control = parse("no-cache=\"A, b\", private=c");
        assertEquals(List.of("a", "b"), control.noCacheFields);
        assertEquals(List.of("c"), control.privateFields);
        assertFalse(control.noCache || control.isPrivate);
    }

    @Test
    void pragmaCountsOnlyInARequestWithoutCacheControl() {
        assertTrue(CacheControl.ofRequest(Stored.headers("Pragma: no-cache")).noCache);
        assertFalse(CacheControl.ofRequest(Stored.headers("Pragma: no-cache|Cache-Control: x")).noCache);
        assertFalse(CacheControl.of(Stored.headers("Pragma: no-cache")).noCache);
    }

    @Test
    void orderCaseLinesAndUnknownDirectivesChangeNothing() {
        Random random = new Random(9111);
        for (int i = 0; i < 2000; i++) {
            int seconds = random.nextInt(100_000);
            boolean noStore = random.nextBoolean();
            List<String> directives = new ArrayList<>(
                    List.of("max-age=" + seconds, "x=\"no-store, max-age=1\"", "no-stored", noStore ? "no-store" : ""));
            Collections.shuffle(directives, random);
            StringBuilder lines = new StringBuilder("Cache-Control: ");
            for (String directive : directives) {
                lines.append(random.nextBoolean() ? directive : directive.toUpperCase(Locale.ROOT))
                        .append(List.of(",", " ,\t", ",,", "|cache-control: ").get(random.nextInt(4)));
            }
            CacheControl control = CacheControl.of(Stored.headers(lines.toString()));
            assertEquals(seconds * 1000L, control.maxAge, lines.toString());
            assertEquals(noStore, control.noStore, lines.toString());
        }
    }

    @Test
    void noNoiseOnAnotherLineHidesNoStore() {
        Random random = new Random(5861);
        String alphabet = "\"\\,=; \tmax-age0123\u00ff";
        for (int i = 0; i < 5000; i++) {
            StringBuilder noise = new StringBuilder();
            random.ints(random.nextInt(24), 0, alphabet.length()).forEach(at -> noise.append(alphabet.charAt(at)));
            Headers headers = Headers.of("Cache-Control", noise.toString(), "Cache-Control", "no-store");
            assertTrue(CacheControl.of(headers).noStore, noise.toString());
        }
    }
}
