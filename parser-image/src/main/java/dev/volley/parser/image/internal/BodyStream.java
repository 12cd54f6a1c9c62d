package dev.volley.parser.image.internal;

import dev.volley.Body;
import dev.volley.NetworkResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import javax.imageio.IIOException;
import javax.imageio.stream.ImageInputStreamImpl;

/** A body as a stream that can seek. ImageIO's own streams would copy it, to memory or to a temporary file. */
final class BodyStream extends ImageInputStreamImpl {
    private static final int WEBP_LOOKAHEAD = 16;

    private static final byte[] JPEG_END = {(byte) 0xFF, (byte) 0xD9};

    private final Body.Source body;
    private final int size;
    private final byte[] padding;
    private final boolean forWebp;
    private final byte[] window = new byte[4096];
    private long windowStart;
    private long windowEnd;
    private boolean ignoreSeek;

    private BodyStream(Body.Source body, int size, byte[] padding, boolean forWebp) {
        this.body = body;
        this.size = size;
        this.padding = padding;
        this.forWebp = forWebp;
    }

    static BodyStream of(NetworkResponse response) {
        return new BodyStream(response::stream, response.size(), new byte[0], false);
    }

    /** Supplies the final marker that the file lacks. */
    static BodyStream withJpegEnd(NetworkResponse response) {
        return new BodyStream(response::stream, response.size(), JPEG_END, false);
    }

    /**
     * The WebP reader looks ahead, and swallows an end of file for each pixel that is left, which takes minutes
     * and hides missing data. So it gets some zeros, and then an error. It is not told the length, or it would
     * refuse a plain image for compressing too well.
     */
    static BodyStream forWebp(byte[] file) {
        return new BodyStream(() -> new ByteArrayInputStream(file), file.length, new byte[WEBP_LOOKAHEAD], true);
    }

    void ignoreNextSeek() {
        ignoreSeek = true;
    }

    @Override
    public void seek(long position) throws IOException {
        if (!ignoreSeek) {
            super.seek(position);
        }
        ignoreSeek = false;
    }

    @Override
    public int read() throws IOException {
        return fill() ? window[(int) (streamPos++ - windowStart)] & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int count) throws IOException {
        // readInt and its like take a short read for the end of the file.
        int done = 0;
        while (done < count && fill()) {
            int part = (int) Math.min(count - done, windowEnd - streamPos);
            System.arraycopy(window, (int) (streamPos - windowStart), into, offset + done, part);
            streamPos += part;
            done += part;
        }
        return done == 0 && count > 0 ? -1 : done;
    }

    @Override
    public long length() {
        return forWebp ? -1 : (long) size + padding.length;
    }

    /** Moves the window over the position, and returns false if that is past the end. */
    private boolean fill() throws IOException {
        bitOffset = 0;
        if (streamPos >= windowStart && streamPos < windowEnd) {
            return true;
        }
        long end = (long) size + padding.length;
        if (streamPos >= end) {
            if (forWebp) {
                throw new IIOException("its data ends before its last pixel");
            }
            return false;
        }
        // Readers step back a little, again and again.
        windowStart = Math.max(0, streamPos - window.length / 4);
        windowEnd = Math.min(end, windowStart + window.length);
        InputStream in = body.open();
        in.skipNBytes(Math.min(windowStart, size));
        for (int i = in.readNBytes(window, 0, window.length); i < windowEnd - windowStart; i++) {
            window[i] = padding[(int) (windowStart + i - size)];
        }
        return true;
    }
}
