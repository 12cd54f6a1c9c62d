package dev.volley.it.policy;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A running program of the JDK that runs the tests. */
record JdkTool(Process process, Path log) {
    static JdkTool start(Path folder, String tool, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, Path.of(System.getProperty("java.home"), "bin", tool).toString());
        Path log = Files.createTempFile(folder, tool, ".log");
        return new JdkTool(
                new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start(),
                log);
    }

    /** Starts a class of these tests. */
    static JdkTool java(Path folder, Class<?> program, List<String> options, String... arguments) throws IOException {
        List<String> line = new ArrayList<>(options);
        line.addAll(
                List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), program.getName()));
        line.addAll(List.of(arguments));
        return start(folder, "java", line.toArray(String[]::new));
    }

    /** Waits for its successful end, and returns what it printed. */
    String output() throws IOException, InterruptedException {
        try {
            assertTrue(process.waitFor(5, MINUTES), "it has not ended");
            assertEquals(0, process.exitValue(), Files.readString(log));
            return Files.readString(log);
        } finally {
            process.destroyForcibly();
        }
    }
}
