package dev.volley.parser.image.internal;

import static dev.volley.parser.image.ScaleType.COVER;
import static dev.volley.parser.image.ScaleType.FIT_INSIDE;
import static dev.volley.parser.image.internal.TestImages.RED;
import static dev.volley.parser.image.internal.TestImages.ascii;
import static dev.volley.parser.image.internal.TestImages.bytes;
import static dev.volley.parser.image.internal.TestImages.concat;
import static dev.volley.parser.image.internal.TestImages.decode;
import static dev.volley.parser.image.internal.TestImages.pixels;
import static dev.volley.parser.image.internal.TestImages.quarters;
import static dev.volley.parser.image.internal.TestImages.quartersOf;
import static dev.volley.parser.image.internal.TestImages.response;
import static dev.volley.parser.image.internal.TestImages.size;
import static dev.volley.parser.image.internal.TestImages.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.BodyParser;
import dev.volley.LimitError;
import dev.volley.ParseError;
import dev.volley.parser.image.PixelFormat;
import dev.volley.spi.Settings;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class LimitsTest {
    private static List<byte[]> oneOfEachFormat() throws IOException {
        BufferedImage image = quarters(24, 16);
        return List.of(
                write(image, "png"),
                write(image, "gif"),
                write(image, "jpeg"),
                write(image, "jpeg", true),
                Webps.file(Webps.lossless(24, 16, false, quartersOf(24, 16))),
                Webps.file(Webps.lossy(24, 16)));
    }

    @Test
    void aFileCutAtAnyByteIsAParseErrorUnlessEveryPixelArrived() throws IOException {
        for (byte[] file : oneOfEachFormat()) {
            for (int length = 0; length < file.length; length++) {
                try {
                    BufferedImage image = decode(Arrays.copyOf(file, length));
                    assertArrayEquals(pixels(decode(file)), pixels(image));
                    assertTrue(length >= file.length - 4);
                } catch (ParseError error) {
                    assertEquals(length, error.networkResponse().orElseThrow().size());
                    assertTrue(error.getMessage().endsWith("it is truncated") || length < 12, error.getMessage());
                }
            }
        }
    }

    @Test
    void aJpegThatLacksItsMiddleIsNotFilledWithGrey() {
        byte[] file = Jpegs.flat(256, 256, 3, 0, quartersOf(256, 256)::applyAsInt);
        byte[] holed = concat(Arrays.copyOf(file, file.length / 2), bytes(0xFF, 0xD9));
        String message = assertThrows(ParseError.class, () -> decode(holed)).getMessage();
        assertTrue(message.contains("premature end"), message);
    }

    @Test
    void aWebpWhoseDataRunsOutIsNotFilledWithBlack() {
        byte[] half = Arrays.copyOfRange(Webps.lossless(64, 64, false, quartersOf(64, 64)), 8, 1000);
        byte[] file = Webps.file(Webps.chunk("VP8L", half));
        String message = assertThrows(ParseError.class, () -> decode(file)).getMessage();
        assertTrue(message.endsWith("its data ends before its last pixel"), message);
    }

    @Test
    void damageGivesAnImageOrOneOfTheTwoErrorsAndReturnsItsMemory() throws IOException {
        Random random = new Random(5);
        MemoryBudget oneAtATime = new MemoryBudget(1);
        for (byte[] file : oneOfEachFormat()) {
            for (int round = 0; round < 60; round++) {
                byte[] damaged = file.clone();
                damaged[random.nextInt(file.length)] = (byte) random.nextInt();
                try {
                    Target target = new Target(5, 5, COVER, PixelFormat.AUTO);
                    assertEquals("5x5", size(new Decoder(response(damaged), 100_000, oneAtATime).decode(target)));
                } catch (ParseError | LimitError refused) {
                    assertFalse(refused.getMessage().contains("null"), refused.getMessage());
                }
            }
        }
    }

    @Test
    void aPageIsNotAnImage() {
        assertEquals(
                "cannot read the body as an image: it is not a PNG, GIF, JPEG or WebP file",
                assertThrows(ParseError.class, () -> decode(ascii("<html>Sign in</html>")))
                        .getMessage());
    }

    @Test
    void anImagePastThePixelLimitIsRefusedFromItsHeader() throws IOException {
        byte[] png = write(quarters(2, 2), "png");
        ByteBuffer.wrap(png).putInt(16, 100_000).putInt(20, Integer.MAX_VALUE);
        assertEquals(
                "the image has 100000x2147483647 pixels, and volley.parser.image.max-pixels is 250000000",
                assertThrows(LimitError.class, () -> decode(png, 10, 10, FIT_INSIDE))
                        .getMessage());
    }

    @Test
    void thePixelLimitIsASettingThatHoldsForEveryFormat() throws IOException {
        for (byte[] file : oneOfEachFormat()) {
            assertEquals("24x16", size((BufferedImage) limitedTo(384).read(BufferedImage.class, response(file))));
            assertThrows(LimitError.class, () -> limitedTo(383).read(BufferedImage.class, response(file)));
        }
    }

    private static BodyParser limitedTo(int pixels) {
        Map<String, String> values = Map.of("volley.parser.image.max-pixels", String.valueOf(pixels));
        return new ImageProvider().create(Settings.defaults().with(values, "a test"));
    }

    @Test
    void thePixelLimitHoldsForTheResultToo() throws IOException {
        byte[] png = write(quarters(2, 2), "png");
        assertThrows(LimitError.class, () -> decode(png, Integer.MAX_VALUE, Integer.MAX_VALUE, COVER));
    }

    @Test
    void aWebpCannotHideALargeFrameInASmallCanvas() {
        byte[] file = Webps.file(Webps.extended(0, 1, 1), Webps.plain(16_000, 16_000, RED));
        assertThrows(ParseError.class, () -> decode(file));
    }

    @Test
    void aDecodeWaitsUntilItsMemoryIsFreeWhileOneThatFitsDoesNot() throws Exception {
        MemoryBudget budget = new MemoryBudget(1 << 20);
        budget.reserve(900_000);
        Decoder small = new Decoder(response(write(quarters(8, 8), "png")), 1 << 20, budget);
        assertEquals("8x8", size(small.decode(Target.ORIGINAL)));

        Decoder large = new Decoder(response(write(quarters(500, 500), "png")), 1 << 20, budget);
        FutureTask<BufferedImage> decode = new FutureTask<>(() -> large.decode(Target.ORIGINAL));
        Thread worker = new Thread(decode);
        worker.start();
        while (worker.getState() != Thread.State.WAITING && worker.isAlive()) {
            worker.join(1);
        }
        assertFalse(decode.isDone());
        budget.release(900_000);
        assertEquals("500x500", size(decode.get()));
    }

    @Test
    void aHundredMegapixelJpegBecomesAThumbnailInASmallHeapWithNoTemporaryFile(@TempDir Path folder) throws Exception {
        Path jpeg = Files.write(folder.resolve("huge.jpg"), Jpegs.flat(12_000, 8_400, 3, 1, (x, y) -> {
            int redInYCbCr = 76 << 16 | 85 << 8 | 255;
            return x < 6_000 ? redInYCbCr : 0xFF8080;
        }));
        Path output = folder.resolve("output.txt");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + jpeg.resolve("unusable"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeap.class.getName(),
                        jpeg.toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertEquals(0, java.waitFor(), Files.readString(output));
        } finally {
            java.destroyForcibly();
        }
        List<String> lines = Files.readAllLines(output).stream()
                .filter(line -> line.startsWith("> "))
                .toList();
        assertEquals("> 200x140 fffe0000 ffffffff", lines.get(0));
        assertTrue(lines.get(1).endsWith("the heap cannot spare; ask for a smaller size or raise -Xmx"), lines.get(1));
    }

    /** Makes a thumbnail and then asks for the whole image, on a thread whose class loader sees no plugin. */
    static final class SmallHeap {
        private SmallHeap() {}

        public static void main(String[] args) throws IOException {
            Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
            byte[] file = Files.readAllBytes(Path.of(args[0]));
            BufferedImage image = decode(file, 200, 200, FIT_INSIDE);
            System.out.printf("> %s %08x %08x%n", size(image), image.getRGB(50, 70), image.getRGB(150, 70));
            assertEquals("2x2", size(decode(Webps.file(Webps.plain(2, 2, RED)))));
            System.out.println(
                    "> " + assertThrows(LimitError.class, () -> decode(file)).getMessage());
        }
    }
}
