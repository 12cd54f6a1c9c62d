package dev.volley.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.volley.Headers;

/** A request as it reached a {@link RawServer}. The body has one character for each byte, without chunk framing. */
record RawRequest(String method, String target, Headers headers, String body) {
    byte[] bodyBytes() {
        return body.getBytes(ISO_8859_1);
    }
}
