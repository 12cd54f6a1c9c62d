package dev.volley.it.service;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.it.RedisServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a whole process shows. The assertions are in {@link Programs}, {@link Floods} and {@link Soak}. */
@Execution(ExecutionMode.CONCURRENT)
class OwnJvmTest {
    @TempDir
    Path scratch;

    @Test
    void aBurstOfLargeResponsesWaitsRatherThanExhaustsASmallHeap() throws Exception {
        run(Programs.class, "burst");
    }

    @Test
    void aForgottenQueueLetsTheJvmEnd() throws Exception {
        run(Programs.class, "forget");
    }

    @Test
    void threadsAreNamedStartOnDemandAndRetireWhenIdle() throws Exception {
        run(Programs.class, "retire");
    }

    @Test
    void aThousandQueuesLeaveNoThreadSocketFileOrMemory() throws Exception {
        run(Programs.class, "thousand", scratch.resolve("cache").toString());
    }

    @Test
    void aShortSoakFindsNoFault() throws Exception {
        RedisServer.assumeInstalled();
        String output = run(Soak.class, "4000", "1", scratch.toString());
        assertTrue(output.contains("4000 requests:") && output.contains(" 0 faults"), output);
    }

    @ParameterizedTest
    @ValueSource(strings = {"merged", "small", "stored", "stale", "events"})
    void whatPilesUpInTheQueueIsBoundedAndShownByTheGauge(String flood) throws Exception {
        runInHeap("256m", Floods.class, flood, scratch.resolve("cache").toString());
    }

    private String run(Class<?> main, String... arguments) throws Exception {
        return runInHeap("72m", main, arguments);
    }

    private String runInHeap(String heap, Class<?> main, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:+UseSerialGC",
                "-XX:MarkSweepDeadRatio=0",
                "-XX:TieredStopAtLevel=1",
                "-XX:+ExitOnOutOfMemoryError",
                "-Djava.io.tmpdir=" + scratch,
                "-Dvolley.cache.disk.dir=" + scratch.resolve("cache"),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        Path log = scratch.resolve("output");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            boolean ended = process.waitFor(5, MINUTES);
            String output = Files.readString(log);
            assertTrue(ended, output);
            assertEquals(0, process.exitValue(), output);
            return output;
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }
}
