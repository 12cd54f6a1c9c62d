package dev.volley.parser.image.internal;

import static dev.volley.parser.image.internal.TestImages.ascii;
import static dev.volley.parser.image.internal.TestImages.assertNear;
import static dev.volley.parser.image.internal.TestImages.bytes;
import static dev.volley.parser.image.internal.TestImages.concat;
import static dev.volley.parser.image.internal.TestImages.decode;
import static dev.volley.parser.image.internal.TestImages.pixels;
import static dev.volley.parser.image.internal.TestImages.pngChunk;
import static dev.volley.parser.image.internal.TestImages.quarters;
import static dev.volley.parser.image.internal.TestImages.size;
import static dev.volley.parser.image.internal.TestImages.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.ParseError;
import dev.volley.parser.image.ScaleType;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares pixels with those of files that ImageIO did not write. */
class PixelsTest {
    private static final int SIDE = 32;
    /** The first column and row of each pass of Adam7, and its steps. */
    private static final int[][] INTERLACED = {
        {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}
    };

    /** The left half is the first sample and the right half the second, which tRNS makes transparent if it is there. */
    @ParameterizedTest
    @CsvSource({
        "0, 1, 0, 1, FF000000, FFFFFFFF",
        "0, 1, 1, 0, FFFFFFFF, FF000000",
        "0, 2, 1, 2, FF555555, FFAAAAAA",
        "0, 4, 3, 12, FF333333, FFCCCCCC",
        "0, 4, 0, 15, FF000000, FFFFFFFF",
        "0, 8, 100, 101, FF646464, FF656565",
        "0, 16, 25700, 25701, FF646464, FF646464",
        "2, 8, 1 2 3, 1 2 200, FF010203, FF0102C8",
        "2, 16, 257 514 51400, 257 514 51401, FF0102C8, FF0102C8",
        "3, 1, 0, 1, FF102030, FF405060",
        "3, 2, 0, 1, FF102030, FF405060",
        "3, 4, 0, 1, FF102030, FF405060",
        "3, 8, 0, 1, FF102030, FF405060",
        "4, 8, 100 128, 200 255, 80646464, FFC8C8C8",
        "4, 16, 25700 32896, 51400 65535, 80646464, FFC8C8C8",
        "6, 8, 10 20 30 128, 40 50 60 0, 800A141E, 00000000",
        "6, 16, 2570 5140 7710 32896, 0 0 65535 65535, 800A141E, FF0000FF"
    })
    void everyKindOfPngHasItsPixelsUnderEveryScaleType(
            int colourType, int depth, String first, String second, String left, String right) throws IOException {
        for (int variant = 0; variant < (colourType < 4 ? 4 : 2); variant++) {
            boolean keyed = variant >= 2;
            byte[] file = png(colourType, depth, samples(first), samples(second), keyed, variant % 2 == 1);
            assertHalves(decode(file), left, keyed ? "0" : right);
            for (ScaleType type : ScaleType.values()) {
                assertHalves(decode(file, 8, 12, type), left, keyed ? "0" : right);
            }
        }
    }

    private static void assertHalves(BufferedImage image, String left, String right) {
        assertSameLook(Integer.parseUnsignedInt(left, 16), image.getRGB(0, 1), 0);
        assertSameLook(Integer.parseUnsignedInt(right, 16), image.getRGB(image.getWidth() - 1, 1), 0);
    }

    private static void assertSameLook(int expected, int actual, int tolerance) {
        assertEquals(expected >>> 24, actual >>> 24, "alpha");
        if (expected >>> 24 > 0) {
            assertNear(expected, actual, tolerance);
        }
    }

    private static int[] samples(String text) {
        return Arrays.stream(text.split(" ")).mapToInt(Integer::parseInt).toArray();
    }

    private static byte[] png(int colourType, int depth, int[] first, int[] second, boolean keyed, boolean interlaced)
            throws IOException {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        try (OutputStream rows = new DeflaterOutputStream(data)) {
            for (int[] pass : interlaced ? INTERLACED : new int[][] {{0, 0, 1, 1}}) {
                for (int y = pass[1]; y < SIDE; y += pass[3]) {
                    rows.write(0);
                    long bits = 0;
                    int count = 0;
                    for (int x = pass[0]; x < SIDE; x += pass[2]) {
                        for (int sample : x < SIDE / 2 ? first : second) {
                            bits = bits << depth | sample;
                            for (count += depth; count >= 8; count -= 8) {
                                rows.write((int) (bits >> (count - 8)));
                            }
                        }
                    }
                    if (count > 0) {
                        rows.write((int) (bits << (8 - count)));
                    }
                }
            }
        }
        ByteBuffer key = ByteBuffer.allocate(2 * second.length);
        Arrays.stream(second).forEach(sample -> key.putShort((short) sample));
        return concat(
                ascii("\u0089PNG\r\n\u001a\n"),
                pngChunk("IHDR", bytes(0, 0, 0, SIDE, 0, 0, 0, SIDE, depth, colourType, 0, 0, interlaced ? 1 : 0)),
                colourType == 3 ? pngChunk("PLTE", bytes(0x10, 0x20, 0x30, 0x40, 0x50, 0x60)) : new byte[0],
                keyed ? pngChunk("tRNS", colourType == 3 ? bytes(255, 0) : key.array()) : new byte[0],
                pngChunk("IDAT", data.toByteArray()),
                pngChunk("IEND", new byte[0]));
    }

    /** libwebp wrote each WebP, and the PNG beside it holds what {@code dwebp -nofancy} reads from it. */
    @ParameterizedTest
    @CsvSource({
        "lossless-clear-first-pixel, 0",
        "p3-7x33-L9, 0",
        "p9-7x33-L, 0",
        "p40-32x1-L0, 0",
        "lossy-soft-alpha, 3",
        "soft-7x33-yb, 3"
    })
    void aWebpWithAPaletteHasThePixelsThatLibwebpReads(String name, int tolerance) throws IOException {
        BufferedImage expected = decode(resource(name + ".png"));
        BufferedImage actual = decode(resource(name + ".webp"));

        assertEquals(size(expected), size(actual));
        int[] wanted = pixels(expected);
        int[] got = pixels(actual);
        for (int i = 0; i < wanted.length; i++) {
            assertSameLook(wanted[i], got[i], tolerance);
        }
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = PixelsTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aJpegMayLackItsFinalMarkerButNothingElse(boolean progressive) throws IOException {
        byte[] file = write(quarters(40, 24), "jpeg", progressive);
        for (int missing = 1; missing <= 2; missing++) {
            assertArrayEquals(pixels(decode(file)), pixels(decode(Arrays.copyOf(file, file.length - missing))));
        }
        for (int length = 0; length < file.length - 3; length++) {
            byte[] cut = Arrays.copyOf(file, length);
            assertThrows(ParseError.class, () -> decode(cut), length + " of " + file.length + " bytes");
        }
    }
}
