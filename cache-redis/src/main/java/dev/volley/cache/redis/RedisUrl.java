package dev.volley.cache.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * {@code redis[s][-sentinel]://[[user]:password@]host[:port][,host[:port]...][/database][#name]}. As in redis-cli, a
 * lone word before the {@code @} is a password. No message repeats any of the text.
 *
 * @param primaryName the name by which Sentinel knows the primary, if the seeds are Sentinels
 */
record RedisUrl(
        boolean tls,
        @Nullable String user,
        @Nullable String password,
        List<Address> seeds,
        int database,
        @Nullable String primaryName) {
    private static final int DEFAULT_PORT = 6379;
    private static final int DEFAULT_SENTINEL_PORT = 26379;
    private static final Pattern WHOLE =
            Pattern.compile("(?is)redis(?<tls>s?)(?<sentinel>[-+]sentinel)?://(?:(?<credentials>.*)@)?"
                    + "(?<hosts>[^/@#]++)(?:/(?<database>[0-9]{1,9})?)?(?:#(?<name>[!-?A-~]++))?");
    private static final Pattern ADDRESS =
            Pattern.compile("(?:([A-Za-z0-9._-]{1,253})|\\[([0-9A-Fa-f:.]{2,45})])(?::([0-9]{1,5}))?");

    /** Where a server listens. */
    record Address(String host, int port) {
        @Override
        public String toString() {
            return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
        }
    }

    static RedisUrl parse(String text) {
        Matcher whole = WHOLE.matcher(text);
        if (!whole.matches()) {
            throw malformed();
        }
        boolean sentinel = whole.group("sentinel") != null;
        if (sentinel != (whole.group("name") != null)) {
            throw new IllegalArgumentException(
                    "expected redis[s]-sentinel:// together with the primary's name after a #, or neither");
        }
        List<Address> seeds = new ArrayList<>();
        for (String part : whole.group("hosts").split(",", -1)) {
            seeds.add(address(part, sentinel ? DEFAULT_SENTINEL_PORT : DEFAULT_PORT));
        }
        String credentials = whole.group("credentials") == null ? "" : whole.group("credentials");
        int colon = credentials.indexOf(':');
        return new RedisUrl(
                !whole.group("tls").isEmpty(),
                colon > 0 ? decode(credentials.substring(0, colon)) : null,
                colon > 0 || credentials.length() > colon + 1 ? decode(credentials.substring(colon + 1)) : null,
                List.copyOf(seeds),
                whole.group("database") == null ? 0 : Integer.parseInt(whole.group("database")),
                whole.group("name"));
    }

    private static Address address(String text, int defaultPort) {
        Matcher address = ADDRESS.matcher(text);
        if (!address.matches()) {
            throw malformed();
        }
        int port = address.group(3) == null ? defaultPort : Integer.parseInt(address.group(3));
        if (port < 1 || port > 65_535) {
            throw new IllegalArgumentException("expected a port from 1 to 65535");
        }
        return new Address(address.group(address.group(1) != null ? 1 : 2), port);
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException repeatsTheText) {
            throw new IllegalArgumentException("expected a percent sign in the user or password to be written %25");
        }
    }

    private static IllegalArgumentException malformed() {
        return new IllegalArgumentException(
                "expected redis[s]://[[user]:password@]host[:port][,host[:port]...][/database], with no query");
    }

    /** Returns the servers, without user and password. */
    @Override
    public String toString() {
        return String.join(",", seeds.stream().map(Address::toString).toList())
                + (primaryName == null ? "" : "#" + primaryName);
    }
}
