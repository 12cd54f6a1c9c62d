package dev.volley;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkResponseTest {
    private static final String TEXT = "a\u00e9\u65e5\ud83d\ude00";

    private static String text(byte[] data, String contentType) {
        return new NetworkResponse(200, Headers.of("Content-Type", contentType), data).text();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkOutranksTheHeaderAndIsDropped(String charset) {
        assertEquals(TEXT, text(("\ufeff" + TEXT).getBytes(Charset.forName(charset)), "a/b; charset=latin1"));
    }

    @Test
    void withoutAMarkTheHeaderDecidesAndThenUtf8() {
        assertEquals("\u00e9", text(new byte[] {(byte) 0xE9}, "a/b; charset=latin1"));
        assertEquals(TEXT, text(TEXT.getBytes(UTF_16LE), "a/b; charset=utf-16"));
        assertEquals(TEXT, text(TEXT.getBytes(UTF_16BE), "a/b; charset=utf-16"));
        assertEquals(TEXT, text(TEXT.getBytes(UTF_8), "a/b; charset=none-such"));
        assertEquals(TEXT, new NetworkResponse(200, Headers.of(), TEXT.getBytes(UTF_8)).text());
    }

    @Test
    void invalidBytesAndHalfAMarkBecomeReplacementCharacters() {
        assertEquals("a\ufffd", text(new byte[] {'a', (byte) 0xFF}, "a/b"));
        assertEquals("\ufffd", text(new byte[] {(byte) 0xEF, (byte) 0xBB}, "a/b"));
        assertEquals("", text(new byte[0], "a/b; charset=utf-16"));
    }

    @Test
    void itsBodyCannotBeChangedAndNeedsAQueueForOtherTypes() {
        byte[] data = {'a'};
        NetworkResponse response = new NetworkResponse(200, Headers.of(), data);
        data[0] = 'b';
        response.data()[0] = 'c';
        response.parse(byte[].class)[0] = 'd';
        assertEquals("a", response.parse(String.class));
        assertNull(response.parse(Void.class));
        assertThrows(ParseError.class, () -> response.parse(Integer.class));
    }

    @Test
    void bytesInAContentCodingAreNotTakenForText() {
        byte[] packed = {11, 2, -128};
        for (String coding : new String[] {"br", "gzip, br", "identity, BR"}) {
            NetworkResponse response = new NetworkResponse(200, Headers.of("Content-Encoding", coding), packed);

            String message = assertThrows(ParseError.class, () -> response.parse(String.class))
                    .getMessage();
            assertTrue(message.contains("\"br\"") && message.contains("decoder-brotli"), message);
            assertArrayEquals(packed, response.parse(byte[].class));
        }
        assertEquals("", new NetworkResponse(200, Headers.of("Content-Encoding", "br"), new byte[0]).text());
    }

    @Test
    void aContentEncodingThatIsNoCodingLeavesTheTextAlone() {
        for (String label : new String[] {"", "identity", "UTF-8", "none", "aws-chunked", "ISO-8859-1"}) {
            assertEquals("a", new NetworkResponse(200, Headers.of("Content-Encoding", label), new byte[] {'a'}).text());
        }
    }

    @Test
    void aMediaTypeInPlaceOfACodingIsAnErrorOnlyIfTheBodyIsNotText() {
        for (String label : new String[] {"application/gzip", "application/x-gzip", "application/json"}) {
            Headers headers = Headers.of("Content-Encoding", label);
            assertEquals("a", new NetworkResponse(200, headers, new byte[] {'a'}).text());
            String message = assertThrows(
                            ParseError.class, new NetworkResponse(200, headers, new byte[] {0x1f, -117, 8})::text)
                    .getMessage();
            assertTrue(message.contains(label), message);
        }
    }

    @Test
    void anUnknownCodingIsAnErrorOnlyIfTheBodyIsNotText() {
        Headers unknown = Headers.of("Content-Encoding", "x-house-blend");
        String text = "Gr\u00fc\u00dfe\r\n\tall";
        assertEquals(text, new NetworkResponse(200, unknown, text.getBytes(UTF_8)).text());

        for (byte[] packed : new byte[][] {{'a', 2, 'b'}, {'a', -128, 'b'}}) {
            String message = assertThrows(ParseError.class, new NetworkResponse(200, unknown, packed)::text)
                    .getMessage();
            assertTrue(message.contains("\"x-house-blend\""), message);
        }
    }

    @Test
    void aKnownCodingIsAnErrorEvenIfItsBytesLookLikeText() {
        for (String coding : new String[] {"br", "base64", "x-compress", "x-house-blend, gzip"}) {
            Headers headers = Headers.of("Content-Encoding", coding);
            assertThrows(ParseError.class, new NetworkResponse(200, headers, "Zm94".getBytes(UTF_8))::text, coding);
        }
    }
}
