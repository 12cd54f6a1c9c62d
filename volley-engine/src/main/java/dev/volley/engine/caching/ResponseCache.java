package dev.volley.engine.caching;

import dev.volley.Headers;
import dev.volley.HttpCache;
import dev.volley.Method;
import dev.volley.Response;
import dev.volley.engine.body.Reply;
import dev.volley.engine.support.Log;
import dev.volley.internal.Memo;
import dev.volley.internal.Sha256;
import dev.volley.internal.access.RequestFlags;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import dev.volley.spi.CredentialHeaders;
import dev.volley.spi.NetworkRequest;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP cache of one queue, over any store. Thread-safe.
 *
 * <p>The first response of a resource is stored under its primary key, {@code firstKey}, which depends only on the
 * request's credentials. If that response has Vary, it names the fields that select the other variants, and each of
 * those is stored under a hash of these fields. Most hits therefore take one read and none takes more than two, plus
 * one for each of the response's {@linkplain Groups cache groups}. A 206 is stored under a hash of its Range, and
 * answers only the same range.
 */
public final class ResponseCache {
    final CacheRules rules;
    final GuardedStore store;
    final Clock clock;
    final EntryFactory entries;
    final WriteGuards guards = new WriteGuards();
    final EventCounters removals = new EventCounters();
    final EventCounters writes = new EventCounters();
    final CookieMemory cookies = new CookieMemory();
    final Groups groups;
    final Log log;
    private final CacheCounts counts = new CacheCounts();
    private final AtomicInteger removing = new AtomicInteger();
    private final boolean present;

    /** Makes the cache. With no store, it holds nothing. */
    public ResponseCache(@Nullable Cache store, CacheRules rules, Clock clock, CredentialHeaders credentials, Log log) {
        this.store = new GuardedStore(store, log);
        this.rules = rules;
        this.clock = clock;
        entries = new EntryFactory(rules, credentials);
        this.log = log;
        groups = new Groups(this.store, guards, clock, log);
        present = store != null;
    }

    public boolean isPresent() {
        return present;
    }

    public CacheCounts counts() {
        return counts;
    }

    public static boolean isOnlyIfCached(Headers request) {
        return CacheControl.of(request).onlyIfCached;
    }

    /**
     * Reads the store for a GET, HEAD or QUERY.
     *
     * @param partition empty, or a hash of the request's credentials and of whatever else sets it apart
     * @param lifetime the request's own, if it has one
     */
    public Lookup lookUp(
            NetworkRequest request, String resource, String partition, RequestFlags.@Nullable Lifetime lifetime) {
        Headers headers = request.headers();
        CacheControl asked = CacheControl.ofRequest(headers);
        CacheKey firstKey = new CacheKey(resource, partition);
        Lookup.Stamp stamp = new Lookup.Stamp(removals.of(resource), writes.of(resource));
        CacheKey key = firstKey;
        StoredResponse stored = null;
        if (!asked.noStore && Validators.isAnswerable(headers) && !guards.isUnsettled(resource)) {
            stored = CachedReplies.canCut(headers) ? read(key) : null;
            if (stored != null && !Vary.matches(stored, headers)) {
                key = variantKey(firstKey, resource, stored.vary, headers);
                stored = readMatching(key, headers);
            }
            stored = ifValid(stored);
            if (stored == null && headers.contains("range") && !request.method().equals(Method.HEAD)) {
                key = rangeKey(firstKey, resource, headers);
                stored = ifValid(readMatching(key, headers));
            }
        }
        stored = stored == null ? null : stored.seenWith(lifetime);
        long now = clock.millis();
        return new Lookup(
                request, resource, firstKey, key, asked, stored, rules.judge(asked, stored, now), now, stamp, lifetime);
    }

    private @Nullable StoredResponse ifValid(@Nullable StoredResponse stored) {
        return stored == null || groups.isValid(stored.membership) ? stored : null;
    }

    /** Returns the stored response if it may stand in for a failure of the origin, or null. */
    public @Nullable Reply onError(Lookup lookup) {
        StoredResponse stored = lookup.stored;
        long now = clock.millis();
        return stored != null && rules.mayUseOnError(lookup.asked, stored, now)
                ? CachedReplies.of(lookup.request, stored.entry, stored.headersAt(now), Response.Source.STALE)
                : null;
    }

    /**
     * Removes all variants of the resource, and keeps responses that are in flight for it from being stored. This queue
     * sees the removal at once, even if the executor passes it to the store later.
     */
    public void invalidate(String resource, Executor executor) {
        WriteGuard guard = guards.open(resource);
        guard.beginRemoval();
        removals.change(resource);
        removing.incrementAndGet();
        executor.execute(() -> {
            remove(resource);
            guard.endRemoval();
            guards.close(resource);
            removing.decrementAndGet();
        });
    }

    /** Returns whether the store has yet to finish a removal. */
    public boolean isRemoving() {
        return removing.get() > 0;
    }

    void remove(String resource) {
        store.attempt("remove an entry", cache -> cache.removeResource(new CacheKey(resource, "")));
    }

    public void clear() {
        guards.invalidateAll();
        store.attempt("clear itself", Cache::clear);
    }

    /** Lists the valid entries. They are collected first, so that the caller's code never runs inside the store. */
    public List<HttpCache.Entry> list() {
        List<Map.Entry<HttpCache.Entry, Membership>> found = new ArrayList<>();
        store.forEach(entry -> {
            if (!Groups.isMarker(entry)) {
                StoredResponse stored = new StoredResponse(rules, entry, List.of());
                Listed listed = new Listed(
                        Labels.urlOf(entry),
                        entry.statusCode(),
                        entry.body().length,
                        Instant.ofEpochMilli(entry.responseTimeMillis()),
                        Instant.ofEpochMilli(stored.freshUntil()));
                found.add(Map.entry(listed, stored.membership));
            }
        });
        return found.stream()
                .filter(each -> groups.isValid(each.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    public void flush() {
        store.attempt("finish its writes", Cache::flush);
    }

    private record Listed(String url, int statusCode, long size, Instant storedAt, Instant freshUntil)
            implements HttpCache.Entry {}

    static CacheKey variantKey(CacheKey first, String resource, List<String> names, Headers request) {
        return new CacheKey(resource, Sha256.hex(first.variant() + "\n" + names + Vary.selector(names, request)));
    }

    static CacheKey rangeKey(CacheKey first, String resource, Headers request) {
        return variantKey(first, resource, List.of("range", "if-range"), request);
    }

    @Nullable
    StoredResponse read(CacheKey key) {
        CacheEntry entry = store.get(key);
        if (entry == null) {
            return null;
        }
        StoredResponse stored = Memo.derive(entry, StoredResponse.class, unparsed -> parse(key, unparsed));
        if (!stored.rules.equals(rules)) {
            // Another queue with other settings shares the store's objects.
            stored = parse(key, entry);
        }
        return rules.mayRead(stored) ? stored : null;
    }

    private StoredResponse parse(CacheKey key, CacheEntry entry) {
        return new StoredResponse(rules, entry, cookies.recall(key, entry));
    }

    private @Nullable StoredResponse readMatching(CacheKey key, Headers request) {
        StoredResponse stored = read(key);
        return stored != null && Vary.matches(stored, request) ? stored : null;
    }
}
