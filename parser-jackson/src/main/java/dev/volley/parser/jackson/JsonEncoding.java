package dev.volley.parser.jackson;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.MediaType;
import dev.volley.NetworkResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;

/** The charset of a JSON body, and the length of the byte-order mark before it. */
record JsonEncoding(Charset charset, int markLength) {
    /** A mark decides, then the pattern of zero bytes, then the Content-Type. */
    static JsonEncoding of(NetworkResponse response) throws IOException {
        InputStream in = response.stream();
        int first = in.read();
        int second = in.read();
        int third = in.read();
        int fourth = in.read();
        boolean wide = third == 0 && fourth == 0;
        if (first == 0xEF && second == 0xBB && third == 0xBF) {
            return new JsonEncoding(UTF_8, 3);
        } else if (first == 0xFE && second == 0xFF) {
            return new JsonEncoding(UTF_16BE, 2);
        } else if (first == 0xFF && second == 0xFE) {
            return wide ? new JsonEncoding(Charset.forName("UTF-32LE"), 4) : new JsonEncoding(UTF_16LE, 2);
        }
        // JSON starts with an ASCII character and holds no NUL, so the zeros give its width (RFC 4627 §3).
        if (first == 0 && second == 0) {
            return new JsonEncoding(Charset.forName("UTF-32BE"), third == 0xFE && fourth == 0xFF ? 4 : 0);
        } else if (first == 0) {
            return new JsonEncoding(UTF_16BE, 0);
        } else if (second == 0) {
            return new JsonEncoding(wide ? Charset.forName("UTF-32LE") : UTF_16LE, 0);
        }
        Charset declared = response.mediaType().flatMap(MediaType::charset).orElse(UTF_8);
        // Without zeros, a label of UTF-16 or UTF-32 is wrong. UTF-8 reads all that ASCII does.
        boolean utf8 = declared.equals(US_ASCII) || declared.name().contains("UTF-");
        return new JsonEncoding(utf8 ? UTF_8 : declared, 0);
    }
}
