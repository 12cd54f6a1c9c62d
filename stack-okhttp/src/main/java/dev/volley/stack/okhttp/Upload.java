package dev.volley.stack.okhttp;

import dev.volley.Body;
import dev.volley.transport.internal.Threads;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;

/** A request's body, over all calls of one exchange. It remembers a failure of its source, for the caller to get. */
final class Upload extends RequestBody implements AutoCloseable {
    private static final int MAX_BUFFER = 32 * 1024;

    /**
     * How much of a one-time body is kept for resending. A server refuses a stream before it extends the stream's
     * initial flow-control window, which is usually no larger than this.
     */
    private static final int MAX_REWIND = 128 * 1024;

    private final @Nullable Body body;
    private @Nullable InputStream source;
    private boolean rewindable;
    private long taken;
    private @Nullable IOException sourceFailure;

    /** Makes an upload, which is empty if there is no body. */
    Upload(@Nullable Body body) {
        this.body = body;
    }

    /** Starts to keep the first bytes, so that even a one-time body can be sent again after a refused HTTP/2 stream. */
    void keepBeginning() {
        rewindable = true;
    }

    boolean canWriteAgain() {
        return body == null || canRewind() || body.canOpen();
    }

    private boolean canRewind() {
        return source instanceof Rewindable && taken < MAX_REWIND;
    }

    boolean caused(IOException failure) {
        return failure.equals(sourceFailure);
    }

    @Override
    public void writeTo(BufferedSink sink) throws IOException {
        if (body == null) {
            return;
        }
        long length = body.length();
        InputStream in = fromStart(body);
        byte[] buffer = new byte[(int) (length < 0 ? MAX_BUFFER : Math.max(1, Math.min(length, MAX_BUFFER)))];
        for (int count; (count = read(in, buffer)) >= 0; ) {
            taken += count;
            sink.write(buffer, 0, count);
            if (length < 0) {
                // The body may be produced as it goes, so the server gets each piece at once.
                sink.flush();
            }
        }
    }

    private InputStream fromStart(Body content) throws IOException {
        try {
            InputStream in = source;
            if (in != null && canRewind()) {
                in.reset();
            } else {
                close();
                in = rewindable ? new Rewindable(content.open(), content.length()) : content.open();
                source = in;
            }
            taken = 0;
            return in;
        } catch (IOException e) {
            sourceFailure = e;
            throw e;
        }
    }

    private int read(InputStream in, byte[] buffer) throws IOException {
        try {
            return in.read(buffer);
        } catch (IOException e) {
            sourceFailure = e;
            throw e;
        }
    }

    @Override
    public @Nullable MediaType contentType() {
        return null;
    }

    @Override
    public long contentLength() {
        return body == null ? 0 : body.length();
    }

    /** Only a wrapped client asks: its interceptors before they read the body, and OkHttp before it sends it again. */
    @Override
    public boolean isOneShot() {
        return body != null && !body.isRepeatable() && !canRewind();
    }

    @Override
    public void close() {
        Threads.closeQuietly(source);
        source = null;
    }

    private static final class Rewindable extends BufferedInputStream {
        Rewindable(InputStream in, long length) {
            super(in, (int) (length < 0 ? MAX_BUFFER : Math.min(length + 1, MAX_BUFFER)));
            mark(MAX_REWIND);
        }
    }
}
