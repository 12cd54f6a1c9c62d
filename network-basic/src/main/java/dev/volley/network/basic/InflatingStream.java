package dev.volley.network.basic;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Undoes gzip or deflate while the body arrives.
 *
 * <p>{@code GZIPInputStream} would lose data in silence: it takes a later member that is damaged, or on some JDKs
 * one that has not arrived yet, for the end of the body.
 */
final class InflatingStream extends BulkInputStream {
    // RFC 1952 §2.3.1
    private static final int HEADER_CRC = 2;
    private static final int EXTRA = 4;
    private static final int NAME = 8;
    private static final int COMMENT = 16;
    private static final int RESERVED = 0xe0;

    private final InputStream source;
    private final boolean gzip;
    private final byte[] input = new byte[8192];
    private final CRC32 crc = new CRC32();
    private int position;
    private int limit;
    private @Nullable Inflater inflater;
    private boolean ended;
    private boolean closed;

    InflatingStream(InputStream source, boolean gzip) {
        this.source = source;
        this.gzip = gzip;
    }

    @Override
    int readSome(byte[] buffer, int offset, int most) throws IOException {
        if (closed) {
            throw new IOException("the stream is closed");
        }
        while (!ended) {
            if (inflater == null) {
                start();
            } else if (inflater.finished()) {
                finishMember(inflater);
            } else {
                int count = inflate(inflater, buffer, offset, most);
                if (count > 0) {
                    return count;
                }
            }
        }
        return -1;
    }

    private void start() throws IOException {
        if (!has(1)) {
            ended = true;
            return;
        }
        if (gzip) {
            readGzipHeader();
        }
        inflater = new Inflater(gzip || !startsWithZlibHeader());
        inflater.setInput(input, position, limit - position);
    }

    /** RFC 9110 §8.4.1.2: some servers send deflate without the zlib wrapper of RFC 1950. */
    private boolean startsWithZlibHeader() throws IOException {
        if (!has(2)) {
            throw cut();
        }
        int header = (input[position] & 0xff) << 8 | (input[position + 1] & 0xff);
        return (header & 0x8f00) == 0x0800 && header % 31 == 0;
    }

    private int inflate(Inflater active, byte[] buffer, int offset, int most) throws IOException {
        int count;
        try {
            count = active.inflate(buffer, offset, most);
        } catch (DataFormatException e) {
            throw new ZipException(e.getMessage());
        }
        position = limit - active.getRemaining();
        if (count > 0) {
            crc.update(buffer, offset, count);
        } else if (active.needsDictionary()) {
            throw new ZipException("it needs a preset dictionary");
        } else if (!active.finished() && active.needsInput()) {
            if (!has(1)) {
                throw cut();
            }
            active.setInput(input, position, limit - position);
        }
        return count;
    }

    private void finishMember(Inflater active) throws IOException {
        if (gzip) {
            if (number(4) != crc.getValue() || number(4) != (active.getBytesWritten() & 0xffffffffL)) {
                throw new ZipException("its checksum or length does not match");
            }
            if (has(1) && input[position] != 0) {
                readGzipHeader();
                active.reset();
                active.setInput(input, position, limit - position);
                return;
            }
        }
        // Padding with zeros is harmless, as it is to gzip(1). Anything else may be data that would be lost.
        while (has(1)) {
            if (input[position++] != 0) {
                throw new ZipException("other data follows its end");
            }
        }
        ended = true;
    }

    private void readGzipHeader() throws IOException {
        if (number(1) != 0x1f || number(1) != 0x8b || number(1) != 8) {
            throw new ZipException("it is not in gzip format");
        }
        long flags = number(1);
        if ((flags & RESERVED) != 0) {
            throw new ZipException("its gzip header has unknown flags");
        }
        discard(6);
        if ((flags & EXTRA) != 0) {
            discard(number(2));
        }
        for (int texts = Long.bitCount(flags & (NAME | COMMENT)); texts > 0; ) {
            texts -= number(1) == 0 ? 1 : 0;
        }
        if ((flags & HEADER_CRC) != 0) {
            discard(2);
        }
        crc.reset();
    }

    private void discard(long count) throws IOException {
        for (long i = 0; i < count; i++) {
            number(1);
        }
    }

    /** Reads an unsigned little-endian number. */
    private long number(int bytes) throws IOException {
        if (!has(bytes)) {
            throw cut();
        }
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (input[position++] & 0xffL) << (8 * i);
        }
        return value;
    }

    /** Waits until that many bytes are in the buffer, or returns false if the source ends first. */
    private boolean has(int count) throws IOException {
        while (limit - position < count) {
            System.arraycopy(input, position, input, 0, limit - position);
            limit -= position;
            position = 0;
            int read = source.read(input, limit, input.length - limit);
            if (read < 0) {
                return false;
            }
            limit += read;
        }
        return true;
    }

    private static IOException cut() {
        return new EOFException("the compressed data ends early");
    }

    @Override
    public void close() {
        closed = true;
        if (inflater != null) {
            inflater.end();
        }
    }
}
