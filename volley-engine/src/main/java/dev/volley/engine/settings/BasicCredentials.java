package dev.volley.engine.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;

/** The Basic scheme of RFC 7617. */
public final class BasicCredentials {
    private BasicCredentials() {}

    /** Returns the header value for the {@code user:password} of a URL. */
    public static String of(String userInfo) {
        String pair = userInfo.indexOf(':') < 0 ? userInfo + ':' : userInfo;
        return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
    }
}
