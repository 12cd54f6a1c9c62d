package dev.volley.network.basic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.Headers;
import dev.volley.Method;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipException;
import org.junit.jupiter.api.Test;

class ResponseHeadTest {
    private static final Codings CODINGS = new Codings(List.of());

    @Test
    void sortsFewAndManyLinesAlike() throws IOException {
        Random random = new Random(9110);
        Headers received = Headers.of();
        for (int line = 0; line < 100; line++) {
            received = received.plus("X-" + (char) ('A' + random.nextInt(5)), "" + line);
            Headers expected = Headers.of();
            for (String name : List.of("x-a", "x-b", "x-c", "x-d", "x-e")) {
                expected = expected.with(received.filter((other, value) -> other.equalsIgnoreCase(name)));
            }
            assertEquals(expected, new ResponseHead(Method.GET, 200, received, CODINGS).headers());
        }
    }

    @Test
    void leavesASliceOfACodedBodyAsItIs() throws IOException {
        Headers received = Headers.of("content-encoding", "gzip", "content-length", "5");
        ResponseHead head = new ResponseHead(Method.GET, 206, received, CODINGS);
        assertEquals(List.of(), head.codings());
        assertEquals(received, head.headers());
    }

    @Test
    void refusesAnInterimStatusATransferCodingUnderTheChunksAndAPileOfCodings() {
        assertThrows(ProtocolException.class, () -> new ResponseHead(Method.GET, 101, Headers.of(), CODINGS));
        Headers transfer = Headers.of("Transfer-Encoding", "gzip, chunked");
        assertThrows(ProtocolException.class, () -> new ResponseHead(Method.GET, 200, transfer, CODINGS));
        Headers compressed = Headers.of("Transfer-Encoding", "gzip");
        assertThrows(ProtocolException.class, () -> new ResponseHead(Method.GET, 200, compressed, CODINGS));
        Headers pile = Headers.of("Content-Encoding", "gzip,".repeat(5));
        assertThrows(ZipException.class, () -> new ResponseHead(Method.GET, 200, pile, CODINGS));
    }
}
