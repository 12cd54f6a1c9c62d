package dev.volley.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** The file of {@code -o}. */
final class OutputFile {
    private OutputFile() {}

    /** Refuses a file that cannot be written before the request is sent, as its answer may come only once. */
    static Path checked(String name) {
        Path file = Path.of(name);
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new Failure("Cannot write " + name + ": it is a directory");
        } else if (!Files.isDirectory(folder)) {
            throw new Failure("Cannot write " + name + ": its directory does not exist");
        } else if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new Failure("Cannot write " + name + ": permission denied");
        }
        return file;
    }

    /** Writes a head and a body as a download does: a regular file is replaced whole or not at all. */
    static void write(Path file, byte[] head, Path body) throws IOException {
        boolean replaces = Files.isRegularFile(file);
        if (!replaces && Files.exists(file)) {
            append(file, head, body);
            return;
        }
        Path target = replaces ? file.toRealPath() : file;
        Path draft = Files.createFile(target.resolveSibling(".volley-" + UUID.randomUUID() + ".part"));
        try {
            if (replaces && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            append(draft, head, body);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void append(Path file, byte[] head, Path body) throws IOException {
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
            out.write(head);
            Files.copy(body, out);
        }
    }
}
