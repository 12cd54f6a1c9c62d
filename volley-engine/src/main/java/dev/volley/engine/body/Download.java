package dev.volley.engine.body;

import static java.util.Objects.requireNonNull;

import dev.volley.VolleyError;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Streams one body to a request's file or output stream. It keeps failures to write apart from failures of the network.
 */
public final class Download {
    private static final int BUFFER_BYTES = 64 << 10;

    /** Wraps a failure to read, so that the catch blocks for failures to write do not catch it. */
    private static final class ReadFailure extends RuntimeException {
        private static final long serialVersionUID = 1;

        ReadFailure(IOException cause) {
            super(cause);
        }
    }

    private final BooleanSupplier wanted;
    private final BooleanSupplier commit;
    private boolean irreversible;
    private @Nullable Path temporary;

    /**
     * Prepares a download.
     *
     * @param wanted whether the request still runs
     * @param commit asked just before a file is replaced, which happens only if it agrees
     */
    public Download(BooleanSupplier wanted, BooleanSupplier commit) {
        this.wanted = wanted;
        this.commit = commit;
    }

    /** Returns whether bytes have gone where they cannot be taken back, so that a retry would repeat them. */
    public boolean isIrreversible() {
        return irreversible;
    }

    public void save(InputStream in, Object destination) throws IOException {
        try {
            if (destination instanceof Path file) {
                toFile(in, file);
            } else {
                toStream(in, (OutputStream) destination);
            }
        } catch (ReadFailure e) {
            throw (IOException) requireNonNull(e.getCause());
        } catch (IOException e) {
            String where = destination instanceof Path ? destination.toString() : "the stream";
            throw new VolleyError("cannot write to " + where + ": " + e, null, e);
        }
    }

    /** Removes the temporary file of a request that has ended. Any thread may call it. */
    public synchronized void discard() {
        if (temporary != null) {
            try {
                Files.deleteIfExists(temporary);
            } catch (IOException stillOpen) {
                // Some systems keep an open file. The thread that writes it tries again once it is closed.
            }
        }
    }

    private synchronized FileChannel create(Path part) throws IOException {
        if (!wanted.getAsBoolean()) {
            throw new InterruptedIOException("the request has ended");
        }
        temporary = part;
        return FileChannel.open(part, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    private void toStream(InputStream in, OutputStream out) throws IOException {
        copy(in, out, true);
        out.flush();
    }

    private void toFile(InputStream in, Path named) throws IOException {
        boolean exists = Files.exists(named);
        if (exists && !Files.isRegularFile(named)) {
            // A device or a pipe must be written to, not replaced.
            try (OutputStream out = Files.newOutputStream(named)) {
                toStream(in, out);
            }
            return;
        }
        Path file = exists ? named.toRealPath() : named.toAbsolutePath();
        Path part = file.resolveSibling(".volley-" + UUID.randomUUID() + ".part");
        try {
            try (FileChannel out = create(part)) {
                if (exists && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(part, Files.getPosixFilePermissions(file));
                }
                copy(in, Channels.newOutputStream(out), false);
                // Without this, a power cut could leave the file with neither the old content nor the new.
                out.force(false);
            }
            if (commit.getAsBoolean()) {
                Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            Files.deleteIfExists(part);
        }
    }

    private void copy(InputStream in, OutputStream out, boolean direct) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        for (int count = read(in, buffer); count >= 0; count = read(in, buffer)) {
            irreversible |= direct;
            out.write(buffer, 0, count);
        }
    }

    private int read(InputStream in, byte[] buffer) {
        try {
            int count = in.read(buffer);
            if (!wanted.getAsBoolean()) {
                throw new InterruptedIOException("the request has ended");
            }
            return count;
        } catch (IOException e) {
            throw new ReadFailure(e);
        }
    }
}
