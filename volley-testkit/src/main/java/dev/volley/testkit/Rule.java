package dev.volley.testkit;

import dev.volley.BodyParser;
import dev.volley.spi.Cache;
import dev.volley.spi.ContentDecoder;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Network;
import dev.volley.spi.ResponseDelivery;

/** A rule for a plugin, by the title under which its role's Javadoc states it. */
enum Rule {
    METHODS(HttpStack.class, "Methods"),
    TARGET(HttpStack.class, "Target"),
    REQUEST_HEADERS(HttpStack.class, "Request headers"),
    REQUEST_BODY(HttpStack.class, "Request body"),
    BROKEN_UPLOADS(HttpStack.class, "Broken uploads (safety)"),
    EARLY_REFUSAL(HttpStack.class, "Early refusal"),
    NO_SECOND_COPY(HttpStack.class, "No second copy (safety)"),
    NO_REDIRECTS_OR_STATE(HttpStack.class, "No redirects or state (safety)"),
    EVERY_STATUS(HttpStack.class, "Every status"),
    RESPONSE_HEADERS(HttpStack.class, "Response headers"),
    BOUNDED_HEAD(HttpStack.class, "Bounded head (safety)"),
    RESPONSE_BODY(HttpStack.class, "Response body"),
    BROKEN_RESPONSES(HttpStack.class, "Broken responses (safety)"),
    POOLING(HttpStack.class, "Pooling"),
    FAILING_TO_CONNECT(HttpStack.class, "Failing to connect"),
    ABORTING(HttpStack.class, "Aborting"),
    ABORTING_THE_RIGHT_EXCHANGE(HttpStack.class, "Aborting the right exchange (safety)"),
    HTTP2(HttpStack.class, "HTTP/2"),
    TLS(HttpStack.class, "TLS (safety)"),
    PROXIES(HttpStack.class, "Proxies"),
    PROXY_SECRETS_AND_BYPASS(HttpStack.class, "Proxy secrets and bypass (safety)"),
    DECLARED_FEATURES(HttpStack.class, "Declared features (safety)"),
    DEFAULT_HEADERS(Network.class, "Default headers"),
    ONE_EXCHANGE(Network.class, "One exchange"),
    DECODING(Network.class, "Decoding"),
    WHOLE_RESPONSES(Network.class, "Whole responses (safety)"),
    WHOLE_REQUESTS(Network.class, "Whole requests (safety)"),
    KINDS_OF_ERROR(Network.class, "Kinds of error"),
    NO_FALSE_DENIAL(Network.class, "No false denial (safety)"),
    NO_SECRETS(Network.class, "No secrets (safety)"),
    TIMEOUTS(Network.class, "Timeouts"),
    CONTENT_TYPES(BodyParser.class, "Content types"),
    CHARSETS(BodyParser.class, "Charsets"),
    FIT(BodyParser.class, "Fit"),
    MALFORMED_BODIES(BodyParser.class, "Malformed bodies (safety)"),
    WRITING(BodyParser.class, "Writing"),
    CONCURRENT_PARSING(BodyParser.class, "Concurrent use (safety)"),
    CODING_NAME(ContentDecoder.class, "Name"),
    WHOLE_CONTENT(ContentDecoder.class, "Whole content (safety)"),
    STREAMING(ContentDecoder.class, "Streaming"),
    BROKEN_DATA(ContentDecoder.class, "Broken data (safety)"),
    TRAILING_DATA(ContentDecoder.class, "Trailing data"),
    BOUNDED_MEMORY(ContentDecoder.class, "Bounded memory (safety)"),
    CONCURRENT_DECODING(ContentDecoder.class, "Concurrent use (safety)"),
    WHOLE_ENTRIES(Cache.class, "Whole entries (safety)"),
    SIZES(Cache.class, "Sizes"),
    KEYS(Cache.class, "Keys (safety)"),
    REMOVAL(Cache.class, "Removal (safety)"),
    LISTING(Cache.class, "Listing"),
    INTERRUPTS(Cache.class, "Interrupts"),
    CONCURRENT_CACHING(Cache.class, "Concurrent use (safety)"),
    LEASES(Cache.class, "Leases"),
    CLOSING_A_CACHE(Cache.class, "Closing"),
    EXACTLY_ONCE(ResponseDelivery.class, "Exactly once (safety)"),
    CLOSING_A_DELIVERY(ResponseDelivery.class, "Closing (safety)");

    final Class<?> role;
    final String title;

    Rule(Class<?> role, String title) {
        this.role = role;
        this.title = title;
    }

    boolean isAboutSafety() {
        return title.endsWith("(safety)");
    }

    @Override
    public String toString() {
        return "the rule \"" + title + "\" in the Javadoc of " + role.getName();
    }
}
