package dev.volley.engine.caching;

import static java.util.Objects.requireNonNull;

import dev.volley.CacheStatus;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Response;
import dev.volley.engine.body.Reply;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import dev.volley.spi.Lease;
import dev.volley.spi.NetworkRequest;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The cache's side of a request that goes to the origin: the conditions to send, what the response does to the store,
 * and what it gives to identical requests that waited for it.
 */
public final class Fetch {
    private final ResponseCache cache;
    private final long beforeLookUpNanos;
    private final int staleBytes;
    private final Explanation explanation;
    private volatile boolean personal;
    private volatile boolean mayMerge;
    private volatile long neededByNanos = Long.MAX_VALUE;
    private volatile Lookup lookup;
    private volatile @Nullable OrderedWriter writer;
    private volatile boolean sent;
    private volatile long lastSentNanos;
    private volatile boolean revalidating;
    private volatile boolean shareableOnceRead;
    private boolean bodyDropped;
    private Reply.@Nullable Timing timing;
    private @Nullable StoredResponse kept;

    /**
     * Prepares the fetch for a look-up that could not answer.
     *
     * @param beforeLookUpNanos a {@link System#nanoTime} from before the look-up read the store
     */
    public Fetch(ResponseCache cache, Lookup lookup, long beforeLookUpNanos, boolean mayMerge) {
        this.beforeLookUpNanos = beforeLookUpNanos;
        this.cache = cache;
        this.lookup = lookup;
        this.mayMerge = mayMerge;
        staleBytes = lookup.stored == null ? 0 : lookup.stored.entry.body().length;
        explanation = new Explanation(lookup, cache.rules);
        if (!cache.store.isAvailable(lookup.firstKey)) {
            explanation.add(CacheStatus.Detail.STORE_DOWN);
        }
    }

    /** Adds to the reasons that {@link #status} gives. */
    public void explain(CacheStatus.Detail detail) {
        explanation.add(detail);
    }

    /** Returns what the cache has done for the request so far. */
    public CacheStatus status(boolean collapsed) {
        return explanation.toStatus(collapsed);
    }

    /**
     * Marks the response as neither storable nor shareable, because headers were added to the request after the
     * look-up.
     */
    public void markPersonal() {
        personal = true;
    }

    public NetworkRequest request() {
        return lookup.request;
    }

    /** Returns where the response is or would be stored, as far as is known. */
    public CacheKey key() {
        return lookup.key();
    }

    /** Returns the time of the look-up, by the queue's clock. */
    public long lookedUpMillis() {
        return lookup.now();
    }

    public boolean canMerge() {
        return mayMerge && lookup.canMerge();
    }

    /** Keeps the fetch from waiting for any other, in this queue or elsewhere. */
    public void stopMerging() {
        mayMerge = false;
    }

    /** Records the deadline of a request that waits for this fetch. The caller must serialize calls to this method. */
    public void needBy(long deadlineNanos) {
        neededByNanos = Math.min(neededByNanos, deadlineNanos);
    }

    /** Returns the earliest deadline that was noted. */
    public long neededByNanos() {
        return neededByNanos;
    }

    /** Asks the store for the right to make this fetch for all queues that share it. This costs a round trip. */
    public @Nullable Lease lease(Duration term) {
        return cache.store.lease(key(), term);
    }

    /** Reads the store again, and returns whether any queue has stored a response there since the look-up. */
    public boolean hasStoreChanged() {
        Lookup before = lookup;
        Lookup now = cache.lookUp(before.request, before.resource, before.firstKey.variant(), before.lifetime);
        if (now.stored == null) {
            // Another variant has been stored, and its Vary field gives this request a different key.
            return !now.key().equals(before.key());
        }
        return before.stored == null
                || before.stored.entry.responseTimeMillis() != now.stored.entry.responseTimeMillis();
    }

    /** Returns whether this queue may have stored a response for the resource since the look-up. */
    public boolean hasEntryChanged() {
        return lookup.stamp.writes() != cache.writes.of(lookup.resource);
    }

    /** Returns whether the stale response may stand in for a failure of the origin. */
    public boolean mayServeOnError() {
        StoredResponse stored = lookup.stored;
        return stored != null && cache.rules.mayUseOnError(lookup.asked, stored, cache.clock.millis());
    }

    /**
     * Returns whether a stale response exists but must not be served unvalidated, so that an outage gives a 504 (RFC
     * 9111 §5.2.2.2).
     */
    public boolean isWithheld() {
        StoredResponse stored = lookup.stored;
        return stored != null && cache.rules.demandsValidation(stored, cache.clock.millis());
    }

    /** Returns the size of the stale body, whether it is still in memory or not. */
    public int staleBytes() {
        return lookup.stored == null ? 0 : staleBytes;
    }

