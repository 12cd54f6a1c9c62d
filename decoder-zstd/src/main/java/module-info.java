/** Decodes response bodies in Zstandard. */
module dev.volley.decoder.zstd {
    requires static org.jspecify;
    requires dev.volley.api;
    requires com.github.luben.zstd_jni;

    provides dev.volley.spi.ContentDecoderProvider with
            dev.volley.decoder.zstd.ZstdProvider;
}
