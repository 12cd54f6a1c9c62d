package dev.volley.stack.httpclient5;

import dev.volley.transport.internal.BulkInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.MalformedChunkCodingException;

/** A response's body. It never closes HttpClient's stream, which would read on to the end. */
final class ResponseStream extends BulkInput {
    private final InputStream content;
    private final GuardedInput input;
    private final AbortSwitch abort;

    /** The bytes still to come, or a negative number while that is unknown. */
    private long remaining;

    private boolean failed;

    ResponseStream(HttpEntity entity, GuardedInput input, AbortSwitch abort) throws IOException {
        this.content = entity.getContent();
        this.remaining = entity.getContentLength();
        this.input = input;
        this.abort = abort;
    }

    boolean hasFailed() {
        return failed;
    }

    boolean isComplete() {
        return remaining == 0;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, buffer.length);
        abort.check();
        if (length == 0) {
            return 0;
        } else if (remaining == 0) {
            return -1;
        } else if (failed) {
            throw new IOException("An earlier read of this body failed");
        }
        input.expectContent(length);
        try {
            int read = content.read(buffer, offset, length);
            if (read < 0) {
                // A socket that is closed under a blocked read can look like the end of the body.
                abort.check();
                remaining = 0;
            } else if (remaining > 0) {
                remaining -= read;
            }
            return read;
        } catch (IOException e) {
            failed = true;
            throw e instanceof MalformedChunkCodingException ? Connection.malformed("chunk") : e;
        }
    }
}
