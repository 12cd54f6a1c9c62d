package dev.volley.engine.stages;

import static java.util.Objects.requireNonNull;

import dev.volley.Headers;
import dev.volley.InvalidRequestError;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.VolleyError;
import dev.volley.engine.body.BodyParsers;
import dev.volley.engine.body.Failures;
import dev.volley.engine.settings.BasicCredentials;
import dev.volley.engine.settings.OriginPolicies;
import dev.volley.engine.settings.OriginPolicy;
import dev.volley.internal.Syntax;
import dev.volley.internal.access.RequestSpec;
import dev.volley.spi.AttemptInterceptor;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.RequestRewriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Prepares each hop: rewrites it, keeps credentials with their origin, adds cookies, and checks what comes out. */
final class Rewriting {
    private final List<RequestRewriter> rewriters;
    private final List<AttemptInterceptor> interceptors;
    private final OriginPolicies policies;
    private final BodyParsers parsers;
    private final Credentials credentials;
    private final Cookies cookies;

    Rewriting(
            List<RequestRewriter> rewriters,
            List<AttemptInterceptor> interceptors,
            OriginPolicies policies,
            BodyParsers parsers,
            Credentials credentials,
            Cookies cookies) {
        this.rewriters = rewriters;
        this.interceptors = interceptors;
        this.policies = policies;
        this.parsers = parsers;
        this.credentials = credentials;
        this.cookies = cookies;
    }

    Hop first(Hop unprepared) {
        RequestSpec spec = unprepared.spec();
        BodyParsers chosen = parsers.after(spec.parser());
        return prepare(
                spec, chosen.accepting(chosen.written(unprepared.asked()), spec.parsedType()), Headers.of(), null);
    }

    Hop redirected(Hop from, NetworkRequest next) {
        String origin = next.url().origin();
        boolean stays = origin.equals(from.url().origin())
                || origin.equals(from.asked().url().origin());
        return prepare(from.spec(), stays ? next : withoutCredentials(next), from.refreshed(), from);
    }

    Hop reauthenticated(Hop refused, Headers refreshed) {
        return prepare(refused.spec(), refused.asked(), refreshed, refused.redirectedFrom());
    }

    private Hop prepare(RequestSpec spec, NetworkRequest typed, Headers refreshed, @Nullable Hop from) {
        NetworkRequest asked = withUserInfo(typed);
        NetworkRequest request = withUserInfo(rewrite(asked));
        boolean leaves =
                from != null && !from.url().origin().equals(request.url().origin());
        boolean foreign = leaves || (from != null && from.foreign());
        Headers kept = foreign ? Headers.of() : refreshed;
        Headers own = credentials.secretsAmong(request.headers());
        if (from != null && foreign) {
            request = withoutOthersCredentials(request, asked, from);
            own = credentials.secretsAmong(request.headers());
            asked = leaves && asked.url().userInfo().isEmpty() ? withoutCredentials(asked) : asked;
        } else if (kept.size() > 0) {
            request = request.withHeaders(request.headers().with(kept));
        }
        OriginPolicy policy = policies.of(request.url().origin());
        request = cookies.addTo(withDefaults(request, asked, spec, policy), spec.flags());
        if (request != typed) {
            check(request, spec);
        }
        String key = from == null ? spec.cacheKey() : null;
        Hop.Lineage lineage = from == null && own.size() + kept.size() == 0
                ? Hop.Lineage.NONE
                : new Hop.Lineage(own, kept, from, from == null ? 0 : from.redirects() + 1, foreign);
        return new Hop(
                spec,
                asked,
                request,
                policy,
                lineage,
                key == null ? resourceOf(request.url()) : key,
                identitiesOf(request),
                null,
                Hop.Departure.PLAIN);
    }

    /** Adds the origin's headers, and gives the request the origin's timeout unless somebody has set another. */
    private NetworkRequest withDefaults(
            NetworkRequest request, NetworkRequest asked, RequestSpec spec, OriginPolicy policy) {
        boolean inherited = spec.flags().timeout() == null
                && request.timeout().equals(asked.timeout())
                && asked.timeout().equals(policies.of(spec.url().origin()).timeout(spec.flags()));
        NetworkRequest timed = inherited ? request.withTimeout(policy.timeout(spec.flags())) : request;
        return policy.headers().size() == 0
                ? timed
                : timed.withHeaders(policy.headers().with(timed.headers()));
    }

    private List<String> identitiesOf(NetworkRequest request) {
        return interceptors.isEmpty()
                ? List.of()
                : interceptors.stream()
                        .map(interceptor -> interceptor
                                .identity(request)
                                .map(identity -> "=" + identity)
                                .orElse(""))
                        .toList();
    }

    private NetworkRequest withoutCredentials(NetworkRequest request) {
        return filtered(request, (name, value) -> !credentials.isSecret(name));
    }

