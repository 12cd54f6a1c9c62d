package dev.volley.network.basic;

import dev.volley.spi.ContentDecoder;
import dev.volley.testkit.ContentDecoderContract;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;

class GzipTest extends ContentDecoderContract {
    @Override
    protected ContentDecoder createDecoder() {
        return BuiltInDecoder.GZIP;
    }

    @Override
    protected OutputStream createEncoder(OutputStream sink) throws IOException {
        return new GZIPOutputStream(sink, true);
    }
}
