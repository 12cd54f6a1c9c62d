package dev.volley.engine.caching;

import dev.volley.CacheStatus;
import dev.volley.Headers;
import dev.volley.engine.body.Reply;
import dev.volley.internal.Memo;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CredentialHeaders;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a response into the entry that may be stored for it, without touching the store. */
final class EntryFactory {
    private final CacheRules rules;
    private final CredentialHeaders credentials;

    EntryFactory(CacheRules rules, CredentialHeaders credentials) {
        this.rules = rules;
        this.credentials = credentials;
    }

    /** Returns null if the response must not be stored or would be of no use, and then adds why to the explanation. */
    @Nullable
    StoredResponse create(
            Lookup lookup,
            Reply.Timing timing,
            int status,
            String reason,
            Headers received,
            byte[] body,
            Explanation explanation) {
        long sentMillis = timing.sentMillis();
        long arrivedMillis = timing.arrivedMillis();
        CacheControl control = CacheControl.of(received);
        Headers request = lookup.request.headers();
        CacheStatus.Detail obstacle = rules.whyNotStore(request, status, received, control);
        if (obstacle != null) {
            explanation.add(obstacle);
            return null;
        }
        Headers reusable = StoredHeaders.reusable(received, control, rules.shared(), arrivedMillis);
        List<String> cookies = rules.shared() || !rules.statesLifetime(received, control)
                ? List.of()
                : CookieMemory.replayable(reusable);
        Headers headers = StoredHeaders.withoutSecrets(reusable, request, credentials);
        String label = Labels.of(lookup.request.url(), status, reason);
        String selector = Vary.selector(Vary.names(headers), request);
        CacheEntry entry =
                new CacheEntry(label, selector, status, headers, body, sentMillis, arrivedMillis, Long.MAX_VALUE);
        StoredResponse prepared = new StoredResponse(rules, entry, cookies);
        if (prepared.membership.exceedsLimit()) {
            explanation.add(CacheStatus.Detail.TOO_LARGE);
            return null;
        }
        StoredResponse seen = prepared.seenWith(lookup.lifetime);
        long usefulFor = Math.max(rules.usefulFor(prepared), rules.usefulFor(seen));
        if (usefulFor == 0 || seen.lifetime == 0 || seen.control.noCache) {
            explanation.add(CacheStatus.Detail.NO_LIFETIME);
        }
        if (usefulFor == 0) {
            return null;
        } else if (usefulFor != Long.MAX_VALUE) {
            prepared = prepared.with(
                    new CacheEntry(label, selector, status, headers, body, sentMillis, arrivedMillis, usefulFor));
        }
        StoredResponse parsed = prepared;
        return Memo.derive(parsed.entry, StoredResponse.class, unparsed -> parsed);
    }
}
