package dev.volley.decoder.zstd;

import com.github.luben.zstd.RecyclingBufferPool;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.util.Native;
import dev.volley.spi.ContentDecoder;
import dev.volley.spi.ContentDecoderProvider;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Provides the decoder named {@code zstd}. Where its native library does not load, the coding is not offered. */
public final class ZstdProvider implements ContentDecoderProvider {
    @Override
    public String name() {
        return "zstd";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public Optional<String> whyUnavailable(Settings settings) {
        Native.load();
        return Optional.empty();
    }

    @Override
    public ContentDecoder create(Settings settings) {
        return new Decoder();
    }

    private static final class Decoder implements ContentDecoder {
        /** RFC 9659 §3 limits the window to 8 MiB. */
        private static final int MAX_WINDOW_LOG = 23;

        @Override
        public String coding() {
            return "zstd";
        }

        @Override
        public InputStream decode(InputStream encoded) throws IOException {
            return new ZstdInputStreamNoFinalizer(encoded, RecyclingBufferPool.INSTANCE).setLongMax(MAX_WINDOW_LOG);
        }
    }
}
