package dev.volley.engine.caching;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VaryTest {
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
        Vary: a ~ A: 1 ~ a: 1|B: 2 ~ true
        Vary: a ~ A: 1 ~ A: 2 ~ false
        Vary: a ~ A: x ~ A: X ~ false
        Vary: a ~ A: 1 ~ ~ false
        Vary: a ~ A: ~ ~ false
        Vary: a ~ ~ ~ true
        Vary: B|Vary: a ~ A: 1|B: 2 ~ B: 2|A: 1 ~ true
        Vary: a, b ~ A: 1|B: 2 ~ A: 2|B: 1 ~ false
        Vary: a ~ A: 1,2 ~ A: 1|A: 2 ~ true
        Vary: a ~ A: 1,2 ~ A: 2,1 ~ false
        Vary: a ~ A: "1,2" ~ A: "1, 2" ~ false
        Vary: Accept-Language ~ Accept-Language: en, de;q=0.5 ~ Accept-Language: DE ; q=0.5,en;q=1.0 ~ true
        Vary: Accept-Language ~ Accept-Language: en, de;q=0.5 ~ Accept-Language: de, en;q=0.5 ~ false
        Vary: Accept-Language|Content-Language: de ~ Accept-Language: de ~ Accept-Language: de, fr;q=0.9 ~ true
        Vary: Accept-Language|Content-Language: de ~ Accept-Language: de ~ Accept-Language: fr, de;q=0.9 ~ false
        Vary: Accept-Language, a|Content-Language: de ~ Accept-Language: de|A: 1 ~ Accept-Language: de|A: 2 ~ false
        """)
    void matchesRequestsThatMeanTheSame(String response, String first, String second, boolean expected) {
        assertEquals(
                expected, Vary.matches(Stored.response(Stored.PRIVATE, 200, response, first), Stored.headers(second)));
    }
}
