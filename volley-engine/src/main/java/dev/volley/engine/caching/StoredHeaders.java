package dev.volley.engine.caching;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Headers;
import dev.volley.MediaType;
import dev.volley.spi.CredentialHeaders;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Which header fields are stored (RFC 9111 §3.1), and how a 304 updates them (§3.2). */
final class StoredHeaders {
    private static final Set<String> OF_THE_CONNECTION = Set.of(
            "connection",
            "keep-alive",
            "proxy-authenticate",
            "proxy-authentication-info",
            "proxy-authorization",
            "proxy-connection",
            "te",
            "transfer-encoding",
            "upgrade");
    private static final Set<String> SECRET =
            Set.of("set-cookie", "authentication-info", "authorization", "cookie", "x-api-key");
    /** These describe the stored bytes, which a 304 does not replace. */
    private static final Set<String> OF_THE_BODY = Set.of("content-length", "content-encoding", "content-range");

    /** Comparing takes time that grows with the square of the number of fields, and is only a short cut. */
    private static final int MAX_COMPARED = 32;

    private StoredHeaders() {}

    /** Returns the fields that may be reused, with the Date that RFC 9110 §6.6.1 has a cache add. */
    static Headers reusable(Headers headers, CacheControl control, boolean shared, long arrived) {
        Set<String> withheld = new HashSet<>(Fields.names(headers, "connection"));
        withheld.addAll(control.noCacheFields);
        withheld.addAll(shared ? control.privateFields : List.of());
        Headers kept = headers.filter((name, value) -> {
            String lower = Fields.lowerCase(name);

            // Without these three, the entry would be reused more widely than the origin allowed.
            return lower.equals("cache-control")
                    || lower.equals("vary")
                    || lower.equals(GroupFields.GROUPS)
                    || !(withheld.contains(lower) || OF_THE_CONNECTION.contains(lower));
        });
        return kept.contains("date") ? kept : kept.plus("date", HttpDate.format(arrived));
    }

    /**
     * Removes the secret headers. Responses often have harmless headers with names such as X-Next-Page-Token, so a name
     * that only looks like a secret is removed only if it is configured as one or the request had that header too.
     */
    static Headers withoutSecrets(Headers headers, Headers request, CredentialHeaders credentials) {
        return headers.filter((name, value) -> !SECRET.contains(Fields.lowerCase(name))
                && !(credentials.kindOf(name) == CredentialHeaders.Kind.SECRET
                        && (credentials.isListed(name) || request.contains(name))));
    }

    /** Merges a 304's headers into the stored ones. The old Date and Age always go, as age now counts from the 304. */
    static Headers updated(Headers stored, Headers received) {
        return stored.without("date")
                .without("age")
                .with(received.filter((name, value) -> mayUpdate(stored, Fields.lowerCase(name), value)));
    }

    /** Returns whether a 304's headers would change nothing in the stored ones but their Date and Age. */
    static boolean changesOnlyAge(Headers stored, Headers received) {
        if (received.size() > MAX_COMPARED) {
            return false;
        }
        for (int i = 0; i < received.size(); i++) {
            String name = Fields.lowerCase(received.name(i));
            boolean ignored = name.equals("date")
                    || name.equals("age")
                    || OF_THE_CONNECTION.contains(name)
                    || OF_THE_BODY.contains(name);
            if (!ignored && !stored.all(name).equals(received.all(name))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Many servers label a 304 with their default media type, which says nothing of the stored bytes, and some give its
     * entity tag without the suffix for the content coding.
     */
    private static boolean mayUpdate(Headers stored, String name, String value) {
        return switch (name) {
            case "content-type" -> meaningOf(stored.first(name)).equals(meaningOf(Optional.of(value)));
            case "etag" -> !stored.contains(name);
            default -> !OF_THE_BODY.contains(name);
        };
    }

    private static Optional<String> meaningOf(Optional<String> contentType) {
        return contentType
                .flatMap(MediaType::parse)
                .map(type -> type + ";" + type.charset().orElse(UTF_8));
    }
}
