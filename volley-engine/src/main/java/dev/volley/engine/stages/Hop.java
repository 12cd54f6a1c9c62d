package dev.volley.engine.stages;

import static java.util.Objects.requireNonNullElse;

import dev.volley.Headers;
import dev.volley.InvalidRequestError;
import dev.volley.RetryPolicy;
import dev.volley.Url;
import dev.volley.VolleyError;
import dev.volley.engine.caching.Fetch;
import dev.volley.engine.settings.OriginPolicy;
import dev.volley.internal.access.RequestSpec;
import dev.volley.spi.NetworkRequest;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request to one URL. A call has one hop at first, and a further one for each redirect or new set of credentials.
 *
 * @param spec the options of the whole call
 * @param asked what the caller or a redirect asked for
 * @param request what is sent: rewritten, and with default headers, cookies and refreshed credentials
 * @param policy the settings of its origin
 * @param lineage the redirects and credentials that led to it
 * @param resource its name in the cache
 * @param identities whose request it is, as each attempt interceptor says; empty text where one does not
 * @param fetch its state in the cache, if the cache was asked and could not answer
 * @param departure what the stages below the cache have added for one attempt
 */
record Hop(
        RequestSpec spec,
        NetworkRequest asked,
        NetworkRequest request,
        OriginPolicy policy,
        Lineage lineage,
        String resource,
        List<String> identities,
        @Nullable Fetch fetch,
        Departure departure) {
    /**
     * What led to a hop.
     *
     * @param credentials the secrets that the caller and the rewriters gave it
     * @param refreshed the headers that an authenticator supplied
     * @param redirectedFrom the hop whose redirect led here
     * @param foreign whether a redirect has left the first origin
     */
    record Lineage(
            Headers credentials,
            Headers refreshed,
            @Nullable Hop redirectedFrom,
            int redirects,
            boolean foreign) {
        static final Lineage NONE = new Lineage(Headers.of(), Headers.of(), null, 0, false);
    }

    /**
     * What happens as an attempt leaves.
     *
     * @param headers the final ones, if they must not change any more because they may have been signed
     * @param check runs just before the exchange, and may refuse it by throwing a {@link VolleyError}
     * @param onHead gets the response's headers as soon as they arrive, even if the call ends while its body is read
     */
    record Departure(@Nullable Headers headers, Runnable check, Consumer<Headers> onHead) {
        static final Departure PLAIN = new Departure(null, () -> {}, head -> {});
    }

    /** Returns a request as the application made it, which has passed no rewriter yet. */
    static Hop of(RequestSpec spec, OriginPolicy policy) {
        NetworkRequest request = policy.requestOf(spec);
        return new Hop(spec, request, request, policy, Lineage.NONE, "", List.of(), null, Departure.PLAIN);
    }

    Url url() {
        return request.url();
    }

    String origin() {
        return request.url().origin();
    }

    Headers credentials() {
        return lineage.credentials();
    }

    Headers refreshed() {
        return lineage.refreshed();
    }

    @Nullable
    Hop redirectedFrom() {
        return lineage.redirectedFrom();
    }

    int redirects() {
        return lineage.redirects();
    }

    boolean foreign() {
        return lineage.foreign();
    }

    /** Returns the hop to the URL that the caller named. */
    Hop first() {
        Hop hop = this;
        for (Hop earlier = redirectedFrom(); earlier != null; earlier = earlier.redirectedFrom()) {
            hop = earlier;
        }
        return hop;
    }

    /** Returns whether an earlier hop of this call went to the URL. */
    boolean cameThrough(Url url) {
        return Stream.iterate(redirectedFrom(), Objects::nonNull, Hop::redirectedFrom)
                .anyMatch(hop -> hop.url().equals(url));
    }

    RetryPolicy retryPolicy() {
        return requireNonNullElse(spec.retryPolicy(), policy.retryPolicy(spec.flags()));
    }

    /** Returns the request for an attempt after so many retries, with its timeout and the cache's conditions. */
    NetworkRequest toSend(int retries) {
        boolean ownTimeout =
                spec.flags().timeout() != null || !request.timeout().equals(policy.timeout(spec.flags()));
        Duration timeout = ownTimeout ? request.timeout() : retryPolicy().timeout(retries + 1);
        if (timeout.isNegative() || timeout.isZero()) {
            throw new InvalidRequestError(
                    (ownTimeout ? "a rewriter" : "its retry policy") + " gave a timeout that is not positive", null);
        }
        Headers headers = fetch == null ? request.headers() : fetch.headersToSend();
        return request.withHeaders(requireNonNullElse(departure.headers(), headers))
                .withTimeout(timeout)
                .withConnectTimeout(spec.flags().connectTimeout());
    }

    /** Returns this unprepared hop as an interceptor has changed it. */
    Hop asking(NetworkRequest changed) {
        return new Hop(spec, changed, changed, policy, lineage, resource, identities, fetch, departure);
    }

    Hop fetching(RequestSpec options, Fetch forCache) {
        return new Hop(options, asked, forCache.request(), policy, lineage, resource, identities, forCache, departure);
    }

    Hop withFinalHeaders(Headers headers) {
        return departing(new Departure(headers, departure.check(), departure.onHead()));
    }

    /** Adds a check. Those of later stages run first, so a stage hears only of attempts that they have let pass. */
    Hop beforeDeparture(Runnable check) {
        Runnable earlier = departure.check();
        return departing(new Departure(
                departure.headers(),
                () -> {
                    check.run();
                    earlier.run();
                },
                departure.onHead()));
    }

    Hop onHead(Consumer<Headers> action) {
        return departing(new Departure(
                departure.headers(), departure.check(), departure.onHead().andThen(action)));
    }

    private Hop departing(Departure changed) {
        return new Hop(spec, asked, request, policy, lineage, resource, identities, fetch, changed);
    }

    @Override
    public String toString() {
        return request.toString();
    }
}
