package dev.volley.network.basic;

import dev.volley.spi.ContentDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import org.jspecify.annotations.Nullable;

/** Undoes one layer of coding. The decoder starts with the first byte, because an empty body is valid in any coding. */
final class DecodingStream extends BulkInputStream {
    private final PushbackInputStream source;
    private final ContentDecoder decoder;
    private @Nullable InputStream decoded;

    DecodingStream(InputStream source, ContentDecoder decoder) {
        this.source = new PushbackInputStream(source);
        this.decoder = decoder;
    }

    @Override
    int readSome(byte[] buffer, int offset, int most) throws IOException {
        if (decoded == null) {
            int first = source.read();
            if (first < 0) {
                return -1;
            }
            source.unread(first);
            decoded = decoder.decode(source);
        }
        return decoded.read(buffer, offset, most);
    }

    /** Frees the native memory of this layer and of those that it reads from. */
    @Override
    public void close() throws IOException {
        try (source) {
            if (decoded != null) {
                decoded.close();
            }
        }
    }
}
