package dev.volley.stack.okhttp;

import java.io.IOException;
import java.io.InputStream;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;

/** A request's open body. It remembers a failure of its source, which must reach the caller unchanged. */
final class Upload extends RequestBody {
    private static final int MAX_BUFFER = 32 * 1024;

    private final InputStream source;
    private final long length;
    private @Nullable IOException sourceFailure;

    Upload(InputStream source, long length) {
        this.source = source;
        this.length = length;
    }

    boolean caused(IOException failure) {
        return failure.equals(sourceFailure);
    }

    @Override
    public void writeTo(BufferedSink sink) throws IOException {
        byte[] buffer = new byte[(int) (length < 0 ? MAX_BUFFER : Math.max(1, Math.min(length, MAX_BUFFER)))];
        while (true) {
            int count;
            try {
                count = source.read(buffer);
            } catch (IOException e) {
                sourceFailure = e;
                throw e;
            }
            if (count < 0) {
                return;
            }
            sink.write(buffer, 0, count);
            if (length < 0) {
                // The body may be produced as it goes, so the server gets each piece at once.
                sink.flush();
            }
        }
    }

    @Override
    public @Nullable MediaType contentType() {
        return null;
    }

    @Override
    public long contentLength() {
        return length;
    }

    @Override
    public boolean isOneShot() {
        return true;
    }
}
