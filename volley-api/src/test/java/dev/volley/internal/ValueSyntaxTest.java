package dev.volley.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ValueSyntaxTest {
    @Test
    void aValueAsLongAsAFileIsSearchedOnceForItsComment() {
        String value = "a #b".repeat(250_000) + "/c";
        assertFalse(ValueSyntax.hasComment(value));
        assertEquals(value, ValueSyntax.bare(value + " #d"));
        assertEquals("a", ValueSyntax.bare("a # " + value));
    }

    @Test
    void onlyTheFirstFileSchemeIsTakenOffAPath() {
        String rest = "file:".repeat(50_000) + "a";
        assertEquals(Path.of(rest), ValueSyntax.path("file:" + rest));
    }
}
