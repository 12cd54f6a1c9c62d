package dev.volley.fuzz;

import static dev.volley.fuzz.Fuzzing.valueOr;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.volley.Url;
import java.net.URI;
import java.net.URLDecoder;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** The first line is a URL. The rest is resolved against it, and added to it as a query parameter. */
class UrlsFuzzTest {
    static Stream<byte[]> seeds() {
        return Fuzzing.utf8(
                "https://user:p%40ss@Example.test:8443/a/./b/../c d?q=1&r=[2]#part\n../x?y",
                "http://0x7f.1/%2e%2E/%zz\n//other.test",
                "http://[0::ffff:1.2.3.4]:80\n?only",
                "http://[2001:db8:0:0:1::1]/\nhttps://0300.0250.1/",
                "http://b\u00fccher\u3002test/\u20ac\n/\ud83d\ude00",
                "http://xn--bcher-kva.%41_b.test./\nmailto:x",
                "http://a.test/{{../}}\nx",
                "http://a{{\u00ad}}.test/",
                "http://a\u0301{{\u0316}}.test/");
    }

    @MethodSource("seeds")
    @FuzzTest
    void aUrlIsRefusedOrHasOneSpelling(byte[] input) throws Throwable {
        Fuzzing.check(input, bytes -> {
            String[] lines = Fuzzing.lines(bytes, 2);
            valueOr(IllegalArgumentException.class, () -> Url.parse(lines[0])).ifPresent(url -> {
                checkSpelling(url);
                valueOr(IllegalArgumentException.class, () -> url.resolve(lines[1]))
                        .ifPresent(UrlsFuzzTest::checkSpelling);
                valueOr(IllegalArgumentException.class, () -> url.plusQueryParameter("n", lines[1]))
                        .ifPresent(longer -> checkParameter(longer, lines[1]));
            });
        });
    }

    private static void checkSpelling(Url url) {
        Url again = Url.parse(url.encoded());
        assertEquals(url.encoded(), again.encoded());
        assertEquals(url.host(), again.host());
        assertEquals(url.port(), again.port());
        assertEquals(Optional.empty(), again.userInfo());
        assertTrue(url.encoded().chars().allMatch(c -> c > ' ' && c <= '~'));
        assertFalse(url.path().contains("/../") || url.path().contains("/./"));

        // A stack that goes through URI must reach the same server and resource.
        URI uri = URI.create(url.encoded());
        assertEquals(url.authority(), uri.getRawAuthority());
        assertEquals(url.path(), uri.getRawPath());
        assertNull(uri.getRawFragment());
    }

    private static void checkParameter(Url url, String value) {
        checkSpelling(url);
        String encoded = url.encoded();
        assertEquals(value, URLDecoder.decode(encoded.substring(encoded.lastIndexOf('=') + 1), UTF_8));
        assertTrue(url.toString().endsWith("***"));
    }
}
