package dev.volley.network.basic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Headers;
import dev.volley.Method;
import java.net.ProtocolException;
import java.util.List;
import java.util.zip.ZipException;

/** The part of the headers target that needs this package. */
public final class ResponseHeadChecks {
    private static final Codings CODINGS = new Codings(List.of());

    private ResponseHeadChecks() {}

    public static void check(Headers headers) {
        ResponseHead head;
        try {
            head = new ResponseHead(Method.GET, 200, headers, CODINGS);
        } catch (ProtocolException | ZipException refused) {
            return;
        }
        assertEquals(headers.first("content-length").map(Long::parseLong).orElse(-1L), head.length());
        assertTrue(head.codings().size() <= 4);
        assertEquals(headers.all("vary"), head.headers().all("vary"));
    }
}
