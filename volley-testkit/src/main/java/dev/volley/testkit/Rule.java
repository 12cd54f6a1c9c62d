package dev.volley.testkit;

import dev.volley.spi.HttpStack;
import dev.volley.spi.Network;

/** A rule for a stack or a network, by the title under which that interface's Javadoc states it. */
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
    TIMEOUTS(Network.class, "Timeouts");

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
