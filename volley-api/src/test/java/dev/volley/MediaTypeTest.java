package dev.volley;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MediaTypeTest {
    @Test
    void typeAndSubtypeAreLowerCaseAndBare() {
        MediaType type = MediaType.parse(" Application/Problem+JSON ; q=1").orElseThrow();
        assertEquals("application", type.type());
        assertEquals("problem+json", type.subtype());
        assertEquals("application/problem+json", type.toString());
        assertEquals("a/b", MediaType.parse("a/b, a/b").orElseThrow().toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a/b;charset=latin1",
                "a/b; CharSet = \"ISO-8859-1\"",
                "a/b; charset='latin1'",
                "a/b;; x; charset=latin1;",
                "a/b; charset=latin1, a/b",
                "a/b; xcharset=utf-8; charset=latin1",
                "a/b; x=\";charset=utf-8\"; charset=latin1",
                "a/b; x=\"\\\";charset=utf-8;\"; charset=latin1",
                "a/b; charset=\"lat\\in1\""
            })
    void theCharsetIsFoundHoweverItIsWritten(String text) {
        assertEquals(
                Optional.of(ISO_8859_1), MediaType.parse(text).orElseThrow().charset());
    }

    @ParameterizedTest
    @ValueSource(strings = {"a/b", "a/b; charset=", "a/b; charset=none-such", "a/b; charset=\"?\""})
    void aMissingOrUnknownCharsetIsEmpty(String text) {
        assertEquals(Optional.empty(), MediaType.parse(text).orElseThrow().charset());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "json", "/json", "text/", "a/b/c", "a b/c", "; charset=a/b"})
    void textWithoutATypeAndSubtypeIsNoMediaType(String text) {
        assertEquals(Optional.empty(), MediaType.parse(text));
    }

    @Test
    void noQuotedParameterHidesTheCharsetHoweverLong() {
        Random random = new Random(8);
        for (int i = 0; i < 2000; i++) {
            String value = i == 0 ? "a\"".repeat(50_000) : Texts.awkward(random) + ";charset=utf-8;";
            String quoted = value.replace("\\", "\\\\").replace("\"", "\\\"");
            assertEquals(
                    Optional.of(ISO_8859_1),
                    MediaType.parse("a/b; x=\"" + quoted + "\"; charset=latin1").flatMap(MediaType::charset));
        }
    }
}
