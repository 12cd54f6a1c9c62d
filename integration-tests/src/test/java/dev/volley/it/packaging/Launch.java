package dev.volley.it.packaging;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A JVM to start, whose working directory and home are one folder, and which inherits no setting. */
public final class Launch {
    /** How a process ended. */
    public record Ended(int status, List<String> out, String err) {
        /** Returns the output of a run that succeeded with nothing on standard error. */
        public List<String> quietly() {
            // The two lines of this warning tell of the machine's load, and not of the application.
            assertEquals("", err.replaceAll("(?m)^.*\\R.*: Slow request: .*\\R", ""));
            assertEquals(0, status);
            return out;
        }
    }

    private final Path home;
    private final List<String> options = new ArrayList<>();
    private final Map<String, String> environment = new HashMap<>();
    private Path runtime = Path.of(System.getProperty("java.home"));

    public Launch(Path home, String... options) {
        this.home = home;
        this.options.addAll(List.of(options));
    }

    public Launch env(String name, Object value) {
        environment.put(name, value.toString());
        return this;
    }

    Launch option(String option) {
        options.add(0, option);
        return this;
    }

    Launch on(Path image) {
        runtime = image;
        return this;
    }

    public Ended run(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                runtime.resolve("bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Duser.home=" + home));
        command.addAll(options);
        command.addAll(List.of(arguments));
        Path out = Files.createTempFile(home, "out", ".txt");
        Path err = Files.createTempFile(home, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.matches("VOLLEY_.*|.*JAVA.*_OPTIONS|XDG_CACHE_HOME|LOCALAPPDATA"));
        builder.environment().put("HOME", home.toString());
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            assertTrue(process.waitFor(120, SECONDS), () -> "It did not end: " + command);
        } finally {
            process.destroyForcibly();
        }
        return new Ended(process.exitValue(), Files.readAllLines(out), Files.readString(err));
    }
}
