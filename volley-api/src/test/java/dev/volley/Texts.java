package dev.volley;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.function.Executable;

/** Seeded, awkward text for property tests. */
final class Texts {
    private static final List<String> PIECES = List.of(
            "a",
            "Z",
            "0",
            "/",
            "//",
            ".",
            "..",
            "%",
            "%2e",
            "%2F",
            "%zz",
            "?",
            "#",
            "&",
            "=",
            "+",
            " ",
            "@",
            ":",
            ";",
            ",",
            "[",
            "]",
            "\\",
            "\"",
            "'",
            "|",
            "{",
            "\r\n",
            "\t",
            "\0",
            "\u007f",
            "\u00e9",
            "\u65e5",
            "\ud83d\ude00");

    private Texts() {}

    static String awkward(Random random) {
        StringBuilder text = new StringBuilder();
        for (int left = random.nextInt(10); left > 0; left--) {
            text.append(PIECES.get(random.nextInt(PIECES.size())));
        }
        return text.toString();
    }

    /** Returns the message of the IllegalArgumentException that the step must throw. */
    static String refusal(Executable step) {
        return assertThrows(IllegalArgumentException.class, step).getMessage();
    }
}
