package dev.volley.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The temporary folder and the processes of a run, which all go when this JVM exits or is interrupted. */
final class Workspace {
    private final Path folder = Files.createTempDirectory("volley-benchmarks-");
    private final List<Process> started = new ArrayList<>();
    private boolean ended;

    Workspace() throws IOException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::end));
    }

    Path resolve(String name) {
        return folder.resolve(name);
    }

    String fileSystem() throws IOException {
        return Files.getFileStore(folder).type();
    }

    synchronized Process start(ProcessBuilder builder) throws IOException {
        if (ended) {
            throw new IOException("The run is interrupted");
        }
        Process process = builder.start();
        started.add(process);
        return process;
    }

    synchronized void delete(Path tree) throws IOException {
        if (Files.exists(tree)) {
            try (Stream<Path> paths = Files.walk(tree)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    private synchronized void end() {
        ended = true;
        for (Process process : started) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
        }
        try {
            delete(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
