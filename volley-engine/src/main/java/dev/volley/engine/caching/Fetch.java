package dev.volley.engine.caching;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Response;
import dev.volley.internal.Memo;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cache's side of one exchange: the conditions to send, and what the response does to the store. */
public final class Fetch implements AutoCloseable {
    private final ResponseCache cache;
    private final Lookup lookup;
    private final Watches.Watch watch;
    private final boolean revalidating;
    private final long sentNanos = System.nanoTime();
    private final long sentMillis;
    private long arrivedMillis;
    private @Nullable StoredResponse kept;

    Fetch(ResponseCache cache, Lookup found) {
        this.cache = cache;
        sentMillis = cache.clock.millis();
        arrivedMillis = sentMillis;
        watch = cache.watches.open(found.resource);
        // After a write in the second of its Last-Modified, the origin would still confirm the older entry.
        lookup = found.stamp == cache.watches.stamp(found.resource) ? found : found.asMiss();
        // A caller's own conditions go out as they are, and the 304 is then the caller's.
        revalidating = lookup.stored != null
                && lookup.request.method().equals(Method.GET)
                && !Validators.isConditional(lookup.request.headers())
                && Validators.canRevalidate(lookup.stored.entry.headers());
    }

    /** Returns the headers to send. */
    public Headers headers() {
        Headers headers = lookup.request.headers();
        return revalidating && lookup.stored != null
                ? Validators.addTo(headers, lookup.stored.entry.headers())
                : headers;
    }

    /** Notes that the head of the response is here: the time that the body takes adds nothing to its age. */
    public void arrived() {
        arrivedMillis = cache.clock.millis();
    }

    /** Stores or updates, and returns the reply for the caller; null if the request must be sent again as a miss. */
    public @Nullable Reply complete(Reply reply) {
        StoredResponse stored = lookup.stored;
        Headers received = reply.headers();
        if (lookup.asked.noStore) {
            return reply;
        } else if (reply.status() == 304) {
            return stored == null ? reply : notModified(stored, reply);
        } else if (lookup.request.method().equals(Method.HEAD)) {
            if (stored != null && reply.status() == 200) {
                freshenByHead(stored, received);
            }
            return reply;
        } else if (reply.status() == 206 && !lookup.request.headers().contains("range")) {
            return reply;
        }
        kept = prepare(reply.status(), received, reply.body());
        if (kept == null) {
            if (stored != null && supersedes(reply.status())) {
                discard();
            }
            return reply;
        }
        write(kept, false);
        return new Reply(reply.status(), received, reply.body(), reply.source(), true);
    }

    /** Returns the response as it was stored, or null if it could not be. */
    public @Nullable StoredResponse kept() {
        return kept;
    }

    /** As {@link #isOutdated}, by any queue that shares the store. This may cost a round trip. */
    public boolean isOutdatedAnywhere() {
        return isOutdated() || cache.store.wasRemovedSince(lookup.firstKey, sentNanos);
    }

    /** Returns whether this queue has invalidated the resource since the request was sent. */
    public boolean isOutdated() {
        return watch.isOutdated();
    }

    @Override
    public void close() {
        cache.watches.close(watch);
    }

    /** RFC 9111 §4.3.4. */
    private @Nullable Reply notModified(StoredResponse stored, Reply reply) {
        boolean confirmed = !Validators.contradict(reply.headers(), stored.entry.headers());
        if (revalidating && !confirmed) {
            discard();
            return null;
        } else if (revalidating) {
            return Answers.of(
                    lookup.request, stored.entry, freshen(stored, reply.headers()), Response.Source.REVALIDATED);
        } else if (confirmed
                && reply.headers().contains("etag")
                && stored.entry.headers().contains("etag")) {
            freshen(stored, reply.headers());
        }
        return reply;
    }

    /** §4.3.5. */
    private void freshenByHead(StoredResponse stored, Headers received) {
        Headers headers = stored.entry.headers();
        if (stored.entry.statusCode() != 200
                || Validators.contradict(received, headers)
                || Validators.differ(received, headers, "content-length")
                || received.contains("etag") != headers.contains("etag")
                || (received.contains("last-modified") && !headers.contains("last-modified"))) {
            discard();
        } else {
            freshen(stored, received);
        }
    }

    /** Returns the updated headers. */
    private Headers freshen(StoredResponse stored, Headers received) {
        Headers updated = StoredHeaders.updated(stored.entry.headers(), received);
        kept = prepare(stored.entry.statusCode(), updated, stored.entry.body());
        if (kept == null) {
            discard();
        } else {
            write(kept, true);
        }
        return updated;
    }

    private @Nullable StoredResponse prepare(int status, Headers received, byte[] body) {
        CacheRules rules = cache.rules;
        CacheControl control = CacheControl.of(received);
        Headers request = lookup.request.headers();
        if (!rules.mayStore(request, status, received, control)) {
            return null;
        }
        Headers reusable = StoredHeaders.reusable(received, control, rules.shared(), arrivedMillis);
        List<String> cookies = rules.shared() ? List.of() : CookieMemory.replayable(reusable);
        Headers headers = StoredHeaders.withoutSecrets(reusable, cache.credentialNames);
        String label = lookup.request.url().toString();
        String selector = Vary.selector(Vary.names(headers), request);
        CacheEntry entry =
                new CacheEntry(label, selector, status, headers, body, sentMillis, arrivedMillis, Long.MAX_VALUE);
        StoredResponse prepared = new StoredResponse(rules, entry, cookies);
        long usefulFor = rules.usefulFor(prepared);
        if (usefulFor == 0) {
            return null;
        } else if (usefulFor != Long.MAX_VALUE) {
            prepared = prepared.with(
                    new CacheEntry(label, selector, status, headers, body, sentMillis, arrivedMillis, usefulFor));
        }
        StoredResponse parsed = prepared;
        return Memo.derive(parsed.entry, StoredResponse.class, unparsed -> parsed);
    }

    private void write(StoredResponse response, boolean sameBody) {
        CacheKey key = keyOf(response);
        cache.cookies.remember(key, response);
        watch.unlessOutdated(() -> cache.store.attempt("store an entry", store -> {
            if (sameBody && key.equals(lookup.key())) {
                store.update(lookup.key(), response.entry, sentNanos);
            } else {
                store.put(key, response.entry, sentNanos);
            }
        }));
    }

    private CacheKey keyOf(StoredResponse response) {
        Headers request = lookup.request.headers();
        if (response.entry.statusCode() == 206) {
            return ResponseCache.rangeKey(lookup.firstKey, lookup.resource, request);
        }
        // Read again: another variant may have taken the first place since the look-up.
        StoredResponse first = response.vary.isEmpty() ? null : cache.read(lookup.firstKey);
        return first != null && first.vary.equals(response.vary) && !Vary.matches(first, request)
                ? ResponseCache.variantKey(lookup.firstKey, lookup.resource, response.vary, request)
                : lookup.firstKey;
    }

    /** Returns whether a response that cannot be stored shows that the stored one is no longer current. */
    private static boolean supersedes(int status) {
        return (status < 400 && status != 206) || status == 404 || status == 410;
    }

    private void discard() {
        cache.store.attempt("remove an entry", store -> store.removeResource(lookup.firstKey));
    }
}
