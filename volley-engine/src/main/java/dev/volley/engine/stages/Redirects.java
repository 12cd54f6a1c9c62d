package dev.volley.engine.stages;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.NetworkResponse;
import dev.volley.RedirectError;
import dev.volley.Url;
import dev.volley.engine.settings.Keys;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.Settings;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Decides where a redirect leads (RFC 9110 §15.4). */
final class Redirects {
    /** U+FFFD in UTF-8, which a client that decodes headers leaves in place of a byte that it could not read. */
    private static final String LOST_BYTE = "\u00ef\u00bf\u00bd";

    private final int max;
    private final boolean allowDowngrade;

    Redirects(Settings settings) {
        max = settings.get(Keys.MAX_REDIRECTS);
        allowDowngrade = settings.get(Keys.ALLOW_DOWNGRADE);
    }

    static boolean isRedirect(int status) {
        return (status >= 301 && status <= 303) || status == 307 || status == 308;
    }

    /**
     * Returns the next request, before any rewriting.
     *
     * @throws RedirectError if the redirect is not to be followed
     */
    NetworkRequest follow(Hop hop, NetworkResponse response) {
        int status = response.statusCode();
        List<String> locations = response.headers().all("location");
        if (locations.stream().distinct().count() != 1) {
            throw refused(response, locations.isEmpty() ? "it has no Location" : "it has several Locations");
        }
        Url url;
        try {
            url = resolve(hop.url(), locations.get(0));
        } catch (IllegalArgumentException e) {
            throw refused(response, "its Location is of no use. " + e.getMessage());
        }
        if (hop.redirects() >= max) {
            throw refused(
                    response,
                    (hop.url().equals(url) || hop.cameThrough(url) ? "it loops back to " : "it leads to ") + url
                            + ", and " + Keys.MAX_REDIRECTS + " is " + max);
        } else if (hop.url().isHttps() && !url.isHttps() && !allowDowngrade) {
            throw refused(response, "it leads from https to " + url + ", and " + Keys.ALLOW_DOWNGRADE + " is false");
        }
        NetworkRequest asked = hop.asked();
        Method method = asked.method();
        if (status == 303 ? !method.equals(Method.HEAD) : status < 303 && method.equals(Method.POST)) {
            Headers headers = asked.headers().filter((name, value) -> !describesContent(name));
            return new NetworkRequest(Method.GET, url, headers, null, asked.timeout())
                    .withDecompress(asked.decompress());
        } else if (!asked.body().map(Body::canOpen).orElse(true)) {
            throw refused(response, "the request's body is a stream that cannot be sent again");
        }
        return asked.withUrl(url);
    }

    /**
     * Resolves a Location against the request's URL. Some servers send raw UTF-8 in that header, which a stack reads as
     * ISO-8859-1. Percent-encoding each such character restores the bytes that the server sent.
     */
    static Url resolve(Url base, String location) {
        if (location.contains(LOST_BYTE)) {
            throw new IllegalArgumentException("It has a byte that is not UTF-8, which this stack cannot read");
        }
        StringBuilder escaped = new StringBuilder(location.length());
        for (int i = 0; i < location.length(); i++) {
            char c = location.charAt(i);
            if (c >= 0x80 && c <= 0xff) {
                HexFormat.of().withUpperCase().toHexDigits(escaped.append('%'), (byte) c);
            } else {
                escaped.append(c);
            }
        }
        return base.resolve(escaped.toString());
    }

    private static boolean describesContent(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.startsWith("content-") || lower.endsWith("digest") || lower.equals("last-modified");
    }

    private static RedirectError refused(NetworkResponse response, String why) {
        return new RedirectError("a " + response.statusCode() + " redirect was not followed: " + why, response);
    }
}
