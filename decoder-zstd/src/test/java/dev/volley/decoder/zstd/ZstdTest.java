package dev.volley.decoder.zstd;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.github.luben.zstd.ZstdOutputStream;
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

class ZstdTest extends ContentDecoderContract {
    /** From {@code zstd --long=23} and {@code zstd --long=24}, reading a pipe. */
    private static final String WINDOW_8_MIB = "28b52ffd0468190000666f7838f23651";

    private static final String WINDOW_16_MIB = "28b52ffd0470190000666f7838f23651";
    private static final String SKIPPABLE = "502a4d1802000000abcd";

    @Override
    protected ContentDecoder createDecoder() {
        return ServiceLoader.load(ContentDecoderProvider.class)
                .findFirst()
                .orElseThrow()
                .create(Settings.defaults());
    }

    @Override
    protected OutputStream createEncoder(OutputStream sink) throws IOException {
        return new ZstdOutputStream(sink);
    }

    private String decode(String hex) throws IOException {
        try (InputStream in =
                createDecoder().decode(new ByteArrayInputStream(HexFormat.of().parseHex(hex)))) {
            return new String(in.readAllBytes(), US_ASCII);
        }
    }

    @Test
    void readsSeveralFramesAndPassesOverSkippableOnes() throws IOException {
        assertEquals("foxfox", decode(SKIPPABLE + WINDOW_8_MIB + SKIPPABLE + WINDOW_8_MIB + SKIPPABLE));
        assertThrows(IOException.class, () -> decode(WINDOW_8_MIB + WINDOW_8_MIB.substring(0, 6)));
    }

    @Test
    void refusesAWindowAboveEightMebibytes() {
        assertThrows(IOException.class, () -> decode(WINDOW_16_MIB));
        assertThrows(IOException.class, () -> decode(WINDOW_8_MIB + WINDOW_16_MIB));
    }
}
