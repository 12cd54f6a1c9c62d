package dev.volley.adapter.feign;

import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collection;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.InflaterInputStream;

/** What Feign's default client does to a body, in either direction, when its Content-Encoding names a coding. */
enum Coding {
    NONE,
    GZIP,
    DEFLATE;

    private static final int BUFFER_BYTES = 8 << 10;

    static Coding namedBy(Collection<String> contentEncoding) {
        for (String value : contentEncoding) {
            if ("gzip".equalsIgnoreCase(value)) {
                return GZIP;
            } else if ("deflate".equalsIgnoreCase(value)) {
                return DEFLATE;
            }
        }
        return NONE;
    }

    byte[] encode(byte[] plain) throws IOException {
        if (this == NONE) {
            return plain;
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = this == GZIP ? new GZIPOutputStream(packed) : new DeflaterOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    /** Returns the decoded stream. For gzip, this waits for the first bytes. */
    InputStream decode(InputStream packed) throws IOException {
        return switch (this) {
            case NONE -> packed;
            case DEFLATE -> new InflaterInputStream(packed);
            case GZIP -> new GZIPInputStream(new NeverDry(packed), BUFFER_BYTES);
        };
    }

    /** Older JDKs look for a further gzip member only if bytes are available, and would cut the body in silence. */
    private static final class NeverDry extends FilterInputStream {
        NeverDry(InputStream in) {
            super(in);
        }

        @Override
        public int available() {
            return 1;
        }
    }
}
