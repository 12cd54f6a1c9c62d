package dev.volley.it.packaging;

import static org.junit.jupiter.api.Assertions.assertTrue;

/** Checks what a message tells its reader. */
public final class Messages {
    private Messages() {}

    public static void assertMentions(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "No \"" + part + "\" in: " + text);
        }
    }
}
