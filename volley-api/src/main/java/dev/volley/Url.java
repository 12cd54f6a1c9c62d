package dev.volley;

import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * An immutable http or https URL in the form in which it is sent: the host in lower-case ASCII, dot segments
 * resolved, no default port and no fragment. Characters that a URL cannot hold are percent-encoded as UTF-8,
 * and escapes that are already there are kept, so nothing is encoded twice.
 *
 * <p>An IP address has one spelling: {@code 0x7f.1} is {@code 127.0.0.1}, as the WHATWG URL standard says, and {@code
 * [0::1]} is {@code [::1]}. A name that the old and the new rules for international domains send to different
 * domains, such as one with a sharp s, has to be given in its {@code xn--} form.
 */
public final class Url {
    private final boolean https;
    private final String host;
    private final int port;
    private final String origin;
    private final String encoded;
    private final @Nullable String userInfo;

    Url(boolean https, String host, int port, String origin, String encoded, @Nullable String userInfo) {
        this.https = https;
        this.host = host;
        this.port = port;
        this.origin = origin;
        this.encoded = encoded;
        this.userInfo = userInfo;
    }

    /**
     * Reads a URL as a person would type it.
     *
     * @throws IllegalArgumentException if it is not an absolute http or https URL of at most 65,536 characters,
     *     as typed and as encoded
     */
    public static Url parse(String text) {
        return UrlParser.parse(text);
    }

    /**
     * Resolves a reference, such as a Location header, against this URL (RFC 3986 §5.2).
     *
     * @throws IllegalArgumentException if the result is not an http or https URL
     */
    public Url resolve(String reference) {
        return UrlParser.resolve(this, reference);
    }

    /** Returns this URL with one more query parameter. Name and value are plain text, and are encoded here. */
    public Url plusQueryParameter(String name, String value) {
        String parameter = UrlParser.encodeComponent(name) + '=' + UrlParser.encodeComponent(value);
        String longer = encoded + (encoded.indexOf('?') < 0 ? '?' : '&') + parameter;
        UrlParser.checkLength(longer);
        return new Url(https, host, port, origin, longer, userInfo);
    }

    /** Returns whether the scheme is https. */
    public boolean isHttps() {
        return https;
    }

    /** Returns the host; an IPv6 address has no brackets. */
    public String host() {
        return host;
    }

    /** Returns the port, which is 80 or 443 if the URL names none. */
    public int port() {
        return port;
    }

    /** Returns scheme, host and port, such as {@code https://example.com:8443}. */
    public String origin() {
        return origin;
    }

    /** Returns the value of the Host header. */
    public String authority() {
        return origin.substring(https ? "https://".length() : "http://".length());
    }

    /** Returns the encoded path, which starts with a slash. */
    public String path() {
        int query = encoded.indexOf('?');
        return encoded.substring(origin.length(), query < 0 ? encoded.length() : query);
    }

    /** Returns the encoded path and query, as they stand in the request line. */
    public String target() {
        return encoded.substring(origin.length());
    }

    /** Returns the decoded {@code user:password} that stood before the host. It is sent as Basic credentials. */
    public Optional<String> userInfo() {
        return Optional.ofNullable(userInfo);
    }

    /** Returns the whole URL, with its query values and without user and password. {@link URI} accepts it. */
    public String encoded() {
        return encoded;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Url url && encoded.equals(url.encoded) && Objects.equals(userInfo, url.userInfo);
    }

    @Override
    public int hashCode() {
        return encoded.hashCode();
    }

    /** Returns the URL for a log: no user or password, and {@code ***} for each query value. */
    @Override
    public String toString() {
        int query = encoded.indexOf('?');
        if (query < 0) {
            return encoded;
        }
        StringJoiner shown = new StringJoiner("&", encoded.substring(0, query + 1), "");
        for (String parameter : encoded.substring(query + 1).split("&", -1)) {
            int equals = parameter.indexOf('=');
            // If only padding follows the equals sign, the "name" may really be a Base64 token, so it is hidden too.
            boolean named =
                    equals > 0 && !parameter.substring(equals).replace("=", "").isEmpty();
            shown.add(named ? parameter.substring(0, equals) + "=***" : "***");
        }
        return shown.toString();
    }
}
