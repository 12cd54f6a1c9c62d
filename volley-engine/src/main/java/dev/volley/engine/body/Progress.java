package dev.volley.engine.body;

import dev.volley.Body;
import dev.volley.ProgressListener;
import dev.volley.engine.support.Log;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A stream that reports how much of it has been read. A listener that throws is logged and not called again. */
public final class Progress extends FilterInputStream {
    private final BooleanSupplier ended;
    private final long total;
    private final Log log;
    private @Nullable ProgressListener listener;
    private long transferred;

    private Progress(InputStream in, long total, ProgressListener listener, BooleanSupplier ended, Log log) {
        super(in);
        this.ended = ended;
        this.total = total;
        this.listener = listener;
        this.log = log;
    }

    public static InputStream of(
            InputStream in, long total, @Nullable ProgressListener listener, BooleanSupplier ended, Log log) {
        return listener == null ? in : new Progress(in, total, listener, ended, log);
    }

    public static Body of(Body body, ProgressListener listener, BooleanSupplier ended, Log log) {
        // The request has its Content-Type header by now.
        String type = body.contentType().orElse("application/octet-stream");
        return Body.stream(() -> of(body.open(), body.length(), listener, ended, log), body.length(), type);
    }

    @Override
    public int read() throws IOException {
        int value = in.read();
        report(value < 0 ? 0 : 1);
        return value;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        report(count);
        return count;
    }

    private void report(int count) {
        if (count > 0 && listener != null && !ended.getAsBoolean()) {
            transferred += count;
            try {
                listener.onProgress(transferred, total);
            } catch (RuntimeException e) {
                listener = null;
                log.warn("A progress listener failed", e);
            }
        }
    }
}
