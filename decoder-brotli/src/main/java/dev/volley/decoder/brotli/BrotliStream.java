package dev.volley.decoder.brotli;

import com.aayushatharva.brotli4j.decoder.DecoderJNI;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * Feeds the reference decoder. Brotli4j's own stream waits until it has filled the caller's buffer, which would hold
 * back a body that trickles in. The decoder refuses a window above the 16 MiB of RFC 7932.
 */
final class BrotliStream extends InputStream {
    private static final int INPUT_SIZE = 8192;
    private static final int MOST_OUTPUT = 65_536;

    private final InputStream source;
    private final DecoderJNI.Wrapper decoder = new DecoderJNI.Wrapper(INPUT_SIZE);
    private final byte[] input = new byte[INPUT_SIZE];
    private ByteBuffer output = ByteBuffer.allocate(0);
    private boolean closed;

    BrotliStream(InputStream source) throws IOException {
        this.source = source;
    }

    @Override
    public int read() throws IOException {
        return fill() ? output.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
        Objects.checkFromIndexSize(offset, most, into.length);
        if (most == 0) {
            return 0;
        } else if (!fill()) {
            return -1;
        }
        int count = Math.min(most, output.remaining());
        output.get(into, offset, count);
        return count;
    }

    /** Returns false at the end of the body. */
    private boolean fill() throws IOException {
        if (closed) {
            throw new IOException("the stream is closed");
        }
        while (!output.hasRemaining()) {
            DecoderJNI.Status status = decoder.getStatus();
            if (status == DecoderJNI.Status.ERROR) {
                throw new IOException("it is not valid Brotli, or other data follows its end");
            } else if (decoder.hasOutput()) {
                output = decoder.pull(MOST_OUTPUT);
            } else if (status == DecoderJNI.Status.NEEDS_MORE_INPUT) {
                feed();
            } else if (status != DecoderJNI.Status.DONE) {
                decoder.push(0);
            } else if (source.read() >= 0) {
                throw new IOException("other data follows its end");
            } else {
                return false;
            }
        }
        return true;
    }

    private void feed() throws IOException {
        int count = source.read(input);
        if (count < 0) {
            throw new EOFException("the compressed data ends early");
        }
        decoder.getInputBuffer().clear().put(input, 0, count);
        decoder.push(count);
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            decoder.destroy();
        }
    }
}
