package dev.volley.benchmarks;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a contestant's JVM hands back: its series, or why they do not count. */
record Outcome(List<Series> series, @Nullable String failure) implements Serializable {
    static Outcome failed(Throwable thrown) {
        Throwable cause = thrown;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return new Outcome(
                List.of(),
                cause instanceof IllegalStateException && cause.getMessage() != null
                        ? cause.getMessage()
                        : cause.toString());
    }

    static Outcome read(Path file) throws IOException {
        try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(file))) {
            return (Outcome) in.readObject();
        } catch (ClassNotFoundException e) {
            throw new IOException(e);
        }
    }

    void write(Path file) throws IOException {
        try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(file))) {
            out.writeObject(this);
        }
    }

    Outcome only(Workload workload) {
        return new Outcome(
                series.stream().filter(each -> each.workload() == workload).toList(), failure);
    }
}
