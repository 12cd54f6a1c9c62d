package dev.volley.parser.image.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.volley.parser.image.internal.Header.Cost;
import dev.volley.parser.image.internal.Header.Format;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import javax.imageio.IIOException;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Walks an image's container without decoding it. ImageIO gives neither the orientation nor the memory that a
 * decode takes, and it fills a truncated JPEG with grey. Here a file that ends early is an {@link EOFException}.
 */
final class HeaderReader {
    private static final int JPEG_PROGRESSIVE = 0xC2;
    private static final int JPEG_EOI = 0xD9;
    private static final int JPEG_SOS = 0xDA;
    private static final int JPEG_APP1 = 0xE1;

    private final ImageInputStream in;

    private HeaderReader(ImageInputStream in) {
        this.in = in;
    }

    /** Returns null if the content is none of the four formats. */
    static @Nullable Header read(ImageInputStream in) throws IOException {
        HeaderReader reader = new HeaderReader(in);
        String start = reader.text((int) Math.min(12, in.length()));
        if (start.startsWith("\u0089PNG\r\n\u001a\n")) {
            return reader.png();
        } else if (start.startsWith("GIF87a") || start.startsWith("GIF89a")) {
            return reader.gif();
        } else if (start.startsWith("\u00ff\u00d8\u00ff")) {
            return reader.jpeg();
        }
        return start.startsWith("RIFF") && start.startsWith("WEBP", 8) ? reader.webp() : null;
    }

    private Header png() throws IOException {
        in.seek(16);
        Dimension size = new Dimension(in.readInt(), in.readInt());
        int depth = in.readUnsignedByte();
        boolean grey = in.readUnsignedByte() == 0;
        int clearGrey = -1;
        Orientation orientation = Orientation.UPRIGHT;
        for (long chunk = 8; ; ) {
            in.seek(chunk);
            long length = in.readUnsignedInt();
            String name = text(4);
            if (name.equals("IEND")) {
                return new Header(
                        Format.PNG,
                        size,
                        new Rectangle(size),
                        orientation,
                        new Cost(true, depth == 16 ? 8 : 4, 0),
                        null,
                        clearGrey,
                        false);
            } else if (name.equals("tRNS") && grey && depth > 0 && depth < 8) {
                int max = (1 << depth) - 1;
                clearGrey = (in.readUnsignedShort() & max) * 0xFF / max;
            } else if (name.equals("eXIf")) {
                orientation = exif(length);
            }
            chunk += length + 12;
        }
    }

    private Header gif() throws IOException {
        in.setByteOrder(ByteOrder.LITTLE_ENDIAN);
        in.seek(6);
        Rectangle screen = new Rectangle(in.readUnsignedShort(), in.readUnsignedShort());
        int flags = in.readUnsignedByte();
        in.skipBytes(2 + gifPaletteLength(flags));
        while (in.readUnsignedByte() == '!') {
            in.skipBytes(1);
            skipGifBlocks();
        }
        Rectangle frame = new Rectangle(
                in.readUnsignedShort(), in.readUnsignedShort(), in.readUnsignedShort(), in.readUnsignedShort());
        in.skipBytes(gifPaletteLength(in.readUnsignedByte()) + 1);
        skipGifBlocks();
        return new Header(
                Format.GIF,
                screen.union(frame).getSize(),
                frame,
                Orientation.UPRIGHT,
                new Cost(false, 1, 0),
                null,
                -1,
                false);
    }

    private static int gifPaletteLength(int flags) {
        return (flags & 0x80) == 0 ? 0 : 3 << ((flags & 7) + 1);
    }

    private void skipGifBlocks() throws IOException {
        for (int length = in.readUnsignedByte(); length > 0; length = in.readUnsignedByte()) {
            in.skipBytes(length);
        }
    }

    private Header jpeg() throws IOException {
        in.seek(2);
        Dimension size = null;
        Cost cost = null;
        Orientation orientation = Orientation.UPRIGHT;
        byte[] buffer = new byte[512];
        JpegScans scans = new JpegScans();
        int components = -1;
        int marker;
        for (marker = nextJpegMarker(buffer); marker != JPEG_EOI && marker >= 0; marker = nextJpegMarker(buffer)) {
            long end = in.getStreamPosition() + Math.max(2, in.readUnsignedShort());
            if (marker == JPEG_APP1 && orientation == Orientation.UPRIGHT) {
                orientation = exif(end - in.getStreamPosition());
            } else if (marker == JPEG_SOS) {
                scans.read(in);
            } else if (size == null && (marker & 0xF0) == 0xC0 && marker != 0xC4 && marker != 0xC8 && marker != 0xCC) {
                in.skipBytes(1);
                int height = in.readUnsignedShort();
                size = new Dimension(in.readUnsignedShort(), height);
                components = in.readUnsignedByte();
                // A progressive image's coefficients are all held at once. A lossless one is decoded into ints.
                cost = marker > JPEG_PROGRESSIVE
                        ? new Cost(false, 6 * components, 0)
                        : new Cost(true, 2 * components, marker == JPEG_PROGRESSIVE ? 2 * components : 0);
            }
            in.seek(end);
        }
        if (marker < 0 && !scans.cover(components)) {
            throw new EOFException();
        } else if (size == null || cost == null) {
            throw new IIOException("it has no frame");
        }
        return new Header(Format.JPEG, size, new Rectangle(size), orientation, cost, null, -1, marker < 0);
    }

