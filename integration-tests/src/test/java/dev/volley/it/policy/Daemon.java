package dev.volley.it.policy;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.volley.it.Await;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A server program of the system, in the foreground, that listens on one port of 127.0.0.1. */
record Daemon(Process process, int port) implements AutoCloseable {
    /** Skips the test if the program is missing, or fails it if the variable CI is set. */
    static Daemon start(Path folder, int port, String program, String... arguments) throws IOException {
        Optional<Path> found = Stream.of(
                        (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
                .map(directory -> Path.of(directory, program))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent() || System.getenv("CI") != null, "This test needs " + program);
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(
                0,
                found.orElseThrow(() -> new AssertionError("This test needs " + program))
                        .toString());
        Path log = folder.resolve(program + ".out");
        Daemon daemon = new Daemon(
                new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start(),
                port);
        try {
            Await.until(() -> daemon.listens() || !daemon.process.isAlive());
            assertTrue(daemon.process.isAlive(), Files.readString(log));
            return daemon;
        } catch (AssertionError e) {
            daemon.close();
            throw e;
        }
    }

    private boolean listens() {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void close() {
        List<ProcessHandle> helpers = process.descendants().toList();
        process.destroyForcibly();
        helpers.forEach(ProcessHandle::destroyForcibly);
        try {
            assertTrue(process.waitFor(30, SECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
