package dev.volley;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Finds the charset of a body and decodes it. */
final class TextDecoder {
    private TextDecoder() {}

    static String decode(byte[] data, Headers headers) {
        // UTF-32LE before UTF-16LE, whose mark is the start of its own.
        if (startsWith(data, 0xEF, 0xBB, 0xBF)) {
            return after(3, data, UTF_8);
        } else if (data.length % 4 == 0 && startsWith(data, 0xFF, 0xFE, 0, 0)) {
            return after(4, data, Charset.forName("UTF-32LE"));
        } else if (startsWith(data, 0, 0, 0xFE, 0xFF)) {
            return after(4, data, Charset.forName("UTF-32BE"));
        } else if (startsWith(data, 0xFF, 0xFE)) {
            return after(2, data, StandardCharsets.UTF_16LE);
        } else if (startsWith(data, 0xFE, 0xFF)) {
            return after(2, data, StandardCharsets.UTF_16BE);
        }
        Charset charset = headers.first("content-type")
                .flatMap(MediaType::parse)
                .flatMap(MediaType::charset)
                .orElse(UTF_8);
        // "UTF-16" without a mark is big-endian by the standard, but Windows servers send it little-endian.
        if (charset.equals(StandardCharsets.UTF_16) && data.length >= 2 && data[0] != 0 && data[1] == 0) {
            charset = StandardCharsets.UTF_16LE;
        }
        return new String(data, charset);
    }

    private static String after(int mark, byte[] data, Charset charset) {
        return new String(data, mark, data.length - mark, charset);
    }

    private static boolean startsWith(byte[] data, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= data.length || (data[i] & 0xff) != mark[i]) {
                return false;
            }
        }
        return true;
    }
}
