package dev.volley.it.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One member of a fleet: a JVM of its own that answers each line of its input with one line. */
final class Instance implements AutoCloseable {
    private final Process process;
    private final PrintStream in;
    private final BufferedReader out;

    Instance(Path log, Class<?> main, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx128m",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        process = new ProcessBuilder(command).redirectError(log.toFile()).start();
        in = new PrintStream(process.getOutputStream(), true, UTF_8);
        out = process.inputReader(UTF_8);
    }

    void tell(String line) {
        in.println(line);
    }

    /** Returns its next line, or null if it has ended. */
    String answer() {
        try {
            return out.readLine();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Kills it. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