    /** Leaves the rewritten request only the credentials that were meant for the origin that a redirect led to. */
    private NetworkRequest withoutOthersCredentials(NetworkRequest rewritten, NetworkRequest asked, Hop from) {
        String origin = rewritten.url().origin();
        NetworkRequest request = filtered(rewritten, (name, value) -> !wasSentElsewhere(name, value, origin, from));
        Headers added =
                credentials.secretsAmong(request.headers()).filter((name, value) -> !has(asked.headers(), name, value));
        Hop first = from.first();
        if (added.size() == 0 || origin.equals(first.url().origin())) {
            return request;
        }
        // Find out whether a rewriter meant its secret for this origin. Comparing with what was sent before is not
        // enough, because a rewriter that ignores the URL may have a newer token by now, or make one for each call. So
        // run the rewriters for both origins, and keep a value only if this origin gets it again and the first origin
        // does not.
        Headers forFirst = rewrite(asked.withUrl(first.asked().url())).headers();
        Headers again = withUserInfo(rewrite(asked)).headers();
        return filtered(
                request,
                (name, value) -> !has(added, name, value) || (has(again, name, value) && !has(forFirst, name, value)));
    }

    private static boolean wasSentElsewhere(String name, String value, String origin, Hop from) {
        for (Hop hop = from; hop != null; hop = hop.redirectedFrom()) {
            if (!hop.url().origin().equals(origin)
                    && (has(hop.credentials(), name, value) || has(hop.refreshed(), name, value))) {
                return true;
            }
        }
        return false;
    }

    private static boolean has(Headers headers, String name, String value) {
        return headers.all(name).contains(value);
    }

    private static NetworkRequest filtered(NetworkRequest request, BiPredicate<String, String> keep) {
        return request.withHeaders(request.headers().filter(keep));
    }

    /** Returns the names under which a GET of the URL may be stored: as it is, and as the rewriters leave it. */
    Set<String> resourcesOf(Url url, Duration timeout) {
        Set<String> resources = new HashSet<>(Set.of(resourceOf(url)));
        try {
            resources.add(resourceOf(rewrite(new NetworkRequest(Method.GET, url, Headers.of(), null, timeout))
                    .url()));
        } catch (VolleyError expected) {
            // What a rewriter refuses was never stored.
        }
        return resources;
    }

    /** Returns a URL's name in the cache. Stored entries have an apostrophe in the query as {@code %27}. */
    private static String resourceOf(Url url) {
        String encoded = url.encoded();
        int query = encoded.indexOf('?');
        return query < 0 || encoded.indexOf('\'', query) < 0
                ? encoded
                : encoded.substring(0, query) + encoded.substring(query).replace("'", "%27");
    }

    /** Returns the request as the rewriters leave it. */
    private NetworkRequest rewrite(NetworkRequest asked) {
        if (rewriters.isEmpty()) {
            return asked;
        }
        NetworkRequest request = asked;
        for (RequestRewriter rewriter : rewriters) {
            NetworkRequest before = request;
            try {
                request = requireNonNull(rewriter.rewrite(before));
            } catch (RuntimeException e) {
                throw Failures.of(e, "the rewriter " + rewriter.getClass().getName());
            }
            request = checked(before, request);
        }
        return request;
    }

    /** Returns a request that somebody has changed, with the bytes and the Content-Type of a body that is new. */
    NetworkRequest checked(NetworkRequest before, NetworkRequest changed) {
        // NetworkRequest's public constructor has no parameter for this option, so a rewriter may have lost it.
        NetworkRequest request = changed.withDecompress(before.decompress() && changed.decompress());
        if (request.body().equals(before.body())) {
            return request;
        }
        boolean typeOfOldBody =
                request.headers().all("content-type").equals(before.headers().all("content-type"));
        return parsers.written(
                typeOfOldBody ? request.withHeaders(request.headers().without("content-type")) : request);
    }

    private static NetworkRequest withUserInfo(NetworkRequest request) {
        Optional<String> userInfo = request.url().userInfo();
        return userInfo.isEmpty() || request.headers().contains("authorization")
                ? request
                : request.withHeaders(request.headers().plus("Authorization", BasicCredentials.of(userInfo.get())));
    }

    static void checkHeaders(Headers headers) {
        try {
            headers.forEach(Syntax::checkRequestHeader);
        } catch (IllegalArgumentException e) {
            throw new InvalidRequestError(String.valueOf(e.getMessage()), e);
        }
    }

    static void check(NetworkRequest request, RequestSpec spec) {
        checkHeaders(request.headers());
        Method method = request.method();
        boolean bodiless = method.isSafe() && !method.equals(Method.OPTIONS) && !method.equals(Method.QUERY);
        if (request.body().isPresent() && bodiless && !spec.flags().forcedBody()) {
            throw new InvalidRequestError("a rewriter gave a body to a " + method + " request", null);
        }
    }
}
