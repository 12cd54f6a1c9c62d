package dev.volley.network.basic;

import dev.volley.spi.ContentDecoder;
import java.io.InputStream;

/** The content codings that need no plugin. */
enum BuiltInDecoder implements ContentDecoder {
    GZIP,
    DEFLATE;

    @Override
    public String coding() {
        return this == GZIP ? "gzip" : "deflate";
    }

    @Override
    public InputStream decode(InputStream encoded) {
        return new InflatingStream(encoded, this == GZIP);
    }
}
