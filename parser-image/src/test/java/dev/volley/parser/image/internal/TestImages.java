package dev.volley.parser.image.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Headers;
import dev.volley.NetworkResponse;
import dev.volley.parser.image.PixelFormat;
import dev.volley.parser.image.ScaleType;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.zip.CRC32;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Makes image files with the JDK's writers, and decodes them with the default limits. */
final class TestImages {
    static final int RED = 0xFFFF0000;
    static final int GREEN = 0xFF00FF00;
    static final int BLUE = 0xFF0000FF;
    static final int WHITE = 0xFFFFFFFF;
    static final int BLACK = 0xFF000000;

    private TestImages() {}

    static BufferedImage paint(int width, int height, int type, IntBinaryOperator argb) {
        BufferedImage image = new BufferedImage(width, height, type);
        int[] row = new int[width];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                row[x] = argb.applyAsInt(x, y);
            }
            image.setRGB(0, y, width, 1, row, 0, width);
        }
        return image;
    }

    /** Red and green above, blue and white below. */
    static BufferedImage quarters(int width, int height) {
        return paint(width, height, BufferedImage.TYPE_INT_RGB, quartersOf(width, height));
    }

    static IntBinaryOperator quartersOf(int width, int height) {
        return (x, y) -> y < height / 2 ? (x < width / 2 ? RED : GREEN) : (x < width / 2 ? BLUE : WHITE);
    }

    static byte[] write(BufferedImage image, String format) throws IOException {
        return write(image, format, false);
    }

    static byte[] write(BufferedImage image, String format, boolean progressive) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
        ImageWriteParam param = writer.getDefaultWriteParam();
        param.setProgressiveMode(progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), param);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    /** A TIFF structure with a resolution unit and an orientation. */
    static byte[] exif(int orientation, ByteOrder order) {
        ByteBuffer tiff = ByteBuffer.allocate(38).order(order);
        tiff.put(ascii(order.equals(ByteOrder.BIG_ENDIAN) ? "MM" : "II"))
                .putChar((char) 42)
                .putInt(8)
                .putChar((char) 2);
        tiff.putChar((char) 296).putChar((char) 3).putInt(1).putChar((char) 2).putChar((char) 0);
        tiff.putChar((char) 274).putChar((char) 3).putInt(1).putChar((char) orientation);
        return tiff.array();
    }

    static byte[] pngChunk(String name, byte[] data) {
        byte[] named = concat(ascii(name), data);
        CRC32 crc = new CRC32();
        crc.update(named);
        return ByteBuffer.allocate(data.length + 12)
                .putInt(data.length)
                .put(named)
                .putInt((int) crc.getValue())
                .array();
    }

    static byte[] insert(byte[] file, int at, byte[] part) {
        return concat(Arrays.copyOf(file, at), part, Arrays.copyOfRange(file, at, file.length));
    }

    static byte[] concat(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    static byte[] ascii(String text) {
        return text.getBytes(ISO_8859_1);
    }

    static byte[] bytes(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return bytes;
    }

    static NetworkResponse response(byte[] file) {
        return new NetworkResponse(200, Headers.of(), file);
    }

    static BufferedImage decode(byte[] file) {
        return decode(file, Target.ORIGINAL);
    }

    static BufferedImage decode(byte[] file, int width, int height, ScaleType type) {
        return decode(file, new Target(width, height, type, PixelFormat.AUTO));
    }

    static BufferedImage decode(byte[] file, Target target) {
        return new Decoder(response(file), 250_000_000, MemoryBudget.SHARED).decode(target);
    }

    static int[] pixels(BufferedImage image) {
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    static String size(BufferedImage image) {
        return image.getWidth() + "x" + image.getHeight();
    }

    static void assertNear(int expected, int actual, int tolerance) {
        for (int shift = 0; shift < 32; shift += 8) {
            assertTrue(
                    Math.abs((expected >> shift & 0xFF) - (actual >> shift & 0xFF)) <= tolerance,
                    () -> "expected %08X but was %08X".formatted(expected, actual));
        }
    }

    /** The colours at the middle of each quarter, in reading order. The tolerance is JPEG's. */
    static void assertQuarters(BufferedImage image, String size, int... colours) {
        assertEquals(size, size(image));
        for (int i = 0; i < 4; i++) {
            int x = image.getWidth() * (1 + 2 * (i % 2)) / 4;
            int y = image.getHeight() * (1 + 2 * (i / 2)) / 4;
            assertNear(colours[i], image.getRGB(x, y), 8);
        }
    }
}
