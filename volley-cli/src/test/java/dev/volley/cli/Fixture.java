package dev.volley.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;

/** A server, a folder, and a way to run the command in this JVM with a cache of its own. */
abstract class Fixture {
    @AutoClose
    final Site site = new Site();

    @TempDir
    Path folder;

    @TempDir
    Path cache;

    byte[] stdin = new byte[0];

    final Run volley(String... args) {
        return volleyInto(new ByteArrayOutputStream(), args);
    }

    final Run volleyInto(OutputStream stdout, String... args) {
        Stream<String> isolation = Stream.of("--set", "volley.cache.disk.dir=" + cache, "--set", "volley.proxy=none");
        return Run.inProcess(
                stdin, stdout, Stream.concat(isolation, Stream.of(args)).toArray(String[]::new));
    }

    static List<String> namesIn(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }
}
