package dev.volley.it.service;

import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.it.RedisServer;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a whole process shows. The assertions are in {@link Programs}, {@link Floods} and {@link Soak}. */
@Execution(ExecutionMode.CONCURRENT)
class OwnJvmTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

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
        // What an observer keeps for each request is its own memory, and would blur the queue's.
        String withoutObserver = Stream.of(CLASS_PATH.split(File.pathSeparator, -1))
                .filter(entry -> !entry.contains("observer-micrometer"))
                .collect(joining(File.pathSeparator));
        runInHeap(
                "256m",
                withoutObserver,
                Floods.class,
                flood,
                scratch.resolve("cache").toString());
    }

    private String run(Class<?> main, String... arguments) throws Exception {
        return runInHeap("72m", CLASS_PATH, main, arguments);
    }

    private String runInHeap(String heap, String classPath, Class<?> main, String... arguments) throws Exception {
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
                classPath,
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
