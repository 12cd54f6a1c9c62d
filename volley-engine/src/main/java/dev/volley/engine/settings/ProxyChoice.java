package dev.volley.engine.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Url;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.SocksProxy;
import java.util.Base64;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An HTTP proxy, a SOCKS proxy, or neither. */
record ProxyChoice(@Nullable HttpProxy http, @Nullable SocksProxy socks) {
    static final ProxyChoice DIRECT = new ProxyChoice(null, null);

    private static final int SOCKS_PORT = 1080;
    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

    /** The login runs to the last @, so a password may hold any character, that one too. */
    private static final Pattern ADDRESS =
            Pattern.compile("(?s)(?:([A-Za-z][A-Za-z0-9+]*)://)?+(?:(.*)@)?([^@/?#\\\\\\s]+)/?");

    /** Reads a proxy's URL. No message and no cause repeats any part of it. */
    static ProxyChoice parse(String text) {
        Matcher parts = ADDRESS.matcher(text);
        Url server = parts.matches() ? serverOf(parts.group(3)) : null;
        if (server == null) {
            throw new IllegalArgumentException(
                    "expected http://host:port or socks5://host:port, with an optional user:password@ before the host");
        }
        String[] login = parts.group(2) == null
                ? null
                : (parts.group(2).contains(":") ? parts.group(2) : parts.group(2) + ":").split(":", 2);
        return switch (parts.group(1) == null ? "http" : parts.group(1).toLowerCase(Locale.ROOT)) {
            case "http" ->
                new ProxyChoice(new HttpProxy(server.host(), server.port(), login == null ? null : basic(login)), null);
            case "socks", "socks5", "socks5h" ->
                new ProxyChoice(
                        null,
                        new SocksProxy(
                                server.host(),
                                parts.group(3).matches(".*:\\d+") ? server.port() : SOCKS_PORT,
                                login == null ? null : new String(decode(login[0]), UTF_8),
                                login == null ? null : new String(decode(login[1]), UTF_8)));
            case "https" ->
                throw new IllegalArgumentException(
                        "a proxy cannot be reached over TLS. If it is a plain one for https URLs, write http:// before it");
            default -> throw new IllegalArgumentException("expected the scheme http or socks5");
        };
    }

    private static @Nullable Url serverOf(String hostAndPort) {
        try {
            return Url.parse("http://" + hostAndPort);
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    private static String basic(String[] login) {
        return "Basic " + Base64.getEncoder().encodeToString(decode(login[0] + ":" + login[1]));
    }

    /** A percent sign that starts no escape stands for itself. */
    private static byte[] decode(String text) {
        return ESCAPE.matcher(new String(text.getBytes(UTF_8), ISO_8859_1))
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
                .getBytes(ISO_8859_1);
    }
}
