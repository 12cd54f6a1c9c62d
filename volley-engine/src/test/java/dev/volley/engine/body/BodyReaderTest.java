package dev.volley.engine.body;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BodyReaderTest {
    @Test
    void bodiesThatShareReadBuffersNeverGetEachOthersBytes() {
        BodyReader reader = new BodyReader(1 << 20, "the limit");
        IntStream.range(0, 400).parallel().forEach(seed -> {
            Random random = new Random(seed);
            byte[] body = new byte[seed % 4 == 0 ? (16 << 10) * random.nextInt(4) : random.nextInt(300_000)];
            random.nextBytes(body);
            try {
                long declared = random.nextBoolean() ? body.length : -1;
                assertArrayEquals(body, reader.read(new ByteArrayInputStream(body), declared, bytes -> {}));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
