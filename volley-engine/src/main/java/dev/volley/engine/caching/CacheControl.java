package dev.volley.engine.caching;

import dev.volley.Headers;
import dev.volley.internal.Syntax;
import java.util.ArrayList;
import java.util.List;

/**
 * The Cache-Control directives of a request or a response (RFC 9111 §5.2). Times are milliseconds, or {@link
 * #ABSENT}. Of repeated times the first counts, and a malformed one is zero (§4.2.1). Not changed once parsed.
 */
final class CacheControl {
    static final long ABSENT = -1;
    private static final CacheControl NONE = new CacheControl();

    long maxAge = ABSENT;
    long sharedMaxAge = ABSENT;
    long maxStale = ABSENT;
    long minFresh = ABSENT;
    long staleWhileRevalidate = ABSENT;
    long staleIfError = ABSENT;
    boolean noCache;
    boolean noStore;
    boolean isPrivate;
    boolean isPublic;
    boolean immutable;
    boolean mustRevalidate;
    boolean proxyRevalidate;
    boolean mustUnderstand;
    boolean onlyIfCached;
    List<String> noCacheFields = List.of();
    List<String> privateFields = List.of();

    private CacheControl() {}

    static CacheControl of(Headers headers) {
        List<String> directives = Fields.members(headers, "cache-control");
        if (directives.isEmpty()) {
            return NONE;
        }
        CacheControl control = new CacheControl();
        directives.forEach(control::read);
        return control;
    }

    /** As {@link #of}, and takes HTTP/1.0's {@code Pragma: no-cache} where Cache-Control is absent. */
    static CacheControl ofRequest(Headers headers) {
        if (!headers.contains("cache-control")
                && headers.contains("pragma")
                && Fields.members(headers, "pragma").stream().anyMatch("no-cache"::equalsIgnoreCase)) {
            return of(Headers.of("cache-control", "no-cache"));
        }
        return of(headers);
    }

    /** Returns the directives that replace the response's own when a request sets its own lifetime. */
    static CacheControl ofLifetime(long staleMillis) {
        CacheControl control = new CacheControl();
        control.staleWhileRevalidate = staleMillis;
        control.staleIfError = staleMillis > 0 ? staleMillis : ABSENT;
        return control;
    }

    private void read(String directive) {
        int end = 0;
        while (end < directive.length() && Syntax.isTokenChar(directive.charAt(end))) {
            end++;
        }
        // A malformed directive still applies if it restricts caching, but is ignored if it would permit more.
        boolean bare = end == directive.length();
        String argument = directive.startsWith("=", end) ? Fields.unquote(directive.substring(end + 1)) : "";
        switch (Fields.lowerCase(directive.substring(0, end))) {
            case "max-age" -> maxAge = first(maxAge, argument);
            case "s-maxage" -> sharedMaxAge = first(sharedMaxAge, argument);
            case "max-stale" -> maxStale = bare && maxStale == ABSENT ? Long.MAX_VALUE : first(maxStale, argument);
            case "min-fresh" -> minFresh = first(minFresh, argument);
            case "stale-while-revalidate" -> staleWhileRevalidate = first(staleWhileRevalidate, argument);
            case "stale-if-error" -> staleIfError = first(staleIfError, argument);
            case "no-store" -> noStore = true;
            case "public" -> isPublic |= bare;
            case "immutable" -> immutable |= bare;
            case "must-revalidate" -> mustRevalidate = true;
            case "proxy-revalidate" -> proxyRevalidate = true;
            case "must-understand" -> mustUnderstand |= bare;
            case "only-if-cached" -> onlyIfCached = true;
            case "no-cache" -> {
                List<String> names = fieldNames(argument);
                noCache |= names.isEmpty() || !noCacheFields.isEmpty();
                noCacheFields = names;
            }
            case "private" -> {
                List<String> names = fieldNames(argument);
                isPrivate |= names.isEmpty() || !privateFields.isEmpty();
                privateFields = names;
            }
            default -> {
                // §5.2.3: an unknown directive is ignored.
            }
        }
    }

    private static long first(long known, String argument) {
        return known != ABSENT ? known : Math.max(0, Fields.secondsAsMillis(argument));
    }

    /** Returns the field names, or an empty list if one is malformed. The directive then covers the whole response. */
    private static List<String> fieldNames(String argument) {
        List<String> names = new ArrayList<>();
        Fields.split(Fields.lowerCase(argument), names);
        return names.isEmpty() || names.stream().allMatch(Syntax::isToken) ? names : List.of();
    }
}
