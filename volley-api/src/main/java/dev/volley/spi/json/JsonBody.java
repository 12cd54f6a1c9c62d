package dev.volley.spi.json;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.MediaType;
import dev.volley.NetworkResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A response's body as a JSON library wants it: without a byte-order mark, and with its charset found. */
public final class JsonBody {
    private static final Pattern HABIT =
            Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"?|(/[/*])|(NaN|Infinity)|([,:]\\s*+[}\\]])");

    private final NetworkResponse response;
    private final Charset charset;
    private final int markLength;

    private JsonBody(NetworkResponse response, Charset charset, int markLength) {
        this.response = response;
        this.charset = charset;
        this.markLength = markLength;
    }

    /**
     * Detects the charset from a byte-order mark, or else from the pattern of zero bytes, or else from the
     * Content-Type.
     */
    static JsonBody of(NetworkResponse response) throws IOException {
        InputStream in = response.stream();
        int first = in.read();
        int second = in.read();
        int third = in.read();
        int fourth = in.read();
        boolean wide = third == 0 && fourth == 0;
        if (first == 0xEF && second == 0xBB && third == 0xBF) {
            return new JsonBody(response, UTF_8, 3);
        } else if (first == 0xFE && second == 0xFF) {
            return new JsonBody(response, UTF_16BE, 2);
        } else if (first == 0xFF && second == 0xFE) {
            return wide ? new JsonBody(response, Charset.forName("UTF-32LE"), 4) : new JsonBody(response, UTF_16LE, 2);
        }
        // JSON starts with an ASCII character and holds no NUL, so the zeros give its width (RFC 4627 §3).
        if (first == 0 && second == 0) {
            return new JsonBody(response, Charset.forName("UTF-32BE"), third == 0xFE && fourth == 0xFF ? 4 : 0);
        } else if (first == 0) {
            return new JsonBody(response, UTF_16BE, 0);
        } else if (second == 0) {
            return new JsonBody(response, wide ? Charset.forName("UTF-32LE") : UTF_16LE, 0);
        }
        Charset declared = response.mediaType().flatMap(MediaType::charset).orElse(UTF_8);
        // Without zeros, a label of UTF-16 or UTF-32 is wrong. UTF-8 reads all that ASCII does.
        boolean utf8 = declared.equals(US_ASCII) || declared.name().contains("UTF-");
        return new JsonBody(response, utf8 ? UTF_8 : declared, 0);
    }

    /** Returns whether the bytes are UTF-8, which most libraries read faster than characters. */
    public boolean isUtf8() {
        return charset.equals(UTF_8);
    }

    /** Returns the bytes after the mark. */
    public InputStream stream() throws IOException {
        InputStream bytes = response.stream();
        bytes.skipNBytes(markLength);
        return bytes;
    }

    /** Returns the characters. Bytes that are invalid in the charset make a read throw. */
    public Reader reader() throws IOException {
        return new InputStreamReader(stream(), charset.newDecoder());
    }

    Charset charset() {
        return charset;
    }

    /**
     * Names the mistake if it is a common one, such as a comment or a trailing comma. A position alone would not
     * explain it.
     */
    String whyMalformed() {
        String text = new String(response.data(), markLength, response.size() - markLength, charset);
        if (text.stripLeading().startsWith("<")) {
            return "HTML or XML in place of JSON";
        }
        for (Matcher habit = HABIT.matcher(text); habit.find(); ) {
            if (habit.group(1) != null) {
                return "malformed JSON (a comment)";
            } else if (habit.group(2) != null) {
                return "malformed JSON (NaN or Infinity)";
            } else if (habit.group(3) != null) {
                return "malformed JSON (a trailing comma or a missing value)";
            }
        }
        return "malformed JSON";
    }
}