    /** Releases the stale body to save memory, and keeps its headers for revalidation. */
    public synchronized void dropBody() {
        StoredResponse stored = lookup.stored;
        if (stored != null && staleBytes > 0 && !bodyDropped) {
            CacheEntry whole = stored.entry;
            bodyDropped = true;
            lookup = lookup.with(stored.with(new CacheEntry(
                    whole.label(),
                    whole.selector(),
                    whole.statusCode(),
                    whole.headers(),
                    Reply.NO_BODY,
                    whole.requestTimeMillis(),
                    whole.responseTimeMillis(),
                    whole.usefulForMillis())));
        }
    }

    /** Returns whether {@link #reloadBody} must come before {@link #complete}. */
    public synchronized boolean needsDroppedBody(Reply reply) {
        return bodyDropped
                && lookup.stored != null
                && (reply.status() == 304 || lookup.request.method().equals(Method.HEAD));
    }

    /** Reads the stale response again. If the store no longer has it, the fetch goes on as a miss. */
    public void reloadBody() {
        StoredResponse head = requireNonNull(lookup.stored);
        StoredResponse whole = cache.read(key());
        boolean same = whole != null
                && whole.entry.selector().equals(head.entry.selector())
                && whole.entry.body().length == staleBytes
                && !Validators.contradict(whole.entry.headers(), head.entry.headers())
                && (Validators.canRevalidate(whole.entry.headers())
                        || whole.entry.responseTimeMillis() == head.entry.responseTimeMillis());
        synchronized (this) {
            bodyDropped = false;
            lookup = whole != null && same ? lookup.with(whole.seenWith(lookup.lifetime)) : lookup.asMiss();
        }
    }

    /** Starts tracking invalidations and newer responses for the resource, and returns the action that stops it. */
    public Runnable begin() {
        OrderedWriter opened = new OrderedWriter(cache, lookup.resource, explanation);
        writer = opened;
        return opened::close;
    }

    /** Returns the headers for an attempt that is about to be sent. */
    public synchronized Headers headersToSend() {
        lastSentNanos = System.nanoTime();
        sent = true;
        if (lookup.stamp.removals() != cache.removals.of(lookup.resource)) {
            // The resource was invalidated since the look-up, so do not revalidate. Last-Modified counts whole seconds,
            // and after a write in the same second the origin would still confirm the older entry.
            lookup = lookup.asMiss();
        }
        Headers headers = lookup.request.headers();
        StoredResponse stored = lookup.stored;
        // A caller's own conditional headers are sent unchanged, and a 304 is then passed on to the caller.
        if (stored == null
                || !lookup.wantsBody()
                || Validators.isConditional(headers)
                || !Validators.canRevalidate(stored.entry.headers())) {
            return headers;
        }
        revalidating = true;
        return Validators.addTo(headers, stored.entry.headers());
    }

    /**
     * Stores the response or updates the entry, and returns the reply for the caller. Returns null if a 304 confirmed
     * nothing, in which case the request must be sent again without conditions.
     */
    public @Nullable Reply complete(Reply reply) {
        boolean confirms = reply.status() == 304 || !lookup.wantsBody();
        if (confirms && lookup.stored != null && wasInvalidated(lookup.stored)) {
            lookup = lookup.asMiss();
        }
        StoredResponse stored = lookup.stored;
        Headers received = reply.headers();
        timing = reply.timing();
        if (lookup.asked.noStore) {
            explanation.add(CacheStatus.Detail.NO_STORE);
            return reply;
        } else if (reply.status() == 304) {
            return notModified(stored, reply);
        } else if (lookup.request.method().equals(Method.HEAD)) {
            if (stored != null && reply.status() == 200) {
                freshenByHead(stored, received);
            }
            return reply;
        } else if (isUnrequestedRange(reply)) {
            return reply;
        }
        kept = prepare(reply.status(), reply.provenance().reason(), received, reply.body());
        if (kept == null) {
            if (supersedes(reply.status())) {
                discard();
            }
            return reply;
        }
        writer().write(lookup, timing(), kept, false);
        return reply.asShared();
    }

    /**
     * Returns whether the stale response, or one of its groups, has been invalidated since the look-up. Last-Modified
     * counts whole seconds, so the origin may then have confirmed a body that is outdated. An entity tag is exact.
     */
    private boolean wasInvalidated(StoredResponse stored) {
        return !cache.groups.isValid(stored.membership)
                || (!stored.entry.headers().contains("etag")
                        && cache.store.wasRemovedSince(lookup.firstKey, beforeLookUpNanos));
    }

    /** Returns whether the response with this head would be stored, if its body turns out to fit. */
    public boolean wouldKeep(Reply head) {
        timing = head.timing();
        boolean storable = !isUnrequestedRange(head) && !lookup.asked.noStore;
        StoredResponse bodiless = storable ? prepare(head.status(), "", head.headers(), Reply.NO_BODY) : null;
        shareableOnceRead = answersOthers(bodiless);
        return bodiless != null;
    }

    /** Takes the place of {@link #complete} for a response whose body is not kept. */
    public void completeWithoutBody(Reply head) {
        shareableOnceRead = false;
        timing = head.timing();
        if (lookup.asked.noStore) {
            explanation.add(CacheStatus.Detail.NO_STORE);
        } else if (supersedes(head.status())) {
            discard();
        }
    }

