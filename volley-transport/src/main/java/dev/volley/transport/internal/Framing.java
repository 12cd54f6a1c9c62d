package dev.volley.transport.internal;

import java.util.List;
import java.util.function.Function;

/** Judges how an HTTP/1 response marks its end (RFC 9112 §6.3). */
public final class Framing {
    private Framing() {}

    /**
     * Returns whether the client and the server may disagree on where the next response starts. The JDK's clients pool
     * such a connection, so the rest of this response could answer another request.
     *
     * @param headers gives the values of the response's header with a name
     */
    public static boolean isAmbiguous(int status, Function<String, List<String>> headers) {
        List<String> lengths = headers.apply("Content-Length");
        if (!headers.apply("Transfer-Encoding").isEmpty()) {
            return status < 200 || status == 204 || !lengths.isEmpty();
        }
        for (String length : lengths) {
            if (!isNumber(length) || !length.equals(status == 204 ? "0" : lengths.get(0))) {
                return true;
            }
        }
        return status < 200 && !lengths.isEmpty();
    }

    private static boolean isNumber(String text) {
        return !text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c <= '9');
    }
}
