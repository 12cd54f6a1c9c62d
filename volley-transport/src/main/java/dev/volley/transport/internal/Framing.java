package dev.volley.transport.internal;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads how an HTTP/1 response marks its end, and that of its connection (RFC 9112 §6.3 and §9.3). */
public final class Framing {
    private static final Pattern CLOSE = option("close");
    private static final Pattern KEEP_ALIVE = option("keep-alive");

    private Framing() {}

    private static Pattern option(String name) {
        return Pattern.compile("(?i)(^|,)\\s*" + name + "\\s*(,|$)");
    }

    /** Returns whether "close" is among the options in these Connection headers. */
    public static boolean saysClose(List<String> connection) {
        return CLOSE.matcher(String.join(",", connection)).find();
    }

    /** Returns whether "keep-alive" is among the options in these Connection headers. */
    public static boolean saysKeepAlive(List<String> connection) {
        return KEEP_ALIVE.matcher(String.join(",", connection)).find();
    }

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

    /** Returns whether the text is one or more ASCII digits, as a Content-Length must be. */
    public static boolean isNumber(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
