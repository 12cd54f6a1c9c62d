/** Decodes response bodies in Brotli. */
module dev.volley.decoder.brotli {
    requires static org.jspecify;
    requires dev.volley.api;
    requires com.aayushatharva.brotli4j;

    provides dev.volley.spi.ContentDecoderProvider with
            dev.volley.decoder.brotli.BrotliProvider;
}
