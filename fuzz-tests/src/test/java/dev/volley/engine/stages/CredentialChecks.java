package dev.volley.engine.stages;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.NetworkResponse;
import dev.volley.Url;
import dev.volley.engine.support.Log;
import dev.volley.internal.access.RequestFlags;
import dev.volley.spi.NetworkRequest;
import java.net.CookieManager;
import java.net.CookiePolicy;
import java.time.Duration;
import java.util.List;

/** The part of the headers target that reads cookies and authentication challenges. */
public final class CredentialChecks {
    private static final Url URL = Url.parse("http://a.test/");
    private static final NetworkRequest REQUEST =
            new NetworkRequest(Method.GET, URL, Headers.of(), null, Duration.ofSeconds(1));
    private static final Log LOG = new Log();

    private CredentialChecks() {}

    public static void check(Headers response) {
        checkCookies(response);
        List<String> space = spaceOf(response);
        for (String parameter : space) {
            assertEquals(List.of(parameter), spaceOf(Headers.of("www-authenticate", "Bearer " + parameter + ",")));
        }
    }

    /** No cookie that a server sends may fail that request or a later one. */
    private static void checkCookies(Headers response) {
        Cookies cookies = new Cookies(new CookieManager(null, CookiePolicy.ACCEPT_ALL), LOG);
        cookies.takeFrom(URL, response, RequestFlags.DEFAULT);
        Headers sent = cookies.addTo(REQUEST, RequestFlags.DEFAULT).headers();
        assertTrue(sent.size() <= 1);
        sent.forEach((name, value) -> assertTrue(name.equals("Cookie") && value.matches("[\\t -~]*+")));
    }

    private static List<String> spaceOf(Headers headers) {
        return Reauthentication.spaceOf(new NetworkResponse(401, headers, new byte[0]));
    }
}
