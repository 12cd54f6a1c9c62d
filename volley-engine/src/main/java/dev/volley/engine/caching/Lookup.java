package dev.volley.engine.caching;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Response;
import dev.volley.spi.CacheKey;
import dev.volley.spi.NetworkRequest;
import org.jspecify.annotations.Nullable;

/** What the cache holds for a request, judged at one reading of the clock. Immutable. */
public final class Lookup {
    private static final Reply UNAVAILABLE = new Reply(504, Headers.of(), Reply.NO_BODY, Response.Source.CACHE, true);

    final NetworkRequest request;
    final String resource;
    final CacheKey firstKey;
    final CacheControl asked;
    final @Nullable StoredResponse stored;
    private final CacheKey key;
    private final CacheRules.Verdict verdict;
    private final long now;
    /** What {@link Watches#stamp} was before the store was read. */
    final int stamp;

    Lookup(
            NetworkRequest request,
            String resource,
            CacheKey firstKey,
            CacheKey key,
            CacheControl asked,
            @Nullable StoredResponse stored,
            CacheRules.Verdict verdict,
            long now,
            int stamp) {
        this.request = request;
        this.resource = resource;
        this.firstKey = firstKey;
        this.key = key;
        this.asked = asked;
        this.stored = stored;
        this.verdict = verdict;
        this.now = now;
        this.stamp = stamp;
    }

    /** Returns the 504 for when nothing stored may be used and the origin is not to be had (RFC 9111 §5.2). */
    public static Reply unavailable() {
        return UNAVAILABLE;
    }

    public boolean isMiss() {
        return stored == null;
    }

    public CacheRules.Verdict verdict() {
        return verdict;
    }

    /** Returns where the response for this request is or would be stored, as far as is known. */
    public CacheKey key() {
        return key;
    }

    /** Returns the time of the look-up, by the queue's clock. */
    public long now() {
        return now;
    }

    /** Returns the answer for any verdict but FETCH. */
    public Reply answer() {
        if (stored == null || verdict == CacheRules.Verdict.UNAVAILABLE) {
            return UNAVAILABLE;
        }
        Response.Source source = stored.age(now) < stored.lifetime ? Response.Source.CACHE : Response.Source.STALE;
        return Answers.of(request, stored.entry, stored.headersAt(now), source);
    }

    /** Returns whether the request asks for the whole response and would accept another's, so that it can merge. */
    public boolean canMerge() {
        return request.method().equals(Method.GET)
                && !asked.noCache
                && !asked.noStore
                && asked.maxAge != 0
                && !request.headers().contains("range")
                && !Validators.isConditional(request.headers())
                && ResponseCache.isAnswerable(request.headers());
    }

    /** Returns the look-up of a plain GET that refreshes what this one found. */
    public Lookup forRefresh() {
        Headers plain = request.headers().without("if-none-match").without("if-modified-since");
        if (stored == null || stored.entry.statusCode() != 206) {
            plain = plain.without("range").without("if-range");
        }
        NetworkRequest get = new NetworkRequest(Method.GET, request.url(), plain, null, request.timeout());
        return new Lookup(get, resource, firstKey, key, asked, stored, CacheRules.Verdict.FETCH, now, stamp);
    }

    /** Returns this look-up with the other's copy of the same entry, so that many waiters keep one body alive. */
    public Lookup sharingWith(Lookup other) {
        boolean same = stored != null
                && other.stored != null
                && key.equals(other.key)
                && stored.entry.responseTimeMillis() == other.stored.entry.responseTimeMillis()
                && stored.entry.selector().equals(other.stored.entry.selector())
                && stored.entry.headers().equals(other.stored.entry.headers());
        return same ? new Lookup(request, resource, firstKey, key, asked, other.stored, verdict, now, stamp) : this;
    }

    /** Returns this look-up as a miss, once the stored response is known to be out of date. */
    public Lookup asMiss() {
        return new Lookup(request, resource, firstKey, key, asked, null, CacheRules.Verdict.FETCH, now, stamp);
    }

    public NetworkRequest request() {
        return request;
    }
}
