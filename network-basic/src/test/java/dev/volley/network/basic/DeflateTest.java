package dev.volley.network.basic;

import dev.volley.spi.ContentDecoder;
import dev.volley.testkit.ContentDecoderContract;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.DeflaterOutputStream;

class DeflateTest extends ContentDecoderContract {
    @Override
    protected ContentDecoder createDecoder() {
        return BuiltInDecoder.DEFLATE;
    }

    @Override
    protected OutputStream createEncoder(OutputStream sink) throws IOException {
        return new DeflaterOutputStream(sink, true);
    }
}
