package dev.volley.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class WildcardsTest {
    @Test
    void aStarStandsForAnyTextAsInARegularExpression() {
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            String pattern = word(random, "ab*");
            String text = word(random, "ab");
            assertEquals(
                    text.matches(pattern.replace("*", ".*")), Wildcards.matches(pattern, text), pattern + " " + text);
        }
    }

    private static String word(Random random, String letters) {
        StringBuilder word = new StringBuilder();
        random.ints(random.nextInt(7), 0, letters.length()).forEach(at -> word.append(letters.charAt(at)));
        return word.toString();
    }
}
