package dev.volley.stack.httpclient5;

import dev.volley.transport.internal.ChannelSocket;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.hc.core5.http.io.entity.AbstractHttpEntity;

/** A request's body. If its source fails, the socket is closed before HttpClient can write a last chunk. */
final class Upload extends AbstractHttpEntity {
    private static final int MAX_BUFFER = 32 * 1024;

    private final InputStream source;
    private final long length;
    private final ChannelSocket wire;
    private boolean sourceFailed;

    Upload(InputStream source, long length, ChannelSocket wire) {
        super((String) null, null, length < 0);
        this.source = source;
        this.length = length;
        this.wire = wire;
    }

    /** Returns whether a failure came from the body and not from the connection. */
    boolean sourceFailed() {
        return sourceFailed;
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        byte[] buffer = new byte[length < 0 || length >= MAX_BUFFER ? MAX_BUFFER : (int) length + 1];
        long total = 0;
        for (int read; (read = read(buffer, total)) >= 0; total += read) {
            out.write(buffer, 0, read);
            if (length < 0) {
                // Such a body is often produced as it goes, and the server should not wait for a full buffer.
                out.flush();
            }
        }
    }

    private int read(byte[] buffer, long total) throws IOException {
        sourceFailed = true;
        try {
            int read = source.read(buffer);
            if (length >= 0 && (read < 0 ? total < length : total + read > length)) {
                throw new IOException("The request body does not have the " + length + " bytes that it states");
            }
            sourceFailed = false;
            return read;
        } finally {
            if (sourceFailed) {
                wire.close();
            }
        }
    }

    @Override
    public long getContentLength() {
        return length;
    }

    @Override
    public InputStream getContent() {
        return source;
    }

    @Override
    public boolean isStreaming() {
        return true;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
