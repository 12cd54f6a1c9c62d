package dev.volley.engine.caching;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Response;
import dev.volley.Url;
import dev.volley.engine.body.Reply;
import dev.volley.spi.NetworkRequest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CachedRepliesTest {
    private static Reply answer(String stored, String asked) {
        StoredResponse response = Stored.response(Stored.PRIVATE, 200, stored);
        NetworkRequest request = new NetworkRequest(
                Method.GET, Url.parse("http://a.test/x"), Stored.headers(asked), null, Duration.ZERO);
        return CachedReplies.of(request, response.entry, response.entry.headers(), Response.Source.CACHE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        ETag: "a"; If-None-Match: "b", W/"a"; 304
        ETag: W/"a"; If-None-Match: "a"; 304
        ETag: "a"; If-None-Match: *; 304
        ETag: "a"|Last-Modified: @-9; If-None-Match: "b"|If-Modified-Since: @0; 200
        Last-Modified: @-9; If-Modified-Since: @-9; 304
        Last-Modified: @-9; If-Modified-Since: @-10; 200
        Last-Modified: @-9; If-Modified-Since: soon; 200
        Date: @0; If-Modified-Since: @0; 304
        ETag: "a"; If-None-Match: "a"|Range: bytes=0-1; 304
        ETag: "a"; If-Range: "a"|Range: bytes=0-1; 206
        ETag: "a"; If-Range: "b"|Range: bytes=0-1; 200
        ETag: W/"a"; If-Range: W/"a"|Range: bytes=0-1; 200
        ETag: "a"; Range: bytes=10-; 416
        ETag: "a"; Range: bytes=-0; 416
        """)
    void evaluatesTheCallersConditions(String stored, String asked, int status) {
        assertEquals(status, answer(stored, asked).status());
    }

    @ParameterizedTest
    @CsvSource({"0-1,01,0-1", "8-,89,8-9", "-3,789,7-9", "-99,0123456789,0-9", "9-99999999999999999999,9,9-9"})
    void cutsARange(String range, String body, String described) {
        Reply part = answer("Content-Length: 10", "Range: bytes=" + range);
        assertEquals(body, new String(part.body(), UTF_8));
        assertEquals(List.of("bytes " + described + "/10"), part.headers().all("content-range"));
        assertEquals(List.of("" + body.length()), part.headers().all("content-length"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bytes=0-1,4-5", "bytes=5-2", "bytes=-", "lines=1-2"})
    void leavesOtherRangesToTheOrigin(String range) {
        assertFalse(CachedReplies.canCut(Headers.of("Range", range)));
    }
}
