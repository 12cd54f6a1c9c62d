package dev.volley;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class MultipartTest {
    private static String text(Body body) throws IOException {
        byte[] bytes = BodyTest.read(body);
        assertEquals(bytes.length, body.length());
        String boundary = body.contentType().orElseThrow().replace("multipart/form-data; boundary=", "");
        return new String(bytes, UTF_8).replace(boundary, "B");
    }

    @Test
    void partsAreFramedAsTheStandardSaysEachTime() throws IOException {
        Body body = new Multipart()
                .addField("a", "\u00e9")
                .addPart("b", Body.of("", "x/y"))
                .addFile("c", "\"\u65e5\".txt", Body.of("z", "text/plain"))
                .toBody();
        String expected = """
                --B
                Content-Disposition: form-data; name="a"

                \u00e9
                --B
                Content-Disposition: form-data; name="b"
                Content-Type: x/y


                --B
                Content-Disposition: form-data; name="c"; filename="%22\u65e5%22.txt"
                Content-Type: text/plain

                z
                --B--
                """.replace("\n", "\r\n");
        assertEquals(expected, text(body));
        assertEquals(expected, text(body));
    }

    @Test
    void noNameLeavesItsQuotes() throws IOException {
        Random random = new Random(7578);
        String quoted = "\"[^\"\\\\\r\n]*\"";
        for (int i = 0; i < 500; i++) {
            String sent = text(new Multipart()
                    .addFile(Texts.awkward(random), Texts.awkward(random), Body.of("z", "x/y"))
                    .toBody());
            assertTrue(
                    sent.matches("--B\r\nContent-Disposition: form-data; name=" + quoted + "; filename=" + quoted
                            + "\r\nContent-Type: x/y\r\n\r\nz\r\n--B--\r\n"),
                    sent);
        }
    }

    @Test
    void aStreamMakesTheWholeUnsizedAndSendableOnce() throws IOException {
        Body body = new Multipart()
                .addPart("a", Body.stream(InputStream.nullInputStream(), -1, "x/y"))
                .toBody();
        assertEquals(-1, body.length());
        assertTrue(body.canOpen());
        BodyTest.read(body);
        assertFalse(body.canOpen());
    }

    @Test
    void onePartIsOpenAtATimeAndNoneOnceClosed() throws IOException {
        AtomicInteger open = new AtomicInteger();
        Body.Source counted = () -> {
            assertEquals(1, open.incrementAndGet());
            return new ByteArrayInputStream(new byte[] {'!'}) {
                @Override
                public void close() {
                    open.decrementAndGet();
                }
            };
        };
        Body part = Body.stream(counted, 1, "x/y");
        Body body = new Multipart().addPart("a", part).addPart("b", part).toBody();
        BodyTest.read(body);
        InputStream in = body.open();
        in.readNBytes(text(body).indexOf('!') + 50);
        in.close();
        assertThrows(IOException.class, in::readAllBytes);
        assertEquals(0, open.get());
    }

    @Test
    void aBodyKeepsThePartsItWasMadeFromAndAnUnwrittenObjectIsRefused() throws IOException {
        Multipart parts = new Multipart();
        Body empty = parts.toBody();
        parts.addField("later", "");
        assertEquals("--B--\r\n", text(empty));
        Texts.refusal(() -> parts.addPart("a", Body.of(List.of())));
    }
}
