package dev.volley.cli;

import dev.volley.ProviderReport;
import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Owns a command's queue and its temporary folder, and leaves nothing of either behind, even after Ctrl-C. */
final class Session implements AutoCloseable {
    /** Offers the command's defaults as a {@code volley.properties}, so that any setting of the user's wins. */
    private static final class Defaults extends ClassLoader {
        Defaults() {
            super(null);
        }

        @Override
        protected @Nullable URL findResource(String name) {
            return name.equals("volley.properties") ? Session.class.getResource("defaults.properties") : null;
        }
    }

    private final Thread hook = new Thread(this::interrupt, "volley-exit");
    private @Nullable RequestQueue queue;
    private @Nullable Path scratch;
    private boolean interrupted;

    Session() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Builds the session's one queue. */
    synchronized RequestQueue open(Map<String, String> settings) {
        checkNotInterrupted();
        Volley.Builder builder = Volley.builder().addClassLoader(new Defaults());
        settings.forEach(builder::set);
        queue = builder.build();
        return queue;
    }

    /** Returns the name of the provider that a queue uses in a role that has at most one. */
    static Optional<String> chosen(RequestQueue queue, String role) {
        return queue.providers().stream()
                .filter(report -> report.chosen() && report.role().equals(role))
                .map(ProviderReport::name)
                .findFirst();
    }

    /** Returns a folder that only this user can read. */
    synchronized Path scratch() {
        checkNotInterrupted();
        try {
            if (scratch == null) {
                scratch = Files.createTempDirectory("volley-");
            }
            return scratch;
        } catch (IOException e) {
            throw new Failure(
                    "Cannot make a folder in " + System.getProperty("java.io.tmpdir") + ": " + Failure.reason(e));
        }
    }

    /** Throws if the JVM is exiting, when the faults that follow are not worth a message. */
    synchronized void checkNotInterrupted() {
        if (interrupted) {
            throw new CancellationException();
        }
    }

    /** Cancels whatever is unfinished, so that closing does not wait for it. */
    synchronized void abandon() {
        if (queue != null) {
            queue.cancelAll(request -> true);
        }
    }

    private synchronized void interrupt() {
        interrupted = true;
        abandon();
        release();
    }

    @Override
    public void close() {
        release();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // The hook is running, and finds nothing left to do.
        }
    }

    private synchronized void release() {
        if (queue != null) {
            queue.close();
        }
        Path folder = scratch;
        scratch = null;
        if (folder != null) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            } catch (IOException | UncheckedIOException e) {
                System.getLogger("dev.volley.cli").log(System.Logger.Level.WARNING, "Cannot remove " + folder, e);
            }
        }
    }
}
