package dev.volley.it.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

class LayeringTest {
    /** As the architecture page lists them: each may use only those after it. */
    private static final List<String> LAYERS = List.of("", ".discovery", ".queue", ".settings", ".caching", ".support");

    @Test
    void theEnginesPackagesHaveNoCycle() {
        StringWriter report = new StringWriter();
        PrintWriter out = new PrintWriter(report, true);
        int status = ToolProvider.findFirst("jdeps")
                .orElseThrow()
                .run(
                        out,
                        out,
                        "-verbose:package",
                        "--module-path",
                        "../volley-api/target/classes",
                        "--ignore-missing-deps",
                        "../volley-engine/target/classes");
        assertEquals(0, status, report.toString());
        Matcher use = Pattern.compile("dev\\.volley\\.engine(\\S*) +-> dev\\.volley\\.engine(\\S*)")
                .matcher(report.toString());
        int uses = 0;
        for (; use.find(); uses++) {
            assertTrue(LAYERS.indexOf(use.group(1)) < LAYERS.indexOf(use.group(2)), use.group());
        }
        assertTrue(uses > 0, report.toString());
    }
}
