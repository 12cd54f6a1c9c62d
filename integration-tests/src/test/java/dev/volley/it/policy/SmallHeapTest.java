package dev.volley.it.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs programs in a JVM of their own, which ends at its first OutOfMemoryError. */
@Timeout(300)
class SmallHeapTest {
    @TempDir
    Path folder;

    private List<String> run(Class<?> program, String... arguments) throws Exception {
        List<String> options = List.of("-Xmx24m", "-XX:+ExitOnOutOfMemoryError");
        return JdkTool.java(folder, program, options, arguments)
                .output()
                .lines()
                .toList();
    }

    @Test
    void bodiesLargerThanTheHeapPassEachWayOnEachStack() throws Exception {
        List<String> lines = run(LargeBodies.class, folder.toString(), "25");
        assertEquals(
                4 * 6, lines.stream().filter(line -> line.contains(" intact ")).count(), lines.toString());
    }

    @Test
    void gzipBombsAreRefusedAndTheQueueGoesOn() throws Exception {
        List<String> lines = run(GzipBombs.class);
        for (String stack : PolicyFixture.STACKS) {
            assertTrue(lines.contains(stack + " [LimitError] /after"), lines.toString());
        }
    }
}
