package dev.volley.parser.image.internal;

import static dev.volley.parser.image.ScaleType.COVER;
import static dev.volley.parser.image.ScaleType.FIT_INSIDE;
import static dev.volley.parser.image.ScaleType.STRETCH;
import static dev.volley.parser.image.internal.TestImages.BLACK;
import static dev.volley.parser.image.internal.TestImages.BLUE;
import static dev.volley.parser.image.internal.TestImages.GREEN;
import static dev.volley.parser.image.internal.TestImages.RED;
import static dev.volley.parser.image.internal.TestImages.WHITE;
import static dev.volley.parser.image.internal.TestImages.assertNear;
import static dev.volley.parser.image.internal.TestImages.assertQuarters;
import static dev.volley.parser.image.internal.TestImages.decode;
import static dev.volley.parser.image.internal.TestImages.paint;
import static dev.volley.parser.image.internal.TestImages.pixels;
import static dev.volley.parser.image.internal.TestImages.quarters;
import static dev.volley.parser.image.internal.TestImages.response;
import static dev.volley.parser.image.internal.TestImages.size;
import static dev.volley.parser.image.internal.TestImages.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.parser.image.ImageRequest;
import dev.volley.parser.image.PixelFormat;
import dev.volley.parser.image.ScaleType;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScalingTest {
    @ParameterizedTest
    @CsvSource({
        "200, 100, 50, 50, FIT_INSIDE, 50x25",
        "200, 100, 0, 10, FIT_INSIDE, 20x10",
        "200, 100, 0, 0, COVER, 200x100",
        "200, 100, 50, 0, STRETCH, 50x25",
        "200, 100, 900, 900, FIT_INSIDE, 200x100",
        "200, 100, 2147483647, 2147483647, FIT_INSIDE, 200x100",
        "200, 100, 50, 50, COVER, 50x50",
        "200, 100, 300, 300, COVER, 300x300",
        "200, 100, 7, 300, STRETCH, 7x300",
        "20000, 1, 100, 100, FIT_INSIDE, 100x1",
        "1, 20000, 100, 100, FIT_INSIDE, 1x100",
        "20000, 1, 100, 100, COVER, 100x100",
        "1, 20000, 500, 1, COVER, 500x1",
        "20000, 2, 1, 1, STRETCH, 1x1"
    })
    void theSizeFollowsTheScaleTypeAndAPlainColourStaysExact(
            int width, int height, int maxWidth, int maxHeight, ScaleType type, String size) throws IOException {
        byte[] file = write(paint(width, height, BufferedImage.TYPE_INT_ARGB, (x, y) -> 0x80FF6401), "png");
        BufferedImage image = decode(file, maxWidth, maxHeight, type);
        assertEquals(size, size(image));
        assertArrayEquals(
                new int[] {0x80FF6401}, Arrays.stream(pixels(image)).distinct().toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "gif"})
    void coverShowsTheMiddleAndStretchShowsAll(String format) throws IOException {
        byte[] file = write(paint(90, 30, BufferedImage.TYPE_INT_RGB, (x, y) -> x / 30 == 1 ? GREEN : RED), format);
        assertArrayEquals(
                new int[] {GREEN},
                Arrays.stream(pixels(decode(file, 9, 9, COVER))).distinct().toArray());
        BufferedImage stretched = decode(file, 9, 9, STRETCH);
        assertEquals(List.of(RED, GREEN), List.of(stretched.getRGB(0, 0), stretched.getRGB(4, 0)));
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 1600})
    void fineStripesBecomeGreyWithAndWithoutSubsampling(int side) throws IOException {
        byte[] file = write(paint(side, side, BufferedImage.TYPE_INT_RGB, (x, y) -> x % 2 == 0 ? BLACK : WHITE), "png");
        for (int pixel : pixels(decode(file, 20, 20, FIT_INSIDE))) {
            assertNear(0xFF808080, pixel, 4);
        }
    }

    @Test
    void theColourOfATransparentPixelDoesNotBleed() throws IOException {
        byte[] file = write(paint(2, 1, BufferedImage.TYPE_INT_ARGB, (x, y) -> x == 0 ? RED : 0x0000FF00), "png");
        assertEquals(0x80FF0000, decode(file, 1, 1, STRETCH).getRGB(0, 0));
    }

    @Test
    void eachPixelFormatGivesItsTypeAndShowsTransparencyOnWhite() throws IOException {
        byte[] file = write(paint(2, 1, BufferedImage.TYPE_INT_ARGB, (x, y) -> x == 0 ? RED : 0), "png");
        assertSamples(file, PixelFormat.AUTO, BufferedImage.TYPE_INT_ARGB, 255, 0, 0, 255, 0, 0, 0, 0);
        assertSamples(file, PixelFormat.RGB, BufferedImage.TYPE_INT_RGB, 255, 0, 0, 255, 255, 255);
        assertSamples(file, PixelFormat.RGB_565, BufferedImage.TYPE_USHORT_565_RGB, 31, 0, 0, 31, 63, 31);
        assertSamples(file, PixelFormat.GRAY, BufferedImage.TYPE_BYTE_GRAY, 76, 255);
        byte[] opaque = write(paint(2, 1, BufferedImage.TYPE_INT_RGB, (x, y) -> BLUE), "png");
        assertSamples(opaque, PixelFormat.AUTO, BufferedImage.TYPE_INT_RGB, 0, 0, 255, 0, 0, 255);
        assertSamples(opaque, PixelFormat.ARGB, BufferedImage.TYPE_INT_ARGB, 0, 0, 255, 255, 0, 0, 255, 255);
    }

    private static void assertSamples(byte[] file, PixelFormat format, int type, int... samples) {
        BufferedImage image = decode(file, new Target(0, 0, FIT_INSIDE, format));
        assertEquals(type, image.getType());
        assertArrayEquals(samples, image.getRaster().getPixels(0, 0, 2, 1, (int[]) null));
    }

    @ParameterizedTest
    @CsvSource({"png, false", "png, true", "jpeg, false", "jpeg, true"})
    void aTightBudgetSubsamplesWithoutMovingThePicture(String format, boolean progressive) throws IOException {
        Decoder decoder =
                new Decoder(response(write(quarters(401, 203), format, progressive)), 1 << 20, new MemoryBudget(1));
        assertQuarters(decoder.decode(new Target(16, 16, COVER, PixelFormat.AUTO)), "16x16", RED, GREEN, BLUE, WHITE);
        assertEquals("1x1", size(decoder.decode(new Target(1, 1, STRETCH, PixelFormat.AUTO))));
    }

    @Test
    void aNegativeSizeIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> new ImageRequest("http://127.0.0.1/", -1, 0, COVER));
        assertThrows(IllegalArgumentException.class, () -> new ImageRequest("http://127.0.0.1/", 0, -1, COVER));
    }
}
