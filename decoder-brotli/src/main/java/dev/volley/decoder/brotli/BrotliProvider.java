package dev.volley.decoder.brotli;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import dev.volley.spi.ContentDecoder;
import dev.volley.spi.ContentDecoderProvider;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Provides the decoder named {@code brotli}. Where its native library does not load, the coding is not offered. */
public final class BrotliProvider implements ContentDecoderProvider {
    @Override
    public String name() {
        return "brotli";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public Optional<String> whyUnavailable(Settings settings) {
        Brotli4jLoader.ensureAvailability();
        return Optional.empty();
    }

    @Override
    public ContentDecoder create(Settings settings) {
        return new Decoder();
    }

    private static final class Decoder implements ContentDecoder {
        @Override
        public String coding() {
            return "br";
        }

        @Override
        public InputStream decode(InputStream encoded) throws IOException {
            return new BrotliStream(encoded);
        }
    }
}
