package dev.volley;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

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
}
