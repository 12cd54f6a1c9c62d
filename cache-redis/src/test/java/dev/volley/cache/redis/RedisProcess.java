package dev.volley.cache.redis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import redis.clients.jedis.Jedis;
import redis.embedded.core.ExecutableProvider;

/** A real redis-server on loopback. */
final class RedisProcess implements AutoCloseable {
    static final String HOST = "127.0.0.1";

    private static final int CLUSTER_BUS_OFFSET = 10_000;
    private static File executable;

    final int port = freePort();
    private final Path folder;
    private final List<String> options;
    private Process process;

    RedisProcess(Path parent, String... options) throws IOException {
        this.folder = Files.createTempDirectory(parent, "redis");
        this.options = List.of(options);
        start();
    }

    /** Returns a port that is free, as is the one that a cluster's bus would take beside it. */
    static int freePort() {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        for (int attempt = 0; ; attempt++) {
            try (ServerSocket first = new ServerSocket(0, 1, loopback);
                    ServerSocket bus = new ServerSocket(first.getLocalPort() - CLUSTER_BUS_OFFSET, 1, loopback)) {
                return bus.getLocalPort();
            } catch (IOException e) {
                if (attempt == 100) {
                    throw new UncheckedIOException(e);
                }
            }
        }
    }

    private static synchronized String executable() throws IOException {
        if (executable == null) {
            executable = ExecutableProvider.newJarResourceProvider().get();
        }
        return executable.getPath();
    }

    void start() throws IOException {
        List<String> command = new ArrayList<>(
                List.of(executable(), "--bind", HOST, "--port", "" + port, "--save", "", "--hz", "100"));
        command.addAll(options);
        Path log = folder.resolve("log");
        process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Fixtures.eventually(() -> !process.isAlive() || Files.readString(log).contains("Ready to accept"));
        if (!process.isAlive()) {
            throw new IOException("Redis did not start: " + Files.readString(log));
        }
    }

    String url() {
        return "redis://" + HOST + ":" + port;
    }

    Jedis admin() {
        return new Jedis(HOST, port, 30_000);
    }

    /** STOP freezes it with its sockets open, and CONT lets it go on. */
    void signal(String name) throws IOException, InterruptedException {
        assertEquals(
                0,
                new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor());
    }

    /** Kills it, and keeps its data for the next start. */
    void saveAndStop() {
        try (Jedis admin = admin()) {
            admin.save();
        }
        close();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
