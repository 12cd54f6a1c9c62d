package dev.volley.engine.caching;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Response;
import dev.volley.engine.body.Reply;
import dev.volley.internal.access.RequestFlags;
import dev.volley.spi.CacheKey;
import dev.volley.spi.NetworkRequest;
import org.jspecify.annotations.Nullable;

/** The result of one cache look-up: the stored response, if any, and the verdict on it at that moment. Immutable. */
public final class Lookup {
    private static final Reply UNAVAILABLE =
            new Reply(504, Headers.of(), Reply.NO_BODY, CachedReplies.unsent(Response.Source.CACHE), true);

    /** The resource's counts of removals and writes just before the store was read, for detecting later ones. */
    record Stamp(int removals, int writes) {}

    final NetworkRequest request;
    final String resource;
    final CacheKey firstKey;
    final CacheControl asked;
    final @Nullable StoredResponse stored;
    private final CacheKey key;
    private final CacheRules.Verdict verdict;
    private final long now;
    final Stamp stamp;
    final RequestFlags.@Nullable Lifetime lifetime;

    Lookup(
            NetworkRequest request,
            String resource,
            CacheKey firstKey,
            CacheKey key,
            CacheControl asked,
            @Nullable StoredResponse stored,
            CacheRules.Verdict verdict,
            long now,
            Stamp stamp,
            RequestFlags.@Nullable Lifetime lifetime) {
        this.lifetime = lifetime;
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

    /**
     * Returns the 504 for a request that has no usable entry and may not or cannot reach the origin (RFC 9111 §5.2).
     */
    public static Reply unavailable() {
        return UNAVAILABLE;
    }

    public static boolean isUnavailable(Reply reply) {
        return reply.status() == 504 && reply.headers().size() == 0 && reply.source() == Response.Source.CACHE;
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
    long now() {
        return now;
    }

    /** Returns the answer for any verdict but FETCH. */
    public Reply answer() {
        if (stored == null || verdict == CacheRules.Verdict.UNAVAILABLE) {
            return UNAVAILABLE;
        }
        Response.Source source = stored.age(now) < stored.lifetime ? Response.Source.CACHE : Response.Source.STALE;
        return CachedReplies.of(request, stored.entry, stored.headersAt(now), source);
    }

    boolean wantsBody() {
        return !request.method().equals(Method.HEAD);
    }

    /** Returns whether the answer would be a redirect that the origin has not just confirmed. */
    public boolean wouldRedirect() {
        return stored != null && stored.entry.statusCode() / 100 == 3 && !asked.onlyIfCached;
    }

    /** Returns this look-up as one that must ask the origin. */
    public Lookup distrusted() {
        return new Lookup(
                request, resource, firstKey, key, asked, stored, CacheRules.Verdict.FETCH, now, stamp, lifetime);
    }

    /** Returns whether the request asks for the whole response and would accept another's, so that it can merge. */
    public boolean canMerge() {
        return wantsBody()
                && !asked.noCache
                && !asked.noStore
                && asked.maxAge != 0
                && !request.headers().contains("range")
                && !Validators.isConditional(request.headers())
                && Validators.isAnswerable(request.headers());
    }

    /** Returns the look-up of a plain GET that refreshes what this one found. */
    public Lookup forRefresh() {
        Headers plain = request.headers().without("if-none-match").without("if-modified-since");
        if (stored == null || stored.entry.statusCode() != 206) {
            plain = plain.without("range").without("if-range");
        }
        NetworkRequest get = wantsBody()
                ? request.withHeaders(plain)
                : new NetworkRequest(Method.GET, request.url(), plain, null, request.timeout())
                        .withDecompress(request.decompress());
        return new Lookup(get, resource, firstKey, key, asked, stored, CacheRules.Verdict.FETCH, now, stamp, lifetime);
    }

    /** Returns this look-up with another view of the stored response. */
    Lookup with(StoredResponse other) {
        return new Lookup(request, resource, firstKey, key, asked, other, verdict, now, stamp, lifetime);
    }

    /** Returns this look-up as a miss, once the stored response is known to be out of date. */
    Lookup asMiss() {
        return new Lookup(
                request, resource, firstKey, key, asked, null, CacheRules.Verdict.FETCH, now, stamp, lifetime);
    }
}
