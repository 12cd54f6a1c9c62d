package dev.volley.network.basic;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.spi.ContentDecoder;
import java.net.ProtocolException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** What the head of a response says about its body, and its headers in the form that all stacks share. */
final class ResponseHead {
    private static final Pattern REGISTERED_CODING = Pattern.compile("(?i)chunked|compress|deflate|gzip");
    private static final int MOST_LINES_FOR_INSERTION_SORT = 64;

    private final Headers headers;
    private final List<ContentDecoder> codings;
    private final long length;
    private final boolean chunked;

    /** If {@code known} is null, the body is not decoded. */
    ResponseHead(Method method, int status, Headers received, @Nullable Codings known)
            throws ProtocolException, ZipException {
        if (status < 200 || status > 999) {
            throw new ProtocolException(status + " is not the status of a final response");
        }
        String[] pairs = new String[received.size() * 2];
        String stated = null;
        int lengthLines = 0;
        boolean conflict = false;
        String contentCodings = null;
        String transferCodings = null;
        for (int i = 0; i < received.size(); i++) {
            String name = received.name(i).toLowerCase(Locale.ROOT);
            String value = received.value(i);
            pairs[2 * i] = name;
            pairs[2 * i + 1] = value;
            if (name.equals("content-length")) {
                conflict |= stated != null && !stated.equals(value);
                stated = value;
                lengthLines++;
            } else if (name.equals("content-encoding")) {
                contentCodings = join(contentCodings, value);
            } else if (name.equals("transfer-encoding")) {
                transferCodings = join(transferCodings, value);
            }
        }
        sort(pairs);
        Headers shown = Headers.of(pairs);

        boolean bodiless = status == 204 || status == 304 || method.equals(Method.HEAD);
        chunked = !bodiless && transferCodings != null && isChunked(transferCodings);
        if (bodiless) {
            length = 0;
        } else if (stated == null) {
            length = -1;
        } else if (transferCodings != null) {
            // RFC 9112 §6.3 allows this to be an error. java.net.http goes by the length, and yields chunk markers.
            throw new ProtocolException("it has both Transfer-Encoding and Content-Length");
        } else if (conflict) {
            throw new ProtocolException("it has Content-Length values that conflict");
        } else {
            length = parseLength(stated);
            shown = lengthLines == 1 ? shown : sorted(shown.with("content-length", stated));
        }

        codings = contentCodings == null || known == null || status == 206
                ? List.of()
                : known.decodersFor(contentCodings);
        // Do this for a response without a body too, since a cache merges its headers into a decoded entry.
        headers = codings.isEmpty() ? shown : shown.without("content-encoding").without("content-length");
    }

    Headers headers() {
        return headers;
    }

    /** Returns the codings to undo, the outermost first. */
    List<ContentDecoder> codings() {
        return codings;
    }

    /** Returns the length of the body before decoding, or -1. */
    long length() {
        return length;
    }

    /** Returns whether the end of the body can be told from a lost connection. */
    boolean isDelimited() {
        return length >= 0 || chunked;
    }

    private static String join(@Nullable String list, String value) {
        return list == null ? value : list + ',' + value;
    }

    /** Some clients undo chunks only if that is the sole coding, and none undoes the others. */
    private static boolean isChunked(String transferCodings) throws ProtocolException {
        if (transferCodings.equalsIgnoreCase("chunked")) {
            return true;
        } else if (REGISTERED_CODING.matcher(transferCodings).find()) {
            throw new ProtocolException("its Transfer-Encoding has a coding that was not asked for");
        }
        return false;
    }

    /** RFC 9110 §8.6: digits only. A list of equal values may be refused too, and most clients do so. */
    private static long parseLength(String text) throws ProtocolException {
        long value = text.isEmpty() ? -1 : 0;
        for (int i = 0; i < text.length() && value >= 0; i++) {
            int digit = text.charAt(i) - '0';
            value = digit < 0 || digit > 9 || value > (Long.MAX_VALUE - digit) / 10 ? -1 : value * 10 + digit;
        }
        if (value < 0) {
            throw new ProtocolException("its Content-Length is not a number of bytes");
        }
        return value;
    }

    private static Headers sorted(Headers headers) {
        String[] pairs = new String[headers.size() * 2];
        Arrays.setAll(pairs, i -> i % 2 == 0 ? headers.name(i / 2) : headers.value(i / 2));
        sort(pairs);
        return Headers.of(pairs);
    }

    /** Sorts an array of alternating names and values by name. Lines with one name keep their order. */
    private static void sort(String[] pairs) {
        if (pairs.length > 2 * MOST_LINES_FOR_INSERTION_SORT) {
            String[][] lines = new String[pairs.length / 2][];
            Arrays.setAll(lines, i -> Arrays.copyOfRange(pairs, 2 * i, 2 * i + 2));
            Arrays.sort(lines, Comparator.comparing(line -> line[0]));
            Arrays.setAll(pairs, i -> lines[i / 2][i % 2]);
            return;
        }
        for (int next = 2; next < pairs.length; next += 2) {
            String name = pairs[next];
            String value = pairs[next + 1];
            int at = next;
            for (; at > 0 && pairs[at - 2].compareTo(name) > 0; at -= 2) {
                pairs[at] = pairs[at - 2];
                pairs[at + 1] = pairs[at - 1];
            }
            pairs[at] = name;
            pairs[at + 1] = value;
        }
    }
}
