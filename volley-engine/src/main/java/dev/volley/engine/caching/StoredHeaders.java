package dev.volley.engine.caching;

import dev.volley.Headers;
import java.util.HashSet;
import java.util.List;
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
    private static final Set<String> SECRET = Set.of("set-cookie", "authentication-info");
    /** These describe the stored bytes, which a 304 does not replace. */
    private static final Set<String> OF_THE_BODY = Set.of("content-length", "content-encoding", "content-range");

    private StoredHeaders() {}

    /** Returns the fields that may be reused, with the Date that RFC 9110 §6.6.1 has a cache add. */
    static Headers reusable(Headers headers, CacheControl control, boolean shared, long arrived) {
        Set<String> withheld = new HashSet<>(Fields.names(headers, "connection"));
        withheld.addAll(control.noCacheFields);
        withheld.addAll(shared ? control.privateFields : List.of());
        Headers kept = headers.filter((name, value) -> {
            String lower = Fields.lowerCase(name);

            // Without these two, the entry would be reused more widely than the origin allowed.
            return lower.equals("cache-control")
                    || lower.equals("vary")
                    || !(withheld.contains(lower) || OF_THE_CONNECTION.contains(lower));
        });
        return kept.contains("date") ? kept : kept.plus("date", HttpDate.format(arrived));
    }

    static Headers withoutSecrets(Headers headers, Set<String> credentialNames) {
        return headers.filter((name, value) -> {
            String lower = Fields.lowerCase(name);
            return !SECRET.contains(lower) && !credentialNames.contains(lower);
        });
    }

    /** The old Date and Age go in any case, since the response's age now counts from the 304. */
    static Headers updated(Headers stored, Headers received) {
        return stored.without("date")
                .without("age")
                .with(received.filter((name, value) -> !OF_THE_BODY.contains(Fields.lowerCase(name))));
    }
}