    /** Releases the stored response once it has been shared, since this object lives until the result is delivered. */
    public void dropResponse() {
        kept = null;
    }

    /** Returns whether the response could be stored. */
    public boolean wasKept() {
        return kept != null;
    }

    /** Returns whether the response can answer any other request. */
    public boolean isShareable() {
        return answersOthers(kept);
    }

    /** As {@link #isShareable}, and also true for a stream that will be once it has been read and stored. */
    public boolean mayBeShareable() {
        return shareableOnceRead || isShareable();
    }

    private boolean answersOthers(@Nullable StoredResponse response) {
        CacheControl plain = CacheControl.of(Headers.of());
        return response != null
                && cache.rules.judge(plain, response.seenWith(lookup.lifetime), response.entry.responseTimeMillis())
                        != CacheRules.Verdict.FETCH;
    }

    /** Returns the answer that the response gives to a request that waited for it, or null if it would be no hit. */
    public @Nullable Reply shareWith(Fetch waiter) {
        Lookup theirs = waiter.lookup;
        StoredResponse response = requireNonNull(kept).seenWith(theirs.lifetime);
        long now = Math.max(response.entry.responseTimeMillis(), theirs.now());
        return Vary.matches(response, theirs.request.headers())
                        && cache.rules.judge(theirs.asked, response, now) != CacheRules.Verdict.FETCH
                ? CachedReplies.of(theirs.request, response.entry, response.headersAt(now), Response.Source.MERGED)
                : null;
    }

    /** Returns whether this queue has invalidated the resource since the latest attempt was sent. */
    public boolean isOutdated() {
        return sent && writer().wasInvalidatedSince(lastSentNanos);
    }

    /** Returns whether any queue that shares the store has invalidated the response. This may cost a round trip. */
    public boolean isOutdatedAnywhere() {
        long sentNanos = timing().sentNanos();
        return writer().wasInvalidatedSince(sentNanos)
                || cache.store.wasRemovedSince(lookup.firstKey, sentNanos)
                || (kept != null && cache.groups.wereInvalidatedSince(kept.membership, sentNanos));
    }

    private boolean isUnrequestedRange(Reply reply) {
        return reply.status() == 206 && !lookup.request.headers().contains("range");
    }

    private OrderedWriter writer() {
        return requireNonNull(writer);
    }

    private Reply.Timing timing() {
        return requireNonNull(timing);
    }

    /** Handles a 304 (RFC 9111 §4.3.4). Returns null if the request must be sent again without conditions. */
    private @Nullable Reply notModified(@Nullable StoredResponse stored, Reply reply) {
        boolean confirmed = stored != null && !Validators.contradict(reply.headers(), stored.entry.headers());
        if (revalidating && (stored == null || !confirmed)) {
            discard();
            lookup = lookup.asMiss();
            revalidating = false;
            return null;
        } else if (stored == null || !confirmed) {
            return reply;
        } else if (revalidating) {
            return CachedReplies.of(
                    lookup.request, stored.entry, freshen(stored, reply.headers()), Response.Source.REVALIDATED);
        } else if (reply.headers().contains("etag") && stored.entry.headers().contains("etag")) {
            freshen(stored, reply.headers());
        }
        return reply;
    }

    /** Updates the stored response from the response to a HEAD, or removes it if they differ (RFC 9111 §4.3.5). */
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

    /** Stores the response again with the headers of a 304 or a HEAD merged in, and returns the merged headers. */
    private Headers freshen(StoredResponse stored, Headers received) {
        Headers updated = StoredHeaders.updated(stored.entry.headers(), received);
        if (!personal
                && lookup.lifetime == null
                && cache.rules.alwaysDemandsValidation(stored)
                && StoredHeaders.changesOnlyAge(stored.entry.headers(), received)) {
            // No later request can tell the stored entry from the updated one, so the write is saved.
            explanation.add(CacheStatus.Detail.NO_LIFETIME);
            explanation.stored();
            return updated;
        }
        kept = prepare(stored.entry.statusCode(), Labels.reasonOf(stored.entry), updated, stored.entry.body());
        if (kept == null) {
            discard();
        } else {
            writer().write(lookup, timing(), kept, true);
        }
        return updated;
    }

    private @Nullable StoredResponse prepare(int status, String reason, Headers received, byte[] body) {
        if (personal) {
            explanation.add(CacheStatus.Detail.PERSONAL);
            return null;
        }
        return cache.entries.create(lookup, timing(), status, reason, received, body, explanation);
    }

    /** Returns whether a response that cannot be stored shows that the stored one is no longer current. */
    private static boolean supersedes(int status) {
        return (status < 400 && status != 206) || status == 404 || status == 410;
    }

    private void discard() {
        if (!personal) {
            writer().discard(lookup, timing().sentNanos());
        }
    }
}
