package dev.volley.stack.httpclient5;

import dev.volley.transport.internal.BulkInput;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;

/**
 * Guards a socket's input against two weaknesses of HttpClient's parsers. They accept the end of the stream as the end
 * of the headers or trailers, and they limit only the length of single lines. This class turns an early end into an
 * error, and limits the bytes that each step may read.
 */
final class GuardedInput extends BulkInput {
    /** For a response's head with its interim responses, and for a chunk's header or the trailers. */
    private static final int MAX_HEAD_BYTES = 256 * 1024;

    /** A channel reads through a native buffer of the size asked for, and the thread keeps that buffer. */
    private static final int MAX_READ = 64 * 1024;

    private final InputStream in;
    private long allowance;
    private boolean begun;
    private boolean mayEnd;

    GuardedInput(InputStream in) {
        this.in = in;
    }

    void expectResponse() {
        begun = false;
        expectContent(0);
    }

    /** Allows this much content, and the framing around it. */
    void expectContent(int length) {
        allowance = (long) MAX_HEAD_BYTES + length;
    }

    /** For a body that has no length and ends with the connection. */
    void allowEnd() {
        mayEnd = true;
    }

    boolean mayEnd() {
        return mayEnd;
    }

    /** Returns whether a byte of the current response has arrived. */
    boolean hasBegun() {
        return begun;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (allowance <= 0) {
            throw new ProtocolException("The response has more than " + MAX_HEAD_BYTES + " bytes of headers");
        }
        int read = in.read(buffer, offset, (int) Math.min(Math.min(length, MAX_READ), allowance));
        if (read >= 0) {
            begun = true;
            allowance -= read;
        } else if (!mayEnd) {
            throw new EOFException(
                    "The server closed the connection " + (begun ? "inside its response" : "without a response"));
        }
        return read;
    }

    @Override
    public int available() throws IOException {
        return in.available();
    }
}
