package dev.volley.engine.caching;

import dev.volley.Headers;
import dev.volley.internal.Memo;
import dev.volley.internal.access.RequestFlags;
import dev.volley.spi.CacheEntry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cache entry with its headers parsed and its freshness worked out, once. Times are milliseconds. */
final class StoredResponse {
    /** The tolerated clock skew in a fleet. An entry from further in the future shows that a clock was set back. */
    private static final long CLOCK_TOLERANCE = 60_000;

    /** Decides how long a response is fresh. */
    interface Rules {
        long lifetime(CacheEntry entry, CacheControl control, long date);
    }

    private record Aged(long seconds, Headers headers) {}

    final Rules rules;
    final CacheEntry entry;
    final CacheControl control;
    final List<String> vary;
    final Membership membership;
    final long lifetime;
    final List<String> cookies;
    private final long initialAge;
    private volatile @Nullable Aged aged;

    /** Parses the entry. The cookies are Set-Cookie values to replay on a hit, which are never part of the entry. */
    StoredResponse(Rules rules, CacheEntry entry, List<String> cookies) {
        this.rules = rules;
        this.entry = entry;
        this.cookies = cookies;
        Headers headers = entry.headers();
        control = CacheControl.of(headers);
        vary = Fields.names(headers, "vary");
        membership = Membership.of(entry);
        long arrived = entry.responseTimeMillis();
        // Date has a resolution of one second, so the milliseconds of the arrival time must not count as age.
        long arrivedSecond = arrived - Math.floorMod(arrived, 1000L);
        long stated = HttpDate.parse(Fields.single(headers, "date"), arrived);
        long date = stated == HttpDate.INVALID ? arrivedSecond : stated;
        lifetime = rules.lifetime(entry, control, date);
        // RFC 9111 §4.2.3. By §5.1 the first Age counts, and an invalid one is ignored.
        List<String> ages = Fields.members(headers, "age");
        long age = ages.isEmpty() ? 0 : Math.max(0, Fields.secondsAsMillis(ages.get(0)));
        initialAge = Math.max(arrivedSecond - date, age + Math.max(0, arrived - entry.requestTimeMillis()));
    }

    private StoredResponse(StoredResponse parsed, CacheEntry entry, CacheControl control, long lifetime) {
        this.entry = entry;
        rules = parsed.rules;
        cookies = parsed.cookies;
        this.control = control;
        vary = parsed.vary;
        membership = parsed.membership;
        this.lifetime = lifetime;
        initialAge = parsed.initialAge;
    }

    /** Returns this view for an entry with the same status, headers and times, though perhaps not the same body. */
    StoredResponse with(CacheEntry same) {
        return new StoredResponse(this, same, control, lifetime);
    }

    /** Returns the view of a new entry that differs from this one only in its label. */
    StoredResponse withLabel(String label) {
        CacheEntry labelled = new CacheEntry(
                label,
                entry.selector(),
                entry.statusCode(),
                entry.headers(),
                entry.body(),
                entry.requestTimeMillis(),
                entry.responseTimeMillis(),
                entry.usefulForMillis());
        return Memo.derive(labelled, StoredResponse.class, unparsed -> new StoredResponse(rules, labelled, cookies));
    }

    /**
     * Returns this response with the lifetime that a request has set for itself, counted from the response's arrival.
     */
    StoredResponse seenWith(RequestFlags.@Nullable Lifetime own) {
        return own == null || entry.statusCode() >= 400
                ? this
                : new StoredResponse(
                        this, entry, CacheControl.ofLifetime(own.staleMillis()), initialAge + own.freshMillis());
    }

    long age(long now) {
        long resident = now - entry.responseTimeMillis();
        return initialAge + (resident < -CLOCK_TOLERANCE ? -resident : Math.max(0, resident));
    }

    long freshUntil() {
        return entry.responseTimeMillis() + lifetime - initialAge;
    }

    /**
     * Returns the headers for a hit, including Age (RFC 9111 §4). They are rebuilt only when the age in seconds
     * changes.
     */
    Headers headersAt(long now) {
        long seconds = age(now) / 1000;
        Aged known = aged;
        if (known == null || known.seconds() != seconds) {
            Headers headers = entry.headers().with("age", Long.toString(seconds));
            for (String cookie : cookies) {
                headers = headers.plus("set-cookie", cookie);
            }
            aged = known = new Aged(seconds, headers);
        }
        return known.headers();
    }
}