    /** Passes over compressed data, padding and the markers that have no segment (ITU-T T.81 §B.1.1). -1 is the end. */
    private int nextJpegMarker(byte[] buffer) throws IOException {
        boolean afterFf = false;
        for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
            for (int i = 0; i < count; i++) {
                int next = buffer[i] & 0xFF;
                if (afterFf && next >= 0xC0 && next != 0xFF && (next < 0xD0 || next > 0xD8)) {
                    in.seek(in.getStreamPosition() - count + i + 1);
                    return next;
                }
                afterFf = next == 0xFF;
            }
        }
        return -1;
    }

    /** RFC 9649 §2. */
    private Header webp() throws IOException {
        in.setByteOrder(ByteOrder.LITTLE_ENDIAN);
        in.seek(4);
        long end = 8 + in.readUnsignedInt();
        if (end > in.length()) {
            throw new EOFException();
        }
        Dimension size = null;
        Rectangle frame = null;
        int frames = 0;
        boolean lossy = false;
        int losslessAt = 0;
        int alphaAt = 0;
        int profileAt = 0;
        Orientation orientation = Orientation.UPRIGHT;
        for (long chunk = 12; chunk + 8 <= end; ) {
            in.seek(chunk);
            String name = text(4);
            long length = in.readUnsignedInt();
            int data = (int) chunk + 8;
            chunk += 8 + length + (length & 1);
            if (chunk > end + 1) {
                throw new EOFException();
            } else if (name.equals("VP8X") && size == null) {
                in.skipBytes(4);
                size = new Dimension(int24() + 1, int24() + 1);
                frame = new Rectangle(size);
            } else if (name.equals("ANMF") && frames++ == 0) {
                frame = new Rectangle(2 * int24(), 2 * int24(), int24() + 1, int24() + 1);
                // The frame's own chunks follow its flags.
                chunk = in.getStreamPosition() + 4;
            } else if (name.equals("VP8 ") || name.equals("VP8L")) {
                lossy |= name.equals("VP8 ");
                losslessAt = lossy ? 0 : data;
                Dimension coded = name.equals("VP8 ") ? lossyWebpSize() : losslessWebpSize();
                size = size == null ? coded : size;
                frame = frame == null ? new Rectangle(coded) : frame;
                if (!frame.getSize().equals(coded)) {
                    throw new IIOException("its frame is not of the size that it declares");
                }
            } else if (name.equals("ALPH")) {
                boolean raw = (in.readUnsignedByte() & 3) == 0;
                if (frame == null || (raw && length <= Plan.pixels(frame.getSize()))) {
                    throw new IIOException("its alpha does not cover its frame");
                }
                alphaAt = data;
            } else if (name.equals("ICCP")) {
                profileAt = data;
            } else if (name.equals("EXIF")) {
                orientation = exif(length);
            }
        }
        if (size == null || frame == null || !new Rectangle(size).contains(frame)) {
            throw new IIOException("it has no frame within its bounds");
        }
        // The lossy reader keeps several int arrays for each block of 4x4 pixels.
        return new Header(
                Format.WEBP,
                size,
                frame,
                orientation,
                new Cost(false, lossy ? 64 : 8, 0),
                new WebpFrame(losslessAt, lossy ? alphaAt : 0, profileAt),
                -1,
                false);
    }

    private Dimension lossyWebpSize() throws IOException {
        in.skipBytes(6);
        return new Dimension(in.readUnsignedShort() & 0x3FFF, in.readUnsignedShort() & 0x3FFF);
    }

    private Dimension losslessWebpSize() throws IOException {
        in.skipBytes(1);
        int bits = in.readInt();
        return new Dimension((bits & 0x3FFF) + 1, (bits >> 14 & 0x3FFF) + 1);
    }

    private Orientation exif(long length) throws IOException {
        // As much as a JPEG's segment can hold. The orientation is near the start.
        byte[] exif = new byte[(int) Math.min(length, 0xFFFF)];
        in.readFully(exif);
        return Orientation.fromExif(exif);
    }

    private int int24() throws IOException {
        return in.readUnsignedShort() | in.readUnsignedByte() << 16;
    }

    private String text(int length) throws IOException {
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return new String(bytes, ISO_8859_1);
    }
}
