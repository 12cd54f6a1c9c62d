package dev.volley.parser.image.internal;

import static dev.volley.parser.image.ScaleType.COVER;
import static dev.volley.parser.image.ScaleType.FIT_INSIDE;
import static dev.volley.parser.image.internal.TestImages.BLACK;
import static dev.volley.parser.image.internal.TestImages.BLUE;
import static dev.volley.parser.image.internal.TestImages.GREEN;
import static dev.volley.parser.image.internal.TestImages.RED;
import static dev.volley.parser.image.internal.TestImages.WHITE;
import static dev.volley.parser.image.internal.TestImages.ascii;
import static dev.volley.parser.image.internal.TestImages.assertNear;
import static dev.volley.parser.image.internal.TestImages.assertQuarters;
import static dev.volley.parser.image.internal.TestImages.bytes;
import static dev.volley.parser.image.internal.TestImages.concat;
import static dev.volley.parser.image.internal.TestImages.decode;
import static dev.volley.parser.image.internal.TestImages.exif;
import static dev.volley.parser.image.internal.TestImages.insert;
import static dev.volley.parser.image.internal.TestImages.paint;
import static dev.volley.parser.image.internal.TestImages.pixels;
import static dev.volley.parser.image.internal.TestImages.pngChunk;
import static dev.volley.parser.image.internal.TestImages.quarters;
import static dev.volley.parser.image.internal.TestImages.quartersOf;
import static dev.volley.parser.image.internal.TestImages.size;
import static dev.volley.parser.image.internal.TestImages.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.BodyParser;
import dev.volley.MediaType;
import dev.volley.spi.Settings;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
    @ParameterizedTest
    @CsvSource({"png, false", "png, true", "gif, false", "gif, true", "jpeg, false", "jpeg, true"})
    void plainAndProgressiveFilesAreReadWholeAndScaled(String format, boolean progressive) throws IOException {
        byte[] file = write(quarters(96, 64), format, progressive);
        assertQuarters(decode(file), "96x64", RED, GREEN, BLUE, WHITE);
        assertQuarters(decode(file, 16, 16, COVER), "16x16", RED, GREEN, BLUE, WHITE);
        byte[] dot = write(paint(1, 1, BufferedImage.TYPE_INT_RGB, (x, y) -> BLUE), format, progressive);
        assertQuarters(decode(dot, 9, 9, FIT_INSIDE), "1x1", BLUE, BLUE, BLUE, BLUE);
        assertQuarters(decode(dot, 9, 5, COVER), "9x5", BLUE, BLUE, BLUE, BLUE);
    }

    @Test
    void aLosslessWebpIsExactWithAndWithoutAlpha() {
        byte[] opaque = Webps.file(Webps.lossless(6, 4, false, quartersOf(6, 4)));
        assertArrayEquals(pixels(quarters(6, 4)), pixels(decode(opaque)));
        byte[] clear = Webps.file(Webps.lossless(2, 1, true, (x, y) -> x == 0 ? RED : 0));
        assertArrayEquals(new int[] {RED, 0}, pixels(decode(clear)));
    }

    @Test
    void aWebpThatCompressesToAlmostNothingIsStillAnImage() {
        BufferedImage image = decode(Webps.file(Webps.plain(600, 400, 0x336699)), 3, 0, FIT_INSIDE);
        assertEquals("3x2", size(image));
        assertEquals(0xFF336699, image.getRGB(1, 1));
    }

    @Test
    void aLossyWebpIsRead() {
        int grey = 0xFF808080;
        assertQuarters(decode(Webps.file(Webps.lossy(40, 24))), "40x24", grey, grey, grey, grey);
    }

    @ParameterizedTest
    @CsvSource({"0, 10, 20, 5, 250", "1, 10, 30, 15, 9", "2, 10, 30, 15, 24", "3, 10, 30, 15, 29"})
    void aLossyWebpKeepsItsUncompressedAlphaUnderEachFilter(int filter, int first, int second, int third, int fourth) {
        byte[] file = Webps.file(
                Webps.extended(Webps.HAS_ALPHA, 2, 2),
                Webps.chunk("ALPH", bytes(filter << 2, 10, 20, 5, 250)),
                Webps.lossy(2, 2));
        assertArrayEquals(
                new int[] {first, second, third, fourth},
                decode(file).getAlphaRaster().getPixels(0, 0, 2, 2, (int[]) null));
    }

    @Test
    void anAnimationGivesItsFirstFrameInItsPlace() throws IOException {
        byte[] webp = Webps.file(
                Webps.extended(Webps.ANIMATED, 4, 4),
                Webps.chunk("ANIM", new byte[6]),
                Webps.frame(2, 2, 2, 2, Webps.plain(2, 2, RED)),
                Webps.frame(0, 0, 4, 4, Webps.plain(4, 4, BLUE)));
        assertQuarters(decode(webp), "4x4", 0, 0, 0, RED);

        byte[] gif = write(paint(2, 2, BufferedImage.TYPE_INT_RGB, (x, y) -> RED), "gif");
        int frame = new String(gif, ISO_8859_1).indexOf(",\0\0\0\0\2\0\2\0");
        gif[6] = gif[8] = 4;
        gif[frame + 1] = 2;
        assertQuarters(decode(gif), "4x4", 0, RED, 0, 0);
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "macOS and Windows lend a CMYK profile of their own")
    void aCmykJpegHasTheColoursOfItsInks() {
        // Adobe stores inks inverted. These are cyan, magenta, yellow and black.
        int[] inks = {0x00FFFFFF, 0xFF00FFFF, 0xFFFF00FF, 0xFFFFFF00};
        byte[] file = Jpegs.flat(32, 32, 4, 0, (x, y) -> inks[y / 16 * 2 + x / 16]);
        assertQuarters(decode(file), "32x32", 0xFF00FFFF, 0xFFFF00FF, 0xFFFFFF00, BLACK);
        assertQuarters(decode(file, 8, 8, COVER), "8x8", 0xFF00FFFF, 0xFFFF00FF, 0xFFFFFF00, BLACK);
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "macOS and Windows lend a CMYK profile of their own")
    void aYcckJpegHasTheColoursOfItsInks() {
        // Full cyan ink is stored as the YCbCr of red, with no black.
        byte[] file = Jpegs.flat(16, 16, 4, 2, (x, y) -> 76 << 24 | 85 << 16 | 255 << 8 | 255);
        assertNear(0xFF00FFFF, decode(file).getRGB(8, 8), 8);
    }

    @ParameterizedTest
    @CsvSource({"png, 10, 100", "jpeg, 10, 100", "png, 11, 25700"})
    void greyKeepsItsBrightness(String format, int imageType, int sample) throws IOException {
        BufferedImage grey = new BufferedImage(1, 1, imageType);
        grey.getRaster().setSample(0, 0, 0, sample);
        assertNear(0xFF646464, decode(write(grey, format)).getRGB(0, 0), 1);
    }

    @Test
    void sixteenBitColourAndGreyKeepTheirAlpha() throws IOException {
        assertEquals(
                0x80FF4000,
                decode(sixteenBit(ColorSpace.CS_sRGB, 0xFFFF, 0x4040, 0, 0x8080))
                        .getRGB(0, 0));
        assertEquals(
                0x80404040,
                decode(sixteenBit(ColorSpace.CS_GRAY, 0x4040, 0x8080)).getRGB(0, 0));
    }

    private static byte[] sixteenBit(int space, int... samples) throws IOException {
        ComponentColorModel model = new ComponentColorModel(
                ColorSpace.getInstance(space), true, false, Transparency.TRANSLUCENT, DataBuffer.TYPE_USHORT);
        WritableRaster raster = model.createCompatibleWritableRaster(1, 1);
        raster.setPixel(0, 0, samples);
        return write(new BufferedImage(model, raster, false, null), "png");
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "gif"})
    void aPaletteKeepsItsColoursAndItsTransparentEntry(String format) throws IOException {
        int[] palette = {0xFF123456, 0x00FFFFFF, 0xFFABCDEF, BLACK};
        IndexColorModel model = new IndexColorModel(2, 4, palette, 0, true, 1, DataBuffer.TYPE_BYTE);
        BufferedImage image = new BufferedImage(4, 1, BufferedImage.TYPE_BYTE_BINARY, model);
        image.getRaster().setPixels(0, 0, 4, 1, new int[] {0, 1, 2, 3});
        assertArrayEquals(palette, pixels(decode(write(image, format))));
    }

    @Test
    void aPngsTransparentColourIsTransparent() throws IOException {
        byte[] file = insert(write(quarters(2, 2), "png"), 33, pngChunk("tRNS", bytes(0, 255, 0, 0, 0, 0)));
        assertArrayEquals(new int[] {0x00FF0000, GREEN, BLUE, WHITE}, pixels(decode(file)));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 96x64, RGBW", "2, 96x64, GRWB", "3, 96x64, WBGR", "4, 96x64, BWRG",
        "5, 64x96, RBGW", "6, 64x96, BRWG", "7, 64x96, WGBR", "8, 64x96, GWRB",
        "0, 96x64, RGBW", "9, 96x64, RGBW"
    })
    void theExifOrientationIsAppliedBeforeTheSize(int orientation, String size, String quarters) throws IOException {
        int[] colours = quarters.chars()
                .map(c -> List.of(RED, GREEN, BLUE, WHITE).get("RGBW".indexOf(c)))
                .toArray();
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            byte[] exif = exif(orientation, order);
            for (byte[] file : List.of(
                    insert(write(quarters(96, 64), "jpeg"), 2, Jpegs.segment(0xE1, concat(ascii("Exif\0\0"), exif))),
                    insert(write(quarters(96, 64), "png"), 33, pngChunk("eXIf", exif)),
                    Webps.file(
                            Webps.extended(Webps.HAS_EXIF, 96, 64),
                            Webps.lossless(96, 64, false, quartersOf(96, 64)),
                            Webps.chunk("EXIF", exif)))) {
                assertQuarters(decode(file), size, colours);
                assertQuarters(decode(file, 24, 0, FIT_INSIDE), size.equals("96x64") ? "24x16" : "24x36", colours);
                assertQuarters(decode(file, 30, 20, COVER), "30x20", colours);
            }
        }
    }

    @Test
    void brokenExifAndBytesAfterTheEndDoNotSpoilAJpeg() throws IOException {
        byte[] exif = concat(ascii("Exif\0\0MM\0*"), bytes(0x7F, 0xFF, 0xFF, 0xFF));
        byte[] file = concat(insert(write(quarters(96, 64), "jpeg"), 2, Jpegs.segment(0xE1, exif)), ascii("trailer"));
        assertQuarters(decode(file), "96x64", RED, GREEN, BLUE, WHITE);
    }

    @Test
    void anImageWithAlphaIsWrittenAsAJpegOnWhite() throws IOException {
        BufferedImage clear = new BufferedImage(8, 8, BufferedImage.TYPE_INT_ARGB);
        BodyParser parser = new ImageProvider().create(Settings.defaults());
        byte[] file = parser.write(clear, MediaType.parse("image/jpeg").orElseThrow())
                .open()
                .readAllBytes();
        assertArrayEquals(bytes(0xFF, 0xD8), Arrays.copyOf(file, 2));
        assertQuarters(decode(file), "8x8", WHITE, WHITE, WHITE, WHITE);
    }
}
