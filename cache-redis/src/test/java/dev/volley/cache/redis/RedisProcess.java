package dev.volley.cache.redis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.sync.RedisCommands;
import io.lettuce.core.codec.ByteArrayCodec;
import io.lettuce.core.codec.RedisCodec;
import io.lettuce.core.codec.StringCodec;
import io.lettuce.core.sentinel.api.sync.RedisSentinelCommands;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A real redis-server or redis-sentinel on loopback. */
final class RedisProcess implements AutoCloseable {
    static final String HOST = "127.0.0.1";

    private static final int CLUSTER_BUS_OFFSET = 10_000;
    private static final RedisClient ADMIN = RedisClient.create();

    static {
        ADMIN.setOptions(ClientOptions.builder().autoReconnect(false).build());
    }

    final int port;
    private final String host;
    private final Path folder;
    private final List<String> command = new ArrayList<>();
    private Process process;
    private StatefulRedisConnection<String, String> admin;

    RedisProcess(Path parent, String... options) throws IOException {
        this(parent, HOST, freePort(), options);
    }

    RedisProcess(Path parent, String host, int port, String... options) throws IOException {
        this(
                parent,
                host,
                port,
                List.of(program("redis-server"), "--save", "", "--hz", "100", "--repl-diskless-sync-delay", "0"),
                options);
    }

    private RedisProcess(Path parent, String host, int port, List<String> program, String... options)
            throws IOException {
        this.folder = Files.createTempDirectory(parent, "redis");
        this.host = host;
        this.port = port;
        command.addAll(program);
        command.addAll(List.of("--bind", host, "--port", "" + port));
        command.addAll(List.of(options));
        start();
    }

    static RedisProcess sentinel(Path parent, String configuration) throws IOException {
        Path file = Files.writeString(Files.createTempFile(parent, "sentinel", ".conf"), configuration);
        return new RedisProcess(parent, HOST, freePort(), List.of(program("redis-sentinel"), file.toString()));
    }

    /** Skips the test if the program is missing, or under CI fails it. */
    static String program(String name) {
        boolean found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
        String missing = name + " is not on the PATH; scripts/test installs it";
        assertTrue(found || System.getenv("CI") == null, missing);
        if (!found) {
            System.err.println("Skipping a test: " + missing);
        }
        assumeTrue(found, missing);
        return name;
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

    void start() throws IOException {
        Path log = folder.resolve("log");
        process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Fixtures.eventually(
                () -> !process.isAlive() || Files.readString(log).matches("(?s).*(Ready to accept|\\+monitor).*"));
        if (!process.isAlive()) {
            throw new IOException("Redis did not start: " + Files.readString(log));
        }
    }

    String url() {
        return "redis://" + host + ":" + port;
    }

    RedisCommands<String, String> admin() {
        if (admin == null || !admin.isOpen()) {
            admin = ADMIN.connect(RedisURI.create(host, port));
        }
        return admin.sync();
    }

    /** Returns a new connection whose values are bytes. */
    StatefulRedisConnection<String, byte[]> binary() {
        return ADMIN.connect(RedisCodec.of(StringCodec.UTF8, ByteArrayCodec.INSTANCE), RedisURI.create(host, port));
    }

    RedisSentinelCommands<String, String> asSentinel(String password) {
        return ADMIN.connectSentinel(RedisURI.create("redis://:" + password + "@" + host + ":" + port))
                .sync();
    }

    /** Makes it a replica, and waits until it has the primary's data. */
    void follow(RedisProcess primary) {
        admin().replicaof(primary.host, primary.port);
        awaitReplication();
    }

    void awaitReplication() {
        Fixtures.eventually(() -> admin().info("replication").contains("master_link_status:up"));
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
        admin().save();
        close();
    }

    @Override
    public void close() {
        if (admin != null) {
            admin.close();
            admin = null;
        }
        process.destroyForcibly().onExit().join();
    }
}
