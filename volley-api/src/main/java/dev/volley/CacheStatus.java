package dev.volley;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the cache did for a request, and why, in the terms of RFC 9211. Immutable.
 *
 * @param forward why the request went to the origin; null for a hit
 * @param stored whether the response was stored, or a stored one was freshened
 * @param collapsed whether the request was merged with an identical one, and shared its response
 * @param details why there was no entry to use, and why the response was not stored or shared
 */
public record CacheStatus(@Nullable Forward forward, boolean stored, boolean collapsed, List<Detail> details) {
    /** The status of a response that the cache gave without asking the origin. */
    public static final CacheStatus HIT = new CacheStatus(null, false, false, List.of());

    /** Why a request went to the origin (RFC 9211 §2.2). */
    public enum Forward {
        BYPASS("the cache was not asked"),
        METHOD("the responses to this method are not cached"),
        URI_MISS("nothing was stored for this URL"),
        VARY_MISS("what was stored is for other values of the headers that Vary names"),
        REQUEST("the request's own headers ruled out a stored response"),
        STALE("the stored response had expired");

        private final String meaning;

        Forward(String meaning) {
            this.meaning = meaning;
        }
    }

    /** Further reasons for the outcome. Later releases may add constants. */
    public enum Detail {
        NO_CACHE("the queue has no cache"),
        TURNED_OFF("the request turned the cache off, or is of a kind that bypasses it"),
        CREDENTIALS("the request has credentials, and sees only what was stored for the same ones"),
        PERSONAL("an interceptor or observer added headers without saying whose they are"),
        NO_LIFETIME("the response has no lifetime, so it cannot be used without asking the origin"),
        NO_STORE("Cache-Control says no-store"),
        PRIVATE("the response is for one user, and the cache is a shared one"),
        VARY("the response's Vary matches no request"),
        STATUS("a response of this status is not stored"),
        TOO_LARGE("the response is too large for the store"),
        STORE_DOWN("the store was down"),
        OUTDATED("a write or a newer response came first"),
        STREAMED("the body is stored once it has been read whole, if it fits");

        private final String meaning;

        Detail(String meaning) {
            this.meaning = meaning;
        }
    }

    /** Makes a status with a copy of the details. */
    public CacheStatus {
        details = List.copyOf(details);
    }

    /** Returns whether the cache answered without asking the origin. */
    public boolean isHit() {
        return forward == null;
    }

    /** Returns the status in words, for a person. */
    public String explanation() {
        if (forward == null) {
            return "The cache answered.";
        }
        String outcome = collapsed
                ? " The response to an identical request was shared."
                : stored ? " The response was stored." : " The response was not stored.";
        return "The origin was asked, because " + forward.meaning + "." + outcome
                + details.stream()
                        .map(detail -> " " + Character.toUpperCase(detail.meaning.charAt(0))
                                + detail.meaning.substring(1) + ".")
                        .collect(Collectors.joining());
    }

    /** Returns the status as the value of a Cache-Status header, such as {@code Volley; fwd=uri-miss; stored}. */
    @Override
    public String toString() {
        return "Volley; " + (forward == null ? "hit" : "fwd=" + token(forward)) + (stored ? "; stored" : "")
                + (collapsed ? "; collapsed" : "")
                + (details.isEmpty()
                        ? ""
                        : details.stream()
                                .map(CacheStatus::token)
                                .collect(Collectors.joining(" ", "; detail=\"", "\"")));
    }

    private static String token(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
