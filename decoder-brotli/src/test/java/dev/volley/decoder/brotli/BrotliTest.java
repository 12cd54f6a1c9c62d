package dev.volley.decoder.brotli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.encoder.BrotliOutputStream;
import com.aayushatharva.brotli4j.encoder.Encoder;
import dev.volley.spi.ContentDecoder;
import dev.volley.spi.ContentDecoderProvider;
import dev.volley.spi.Settings;
import dev.volley.testkit.ContentDecoderContract;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;

class BrotliTest extends ContentDecoderContract {
    @Override
    protected ContentDecoder createDecoder() {
        return ServiceLoader.load(ContentDecoderProvider.class)
                .findFirst()
                .orElseThrow()
                .create(Settings.defaults());
    }

    @Override
    protected OutputStream createEncoder(OutputStream sink) throws IOException {
        Brotli4jLoader.ensureAvailability();
        return new BrotliOutputStream(sink, new Encoder.Parameters().setQuality(2));
    }

    private String decode(String hex) throws IOException {
        try (InputStream in =
                createDecoder().decode(new ByteArrayInputStream(HexFormat.of().parseHex(hex)))) {
            return new String(in.readAllBytes(), US_ASCII);
        }
    }

    /** From {@code brotli -w 24} and {@code brotli --large_window=30}, which is not the Brotli of RFC 7932. */
    @Test
    void readsTheLargestStandardWindowAndRefusesALargerOne() throws IOException {
        assertEquals("the quick brown fox", decode("0f098074686520717569636b2062726f776e20666f7803"));
        assertThrows(IOException.class, () -> decode("111e24000274686520717569636b2062726f776e20666f7803"));
    }
}
