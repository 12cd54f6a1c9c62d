package dev.volley;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HeadersTest {
    @Test
    void namesIgnoreCaseWhileRepeatsKeepTheirOrderAndCommas() {
        Headers headers = Headers.of("Link", " a, b\t", "Age", "1", "LINK", "c");
        assertEquals(List.of("a, b", "c"), headers.all("link"));
        assertEquals(Optional.of("a, b"), headers.first("lInK"));
        assertEquals(Optional.empty(), headers.first("Lin"));
        assertEquals("LINK", headers.name(2));
        assertThrows(IndexOutOfBoundsException.class, () -> headers.value(3));
    }

    @Test
    void theyCannotBeChangedFromOutside() {
        String[] pairs = {"A", "1"};
        Headers headers = Headers.of(pairs);
        pairs[1] = "2";
        assertEquals(List.of("1"), headers.all("A"));
        assertThrows(UnsupportedOperationException.class, () -> headers.all("A").clear());
    }

    @Test
    void aNameWithoutAValueIsRefused() {
        Texts.refusal(() -> Headers.of("A"));
        assertThrows(NullPointerException.class, () -> Headers.of("A", null));
    }

    @Test
    void equalityIgnoresOnlyTheCaseOfNames() {
        Headers headers = Headers.of("A", "x", "B", "y");
        assertEquals(headers, Headers.of("a", "x", "b", "y"));
        assertEquals(headers.hashCode(), Headers.of("a", "x", "b", "y").hashCode());
        assertNotEquals(headers, Headers.of("A", "X", "B", "y"));
        assertNotEquals(headers, Headers.of("B", "y", "A", "x"));
    }

    @Test
    void aLogShowsOnlyPrintableNames() {
        assertEquals(
                "Headers[Cookie, a\\u000ab]",
                Headers.of("Cookie", "secret", "a\nb", "").toString());
    }

    @Test
    void aSeededRunOfEditsAgreesWithAList() {
        Random random = new Random(5);
        Headers headers = Headers.of();
        List<String> model = new ArrayList<>();
        for (int step = 0; step < 3000; step++) {
            String name = String.valueOf("aAbBcCdD".charAt(random.nextInt(8)));
            String value = String.valueOf(step);
            int edit = random.nextInt(7);
            if (edit < 3) {
                model.removeIf(line -> line.substring(0, 1).equalsIgnoreCase(name));
            }
            if (edit > 0) {
                model.add(name + value);
            }
            headers = switch (edit) {
                case 0 -> headers.without(name);
                case 1 -> headers.with(name, value);
                case 2 -> headers.with(Headers.of(name, value));
                default -> headers.plus(name, value);
            };
            List<String> lines = new ArrayList<>();
            headers.forEach((n, v) -> lines.add(n + v));
            assertEquals(model, lines);
            assertEquals(edit > 0, headers.contains(name));
        }
    }
}
