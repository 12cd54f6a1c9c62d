package dev.volley.engine.caching;

import dev.volley.CacheStatus;
import dev.volley.Headers;
import dev.volley.spi.CacheEntry;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Decides what may be stored and when it may be used. The methods are pure functions, times are milliseconds, and a
 * bare section number refers to RFC 9111.
 *
 * @param shared whether this is a shared cache in the sense of RFC 9111
 * @param staleIfError how stale an entry may be when the origin fails, if the response has no such directive
 * @param forced lifetimes for responses that state none
 * @param heuristic whether such a response may otherwise be fresh because of its Last-Modified
 */
public record CacheRules(boolean shared, long staleIfError, Lifetimes forced, boolean heuristic)
        implements StoredResponse.Rules {
    private static final long MAX_HEURISTIC_LIFETIME = Duration.ofDays(1).toMillis();
    /** How long a store that expires entries keeps a stale one, so that a request with max-stale can still use it. */
    private static final long KEPT_FOR_MAX_STALE = Duration.ofMinutes(1).toMillis();

    /** What to do with a request. */
    public enum Verdict {
        /** Answer from the stored response. */
        USE,
        /** Answer from the stored response, which is stale, and refresh it. */
        USE_AND_REFRESH,
        /** Ask the origin. */
        FETCH,
        /** Answer 504, since the request forbids asking the origin. */
        UNAVAILABLE
    }

    /** RFC 9111 §4.2.1. */
    @Override
    public long lifetime(CacheEntry entry, CacheControl control, long date) {
        Headers headers = entry.headers();
        if (shared && control.sharedMaxAge != CacheControl.ABSENT) {
            return control.sharedMaxAge;
        } else if (control.maxAge != CacheControl.ABSENT) {
            return control.maxAge;
        } else if (headers.contains("expires")) {
            long expires = HttpDate.parse(Fields.single(headers, "expires"), entry.responseTimeMillis());
            return expires <= date ? 0 : expires - date;
        } else if (!isHeuristicallyCacheable(entry.statusCode()) && !isMarkedCacheable(control)) {
            return 0;
        }
        long chosen = forced.of(entry.label());
        if (chosen != CacheControl.ABSENT && entry.statusCode() < 400) {
            return chosen;
        }
        long modified = HttpDate.parse(Fields.single(headers, "last-modified"), entry.responseTimeMillis());
        // §4.2.2: a tenth of the time for which it has not changed.
        return !heuristic || modified == HttpDate.INVALID || modified > date
                ? 0
                : Math.min(MAX_HEURISTIC_LIFETIME, (date - modified) / 10);
    }

    /** §3: returns what keeps the response to this request from being stored, or null if nothing does. */
    CacheStatus.@Nullable Detail whyNotStore(Headers request, int status, Headers headers, CacheControl control) {
        if (status < 200 || status == 304 || speaksOfTheRequest(status)) {
            return CacheStatus.Detail.STATUS;
        } else if (control.mustUnderstand ? !isUnderstood(status) : control.noStore) {
            return control.noStore ? CacheStatus.Detail.NO_STORE : CacheStatus.Detail.STATUS;
        } else if (!Vary.canMatch(Vary.names(headers))) {
            return CacheStatus.Detail.VARY;
        } else if (shared && (control.isPrivate || (request.contains("authorization") && !allowsAuthorized(control)))) {
            return CacheStatus.Detail.PRIVATE;
        }
        return statesLifetime(headers, control) || isMarkedCacheable(control) || isHeuristicallyCacheable(status)
                ? null
                : CacheStatus.Detail.NO_LIFETIME;
    }

    /** Returns for how long after its arrival the response can serve any request; 0 if it is not worth storing. */
    long usefulFor(StoredResponse stored) {
        CacheControl control = stored.control;
        if (Validators.canRevalidate(stored.entry.headers())) {
            return Long.MAX_VALUE;
        } else if (control.noCache) {
            return 0;
        }
        long stale = 0;
        if (allowsStale(control)) {
            stale = Math.max(control.staleWhileRevalidate, errorWindow(control.staleIfError));
            stale = Math.max(stale, stored.lifetime > 0 ? KEPT_FOR_MAX_STALE : 0);
        }
        return Math.max(0, stored.freshUntil() - stored.entry.responseTimeMillis() + stale);
    }

    /** §4.2 and §5.2.1, and RFC 5861 §3. */
    Verdict judge(CacheControl asked, @Nullable StoredResponse stored, long now) {
        Verdict otherwise = asked.onlyIfCached ? Verdict.UNAVAILABLE : Verdict.FETCH;
        if (stored == null || asked.noCache || stored.control.noCache) {
            return otherwise;
        }
        long age = stored.age(now);
        long left = stored.lifetime - age;
        // RFC 8246 §2: a reload does not revalidate what is immutable and fresh.
        boolean tooOld =
                asked.maxAge != CacheControl.ABSENT && age >= asked.maxAge && !(stored.control.immutable && left > 0);
        if (tooOld || (asked.minFresh != CacheControl.ABSENT && left < asked.minFresh)) {
            return otherwise;
        } else if (left > 0) {
            return Verdict.USE;
        } else if (!allowsStale(stored.control)) {
            return otherwise;
        } else if (asked.maxStale != CacheControl.ABSENT) {
            return -left <= asked.maxStale ? Verdict.USE : otherwise;
        } else if (asked.maxAge == CacheControl.ABSENT && -left < stored.control.staleWhileRevalidate) {
            return asked.onlyIfCached ? Verdict.USE : Verdict.USE_AND_REFRESH;
        }
        return otherwise;
    }

    /** RFC 5861 §4: whether the stored response may stand in for a failure of the origin. */
    boolean mayUseOnError(CacheControl asked, StoredResponse stored, long now) {
        long staleness = stored.age(now) - stored.lifetime;
        if (stored.entry.statusCode() >= 500 || stored.control.noCache) {
            return false;
        } else if (staleness >= 0 && !allowsStale(stored.control)) {
            return false;
        } else if (asked.staleIfError != CacheControl.ABSENT) {
            return staleness < asked.staleIfError;
        }
        long window = errorWindow(stored.control.staleIfError);
        return !asked.noCache && window > 0 && staleness < window;
    }

    /** §5.2.2.2 and §5.2.2.4: whether the response itself forbids its use unless the origin confirms it. */
    boolean demandsValidation(StoredResponse stored, long now) {
        return stored.control.noCache || (stored.age(now) >= stored.lifetime && !allowsStale(stored.control));
    }

    /** Returns whether the origin must confirm the response before every use, so that its age never matters. */
    boolean alwaysDemandsValidation(StoredResponse stored) {
        CacheControl control = stored.control;
        return control.noCache
                || (stored.lifetime == 0 && !allowsStale(control) && statesLifetime(stored.entry.headers(), control));
    }

    /** Returns whether this cache may use the entry. A shared cache must skip private entries of other queues. */
    boolean mayRead(StoredResponse stored) {
        return !shared || !stored.control.isPrivate;
    }

    private long errorWindow(long directive) {
        return directive != CacheControl.ABSENT ? directive : staleIfError;
    }

    /** §4.2.4. */
    private boolean allowsStale(CacheControl control) {
        return !control.mustRevalidate
                && !(shared && (control.proxyRevalidate || control.sharedMaxAge != CacheControl.ABSENT));
    }

    boolean statesLifetime(Headers headers, CacheControl control) {
        return control.maxAge != CacheControl.ABSENT
                || (shared && control.sharedMaxAge != CacheControl.ABSENT)
                || headers.contains("expires");
    }

    private boolean isMarkedCacheable(CacheControl control) {
        return control.isPublic || (control.isPrivate && !shared);
    }

    /** §3.5. */
    private static boolean allowsAuthorized(CacheControl control) {
        return control.isPublic || control.mustRevalidate || control.sharedMaxAge != CacheControl.ABSENT;
    }

    /** Returns whether the status depends on one request's conditions or range, or RFC 6585 forbids storing it. */
    private static boolean speaksOfTheRequest(int status) {
        return switch (status) {
            case 412, 416, 428, 429, 431, 511 -> true;
            default -> false;
        };
    }

    /** RFC 9110 §15.1. */
    private static boolean isHeuristicallyCacheable(int status) {
        return switch (status) {
            case 200, 203, 204, 206, 300, 301, 308, 404, 405, 410, 414, 501 -> true;
            default -> false;
        };
    }

    /** The statuses that RFC 9110 §15 defines. */
    private static boolean isUnderstood(int status) {
        return status <= 206
                || (status >= 300 && status <= 308 && status != 306)
                || (status >= 400 && status <= 417)
                || status == 421
                || status == 422
                || status == 426
                || (status >= 500 && status <= 505);
    }
}
