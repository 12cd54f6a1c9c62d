package dev.volley.cache.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.spi.Cache;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A {@link Remote} in a JVM of its own. */
final class Child implements AutoCloseable {
    private final Process process;
    private final BufferedReader answers;

    Child(Path directory, long maxSize) throws IOException {
        this(List.of(), directory, maxSize, "-XX:TieredStopAtLevel=1");
    }

    /** The wrapper is a command that runs the rest of its arguments. */
    Child(List<String> wrapper, Path directory, long maxSize, String... options) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Xmx64m", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-cp", classPath()));
        command.addAll(List.of(options));
        command.addAll(List.of(Remote.class.getName(), directory.toString(), Long.toString(maxSize)));
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        answers = process.inputReader(UTF_8);
    }

    private static String classPath() throws IOException {
        StringJoiner path = new StringJoiner(File.pathSeparator);
        for (Class<?> type : List.of(Remote.class, DiskBasedCache.class, Cache.class)) {
            try {
                path.add(Path.of(type.getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toURI())
                        .toString());
            } catch (URISyntaxException e) {
                throw new IOException(e);
            }
        }
        return path.toString();
    }

    void send(String command) throws IOException {
        process.getOutputStream().write((command + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    String answer() throws IOException {
        StringBuilder other = new StringBuilder();
        for (String line = answers.readLine(); line != null; line = answers.readLine()) {
            if (line.startsWith("= ")) {
                return line.substring(2);
            }
            other.append(line).append('\n');
        }
        throw new AssertionError("The child ended without an answer:\n" + other);
    }

    String ask(String command) throws IOException {
        send(command);
        return answer();
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Lets its main method return, and gives its exit status. */
    int finish() throws IOException, InterruptedException {
        process.getOutputStream().close();
        return process.waitFor();
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
