package dev.volley.engine.caching;

import dev.volley.CacheStatus;
import dev.volley.Headers;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Builds the {@link CacheStatus} of a request that goes to the origin: why it went there, and whether its response was
 * stored. It is not thread-safe, as the steps of one request never overlap.
 */
final class Explanation {
    private final Set<CacheStatus.Detail> details = EnumSet.noneOf(CacheStatus.Detail.class);
    private final CacheStatus.Forward forward;
    private boolean stored;

    Explanation(Lookup lookup, CacheRules rules) {
        CacheControl asked = lookup.asked;
        Headers headers = lookup.request.headers();
        if (asked.noStore || !Validators.isAnswerable(headers)) {
            forward = CacheStatus.Forward.REQUEST;
        } else if (lookup.stored != null) {
            boolean fresh =
                    rules.judge(CacheControl.of(Headers.of()), lookup.stored, lookup.now()) == CacheRules.Verdict.USE;
            forward = fresh ? CacheStatus.Forward.REQUEST : CacheStatus.Forward.STALE;
        } else {
            boolean variant = !lookup.key().equals(lookup.firstKey) && !headers.contains("range");
            forward = variant ? CacheStatus.Forward.VARY_MISS : CacheStatus.Forward.URI_MISS;
        }
    }

    void add(CacheStatus.Detail detail) {
        details.add(detail);
    }

    void stored() {
        stored = true;
    }

    CacheStatus toStatus(boolean collapsed) {
        return new CacheStatus(forward, stored, collapsed, List.copyOf(details));
    }
}
