package dev.volley.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Headers;

/** What {@code -i} writes before a body. It has HTTP/1.1's form and no reason phrase, whatever the protocol was. */
final class Head {
    private Head() {}

    static byte[] of(int status, Headers headers) {
        StringBuilder head = new StringBuilder("HTTP/1.1 " + status + "\r\n");
        headers.forEach((name, value) ->
                head.append(Terminal.printable(name + ": " + decode(value))).append("\r\n"));
        return head.append("\r\n").toString().getBytes(UTF_8);
    }

    /** A stack gives a character for each byte, and most servers mean those bytes as UTF-8. */
    private static String decode(String value) {
        String text = new String(value.getBytes(ISO_8859_1), UTF_8);
        return new String(text.getBytes(UTF_8), ISO_8859_1).equals(value) ? text : value;
    }
}
