package dev.volley;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the charset of a body and decodes it. */
final class TextDecoder {
    /**
     * Values of Content-Encoding that name no compression. Some servers put a charset, a MIME transfer encoding or S3's
     * aws-chunked there, and send plain bytes. A media type such as application/gzip may mean a compression.
     */
    private static final Pattern NO_CODING = Pattern.compile(
            "|identity|none|null|plain|text|binary|[78]bit|chunked|aws-chunked|(?!application/).*/.*|(charset=)?"
                    + "(utf-?\\d.*|(us-)?ascii|iso-?8859.*|latin-?\\d|(windows-|cp)\\d+|gbk|gb\\d+|big5|shift.jis|euc-..)");

    /** The content codings that IANA lists, and other names of compression or encoding that servers use. */
    private static final Pattern KNOWN_CODING =
            Pattern.compile("(x-)?(aes128gcm|br|compress|dcb|dcz|deflate|exi|gzip|pack200-gzip|zstd"
                    + "|base64|brotli|bzip2|lz4|lzma|quoted-printable|sdch|snappy|xz)");

    /** What decoding binary data as text gives: invalid characters, and control characters that text does not have. */
    private static final Pattern NOT_TEXT = Pattern.compile("[\\x00-\\x08\\x0B\\x0E-\\x1A\\x1C-\\x1F\\uFFFD]");

    private TextDecoder() {}

    /**
     * Returns a content coding that has not been undone, so that the bytes are neither text nor any other format. An
     * unknown name counts only if the bytes are not text, since servers and proxies also mislabel plain bodies.
     */
    static Optional<String> remainingCoding(byte[] data, Headers headers) {
        if (!headers.contains("content-encoding")) {
            return Optional.empty();
        }
        List<String> codings = headers.all("content-encoding").stream()
                .flatMap(list -> Stream.of(list.split(",")))
                .map(coding -> coding.strip().toLowerCase(Locale.ROOT))
                .filter(coding -> !NO_CODING.matcher(coding).matches())
                .toList();
        if (codings.isEmpty()
                || (codings.stream().noneMatch(KNOWN_CODING.asMatchPredicate())
                        && !NOT_TEXT.matcher(decode(data, headers)).find())) {
            return Optional.empty();
        }
        // If any coding has no decoder, none is decoded. Report that one rather than gzip or deflate.
        return codings.stream().min(Comparator.comparing(coding -> coding.matches("(x-)?gzip|deflate")));
    }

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
