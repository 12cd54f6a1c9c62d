package dev.volley.internal;

import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;

/** Character rules of HTTP, and safe ways to show foreign text in a message. */
public final class Syntax {
    private static final int MAX_QUOTED = 80;
    private static final boolean[] TOKEN = alphanumericAnd("!#$%&'*+-.^_`|~");

    /** The headers that the stack writes itself. A value from the caller could corrupt or misroute the message. */
    private static final Set<String> RESERVED = Set.of(
            "connection",
            "content-length",
            "expect",
            "host",
            "http2-settings",
            "keep-alive",
            "proxy-authorization",
            "proxy-connection",
            "te",
            "trailer",
            "transfer-encoding",
            "upgrade");

    private Syntax() {}

    /** Returns a table over ASCII that holds letters, digits and the given characters. */
    public static boolean[] alphanumericAnd(String others) {
        boolean[] table = new boolean[128];
        for (char c = 0; c < table.length; c++) {
            table[c] = Character.isLetterOrDigit(c) || others.indexOf(c) >= 0;
        }
        return table;
    }

    /** RFC 9110 §5.6.2. */
    public static boolean isToken(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!isTokenChar(text.charAt(i))) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    public static boolean isTokenChar(char c) {
        return c < TOKEN.length && TOKEN[c];
    }

    public static boolean isReserved(String name) {
        return RESERVED.contains(name.toLowerCase(Locale.ROOT));
    }

    /**
     * Throws for a request header that not every stack would send exactly as given. The message names the header but
     * does not show its value.
     */
    public static void checkRequestHeader(String name, String value) {
        if (!isToken(name)) {
            // What follows a colon or a space is likely a value pasted in with the name.
            throw new IllegalArgumentException(
                    "Not a header name: " + quote(name.replaceFirst("(?s)([: ]).+", "$1...")));
        }
        if (isReserved(name)) {
            throw new IllegalArgumentException(
                    "The header " + name + " cannot be set: the HTTP stack derives it from the URL, body and settings");
        }
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if ((c < ' ' && c != '\t') || c > '~') {
                throw new IllegalArgumentException("The header " + name + " cannot be sent: its value has "
                        + (c > 0x7f ? "a character outside ASCII" : "a line break or control character")
                        + " at index " + i);
            }
        }
    }

    /** Returns short, quoted, printable text. */
    public static String quote(String text) {
        return '"' + printable(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + '"';
    }

    /** Escapes what could start a new log line or steer a terminal. */
    public static String printable(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int type = Character.getType(c);
            if (type == Character.CONTROL
                    || type == Character.FORMAT
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR) {
                out.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                out.append(c);
            }
        }
        return out.toString();
    }
}
