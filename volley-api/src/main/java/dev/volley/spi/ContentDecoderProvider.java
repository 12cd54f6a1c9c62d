package dev.volley.spi;

/** The service that supplies a {@link ContentDecoder}. All apply; of two for one coding, the higher priority does. */
public interface ContentDecoderProvider extends Provider {
    /** Returns a new decoder. The queue closes it if it is {@link AutoCloseable}. */
    ContentDecoder create(Settings settings);
}
