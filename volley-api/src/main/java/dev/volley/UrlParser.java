package dev.volley;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.internal.Syntax;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Turns typed text into a {@link Url}. Its errors never repeat the text, which may hold a password or a token. */
final class UrlParser {
    private static final int MAX_LENGTH = 65_536;
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:");

    private static final boolean[] UNRESERVED = Syntax.alphanumericAnd("-._~");
    private static final boolean[] PATH = Syntax.alphanumericAnd("-._~!$&'()*+,;=:@/");
    private static final boolean[] QUERY = Syntax.alphanumericAnd("-._~!$&'()*+,;=:@/?[]");

    private UrlParser() {}

    static Url parse(String typed) {
        checkLength(typed);
        String text = withoutFragment(typed.trim());
        boolean https = text.regionMatches(true, 0, "https://", 0, 8);
        if (!https && !text.regionMatches(true, 0, "http://", 0, 7)) {
            throw invalid("it must start with http:// or https://");
        }
        int start = https ? 8 : 7;
        int end = start;
        int at = -1;
        for (char c; end < text.length() && (c = text.charAt(end)) != '/' && c != '?'; end++) {
            if (c == '@') {
                at = end;
            } else if (c == '\\') {
                // Browsers read it as a slash and other parsers as part of the user name, so the host is in doubt.
                throw invalid("it has a backslash before the path");
            }
        }
        String userInfo = at > start ? decode(text.substring(start, at)) : null;
        int hostStart = at < 0 ? start : at + 1;
        int colon = text.lastIndexOf(':', end - 1);
        boolean hasPort = colon >= hostStart && text.charAt(end - 1) != ']';
        String name = Hosts.normalize(text.substring(hostStart, hasPort ? colon : end));
        int defaultPort = https ? 443 : 80;
        int port = hasPort && colon + 1 < end ? port(text, colon + 1, end) : defaultPort;

        String scheme = https ? "https://" : "http://";
        String origin = port == defaultPort ? scheme + name : scheme + name + ':' + port;
        String encoded = isSentAsTyped(text, origin, end) ? text : origin + target(text.substring(end));
        checkLength(encoded);
        String host = name.charAt(0) == '[' ? name.substring(1, name.length() - 1) : name;
        return new Url(https, host, port, origin, encoded, userInfo);
    }

    static Url resolve(Url base, String typed) {
        checkLength(typed);
        String reference = withoutFragment(typed.trim());
        if (SCHEME.matcher(reference).lookingAt()) {
            return parse(reference);
        } else if (reference.startsWith("//")) {
            return parse((base.isHttps() ? "https:" : "http:") + reference);
        } else if (reference.isEmpty()) {
            return parse(base.encoded());
        }
        String path = base.path();
        String kept = switch (reference.charAt(0)) {
            case '/' -> "";
            case '?' -> path;
            default -> path.substring(0, path.lastIndexOf('/') + 1);
        };
        return parse(base.origin() + kept + reference);
    }

    static String encodeComponent(String text) {
        return encode(text, UNRESERVED, false);
    }

    static void checkLength(String text) {
        if (text.length() > MAX_LENGTH) {
            throw invalid("it is longer than " + MAX_LENGTH + " characters");
        }
    }

    private static String withoutFragment(String text) {
        int fragment = text.indexOf('#');
        return fragment < 0 ? text : text.substring(0, fragment);
    }

    /** Checks in one pass whether the URL needs no change, as most do. That saves copying it. */
    private static boolean isSentAsTyped(String text, String origin, int path) {
        if (path != origin.length() || !text.startsWith(origin) || !text.startsWith("/", path) || text.endsWith("?")) {
            return false;
        }
        boolean[] allowed = PATH;
        for (int i = path + 1; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '?') {
                allowed = QUERY;
            } else if (c >= allowed.length || !allowed[c] || (c == '.' && text.charAt(i - 1) == '/')) {
                return false;
            }
        }
        return true;
    }

    private static int port(String text, int start, int end) {
        int port = 0;
        for (int i = start; i < end && port >= 0; i++) {
            char c = text.charAt(i);
            port = c < '0' || c > '9' || port > 65_535 ? -1 : port * 10 + (c - '0');
        }
        if (port < 1 || port > 65_535) {
            throw invalid("its port is not a number from 1 to 65535");
        }
        return port;
    }

    private static String target(String typed) {
        int mark = typed.indexOf('?');
        String path = resolveDots(encode(mark < 0 ? typed : typed.substring(0, mark), PATH, true));
        return mark < 0 || mark == typed.length() - 1
                ? path
                : path + '?' + encode(typed.substring(mark + 1), QUERY, true);
    }

    /** RFC 3986 §5.2.4, where an escaped dot is a dot (§2.3). */
    private static String resolveDots(String path) {
        Deque<String> kept = new ArrayDeque<>();
        String[] segments = path.split("/", -1);
        for (int i = 1; i < segments.length; i++) {
            String dots = segments[i].replace("%2e", ".").replace("%2E", ".");
            if (dots.equals("..")) {
                kept.pollLast();
            }
            if (!dots.equals(".") && !dots.equals("..")) {
                kept.add(segments[i]);
            } else if (i == segments.length - 1) {
                kept.add("");
            }
        }
        return "/" + String.join("/", kept);
    }

    private static String encode(String text, boolean[] allowed, boolean keepEscapes) {
        byte[] bytes = utf8(text);
        StringBuilder out = new StringBuilder(bytes.length + 16);
        for (int i = 0; i < bytes.length; i++) {
            byte b = bytes[i];
            if ((b >= 0 && allowed[b]) || (keepEscapes && isEscape(bytes, i))) {
                out.append((char) b);
            } else {
                HEX.toHexDigits(out.append('%'), b);
            }
        }
        return out.toString();
    }

    static String decode(String text) {
        byte[] bytes = utf8(text);
        ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
        int i = 0;
        while (i < bytes.length) {
            boolean escape = isEscape(bytes, i);
            out.write(
                    escape
                            ? HexFormat.fromHexDigit(bytes[i + 1]) << 4 | HexFormat.fromHexDigit(bytes[i + 2])
                            : bytes[i]);
            i += escape ? 3 : 1;
        }
        return out.toString(UTF_8);
    }

    private static byte[] utf8(String text) {
        if (text.codePoints().anyMatch(c -> c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)) {
            throw invalid("it has half of a surrogate pair");
        }
        return text.getBytes(UTF_8);
    }

    private static boolean isEscape(byte[] bytes, int i) {
        return bytes[i] == '%'
                && i + 2 < bytes.length
                && HexFormat.isHexDigit(bytes[i + 1])
                && HexFormat.isHexDigit(bytes[i + 2]);
    }

    static IllegalArgumentException invalid(String reason) {
        return new IllegalArgumentException("Not a usable URL: " + reason);
    }
}
