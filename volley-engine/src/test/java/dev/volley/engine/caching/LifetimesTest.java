package dev.volley.engine.caching;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LifetimesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://a.test/static/*=1h",
                "https://a.test/static/** = 1 hour,",
                "https://a.test/static/.*=PT1H",
                "https://a.test/static/=1h https://b.test/=2h",
                "https://a.test/static/=1h; https://b.test/=2h;"
            })
    void aPrefixMayBeWrittenAsInOtherTools(String text) {
        Lifetimes lifetimes = Lifetimes.parse(text);

        assertEquals(3_600_000, lifetimes.of("https://a.test/static/img/a.png"));
        assertEquals(CacheControl.ABSENT, lifetimes.of("https://a.test/static-not"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://a.test/*.png=1h", "https://*.a.test/=1h", "https://a.test/users/{id}=1h"})
    void aPatternThatWouldMatchNothingIsRefused(String text) {
        String message = assertThrows(IllegalArgumentException.class, () -> Lifetimes.parse(text))
                .getMessage();

        assertTrue(message.contains("wildcard"), message);
    }
}
