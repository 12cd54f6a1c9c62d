package dev.volley.it;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** The machine's redis-server, on loopback and without persistence. */
public final class RedisServer implements AutoCloseable {
    public final int port = freePort();

    private final Path folder;
    private final List<String> command = new ArrayList<>();
    private Process process;

    /** Starts a server whose files lie below the folder, and whose configuration has these lines. */
    public RedisServer(Path parent, String... configuration) throws IOException {
        assumeInstalled();
        folder = Files.createTempDirectory(parent, "redis");
        Path file = Files.write(folder.resolve("redis.conf"), List.of(configuration));
        boolean sentinel = Stream.of(configuration).anyMatch(line -> line.startsWith("sentinel "));
        command.addAll(
                sentinel
                        ? List.of("redis-sentinel", file.toString())
                        : List.of("redis-server", file.toString(), "--save", ""));
        command.addAll(List.of("--bind", "127.0.0.1", "--port", "" + port));
        start();
    }

    /** Skips the test if redis-server is missing, or under CI fails it. */
    public static void assumeInstalled() {
        boolean found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, "redis-server")));
        String missing = "redis-server is not on the PATH; scripts/test installs it";
        assertTrue(found || System.getenv("CI") == null, missing);
        if (!found) {
            System.err.println("Skipping a test: " + missing);
        }
        assumeTrue(found, missing);
    }

    /** Returns a port that is free now. */
    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts it, which after {@link #close} is a restart on the same port. */
    public void start() throws IOException {
        Path log = folder.resolve("log");
        process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
        while (!Files.readString(log).matches("(?s).*(Ready to accept|\\+monitor).*")) {
            if (!process.isAlive() || System.nanoTime() - deadline > 0) {
                close();
                throw new IOException("Redis did not start: " + Files.readString(log));
            }
            LockSupport.parkNanos(2_000_000);
        }
    }

    public String url() {
        return "redis://127.0.0.1:" + port;
    }

    /** Kills it. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
