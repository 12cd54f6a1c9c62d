package dev.volley.parser.image.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.volley.Headers;
import dev.volley.NetworkResponse;
import dev.volley.fuzz.Fuzzing;
import dev.volley.network.basic.GzipChecks;
import dev.volley.spi.json.JsonBodyChecks;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.params.provider.MethodSource;

/** The input is a body: the framing of gzip and deflate, the container of an image, or text or JSON in some charset. */
class BodiesFuzzTest {
    private static final String EXIF = "49492a00 08000000 0100 1201 0300 01000000 06000000 00000000";

    static Stream<byte[]> seeds() throws IOException {
        byte[] text = "\u00ff\u00fea\0b\0".getBytes(ISO_8859_1);
        return Stream.of(
                text,
                "[\"{{\\\"}}\", NaN, /* a */ 1,]".getBytes(ISO_8859_1),
                GzipChecks.encode(text, true),
                GzipChecks.encode(text, false),
                // An empty member with an extra field, a name and a comment.
                hex("1f8b081c 00000000 0003 0100ff 6e00 6300 0300 00000000 00000000"),
                image("png"),
                image("gif"),
                image("jpeg"),
                hex("ffd8 ffe1 0022 457869660000" + EXIF + "ffc2 000b 08 0001 0001 01 011100 ffd9"),
                // A WebP with the chunks VP8X, VP8L and EXIF.
                hex("52494646 46000000 57454250 56503858 0a000000 08000000 000000 000000"
                        + "5650384c 06000000 2f00000000 00 45584946 1a000000" + EXIF));
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    private static byte[] image(String format) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        assertTrue(ImageIO.write(new BufferedImage(2, 2, BufferedImage.TYPE_BYTE_BINARY), format, file));
        return file.toByteArray();
    }

    @MethodSource("seeds")
    @FuzzTest
    void aBodyIsReadOrRefused(byte[] input) throws Throwable {
        Fuzzing.check(input, bytes -> {
            GzipChecks.check(bytes);
            NetworkResponse response = new NetworkResponse(200, Headers.of(), bytes);
            assertTrue(response.text().length() <= bytes.length);
            JsonBodyChecks.check(response);
            checkImage(response);
        });
    }

    private static void checkImage(NetworkResponse response) {
        Header header;
        try (ImageInputStream in = BodyStream.of(response)) {
            header = HeaderReader.read(in);
        } catch (IOException malformed) {
            return;
        }
        if (header != null) {
            assertNotNull(header.orientation());
            assertTrue(header.clearGrey() >= -1 && header.clearGrey() <= 255);
            assertTrue(header.webp() == null || header.webp().losslessAt() < response.size());
        }
    }
}
