package dev.volley;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BodyTest {
    static byte[] read(Body body) throws IOException {
        try (InputStream in = body.open()) {
            return in.readAllBytes();
        }
    }

    @Test
    void bytesAreCopiedAndCanBeSentAgain() throws IOException {
        byte[] bytes = {1, 2};
        Body body = Body.of(bytes, "a/b");
        bytes[0] = 9;
        assertArrayEquals(new byte[] {1, 2}, read(body));
        assertArrayEquals(new byte[] {1, 2}, read(body));
        assertEquals("Body[a/b, 2 bytes]", body.toString());
    }

    @Test
    void textIsInTheCharsetThatItsTypeNamesOrElseUtf8() throws IOException {
        assertEquals(Optional.of("text/plain; charset=UTF-8"), Body.of("\u00e9").contentType());
        assertEquals(2, Body.of("\u00e9", "application/json").length());
        assertArrayEquals(new byte[] {(byte) 0xE9}, read(Body.of("\u00e9", "text/plain; charset=latin1")));
    }

    @Test
    void textThatWouldBeSentWronglyIsRefused() {
        Texts.refusal(() -> Body.of("\u65e5", "text/plain; charset=latin1"));
        Texts.refusal(() -> Body.of("\ud800"));
        Texts.refusal(() -> Body.of("\u00e9", "text/plain; charset=none-such"));
        // The JDK can only decode this one.
        Texts.refusal(() -> Body.of("\u65e5", "text/plain; charset=ISO-2022-CN"));
    }

    @Test
    void asciiTextMayNameACharsetThatTheJvmLacks() throws IOException {
        assertArrayEquals(new byte[] {'a'}, read(Body.of("a", "text/plain; charset=utf8mb4")));
    }

    @Test
    void aFormKeepsItsOrderAndAnyText() throws IOException {
        Random random = new Random(2);
        for (int i = 0; i < 500; i++) {
            List<String> given =
                    List.of("z" + Texts.awkward(random), Texts.awkward(random), "a", Texts.awkward(random));
            Map<String, String> fields = new LinkedHashMap<>();
            fields.put(given.get(0), given.get(1));
            fields.put(given.get(2), given.get(3));
            String[] sent = new String(read(Body.form(fields)), US_ASCII).split("[=&]", -1);
            assertEquals(
                    given,
                    Arrays.stream(sent)
                            .map(part -> URLDecoder.decode(part, UTF_8))
                            .toList());
        }
    }

    @Test
    void aFormUsesItsCharsetAndNamesTheFieldThatDoesNotFit() throws IOException {
        assertEquals("a=%E9+b", new String(read(Body.form(Map.of("a", "\u00e9 b"), ISO_8859_1)), US_ASCII));
        assertEquals(
                "The form field \"pin\" has a character that ISO-8859-1 cannot encode",
                Texts.refusal(() -> Body.form(Map.of("pin", "\u65e5"), ISO_8859_1)));
    }

    @Test
    void aFileIsStreamedAndMustBeAFile(@TempDir Path folder) throws IOException {
        Body body = Body.of(Files.write(folder.resolve("f"), new byte[] {7}));
        assertEquals(1, body.length());
        assertArrayEquals(new byte[] {7}, read(body));
        Texts.refusal(() -> Body.file(folder, "a/b"));
        Texts.refusal(() -> Body.file(folder.resolve("missing"), "a/b"));
    }

    @Test
    void aStreamOpensOnce() throws IOException {
        Body body = Body.stream(new ByteArrayInputStream(new byte[] {1}), -1, "a/b");
        assertTrue(body.canOpen());
        assertArrayEquals(new byte[] {1}, read(body));
        assertFalse(body.canOpen());
        assertThrows(IOException.class, body::open);
    }

    @Test
    void anObjectHasNoBytesUntilAParserWritesIt() {
        Body body = Body.of(List.of(1));
        assertEquals(Optional.empty(), body.contentType());
        assertThrows(IOException.class, body::open);
    }

    @Test
    void misuseIsRefused() {
        Texts.refusal(() -> Body.of(InputStream.nullInputStream()));
        Texts.refusal(() -> Body.of(new Multipart()));
        Texts.refusal(() -> Body.of(new byte[0], "a/b\r\nX: y"));
        Texts.refusal(() -> Body.stream(InputStream.nullInputStream(), -2, "a/b"));
    }

    @Test
    void aFormMayRepeatAName() throws IOException {
        Body form = Body.form(List.of(Map.entry("like", "a"), Map.entry("x", "&"), Map.entry("like", "b")));
        assertEquals("like=a&x=%26&like=b", new String(read(form), US_ASCII));
    }

    @Test
    void aFileIsSentAsItsContentAndAReaderIsRefused(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "content");
        assertEquals("content", new String(read(Body.of(file.toFile())), UTF_8));
        assertThrows(IllegalArgumentException.class, () -> Body.of(new StringReader("a")));
    }
}
