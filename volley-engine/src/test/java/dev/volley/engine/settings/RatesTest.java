package dev.volley.engine.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class RatesTest {
    @Test
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void anyNumberOfSpacesIsPassedOverOnce() {
        String spaces = " ".repeat(500_000);
        assertEquals(2.0, Rates.parse("20" + spaces + "/" + spaces + "10s"));
        assertThrows(IllegalArgumentException.class, () -> Rates.parse("20" + spaces + "x"));
        assertThrows(IllegalArgumentException.class, () -> Rates.parse("20/" + spaces + "s\ns"));
    }
}
