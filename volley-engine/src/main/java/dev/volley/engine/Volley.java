package dev.volley.engine;

import static java.util.Objects.requireNonNull;

import dev.volley.Authenticator;
import dev.volley.BodyParser;
import dev.volley.ConfigurationException;
import dev.volley.RequestQueue;
import dev.volley.engine.settings.AddedSource;
import dev.volley.spi.AttemptInterceptor;
import dev.volley.spi.Cache;
import dev.volley.spi.CallInterceptor;
import dev.volley.spi.ContentDecoder;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Network;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.RequestRewriter;
import dev.volley.spi.ResponseDelivery;
import java.net.CookieHandler;
import java.time.Clock;
import java.util.Map;
import javax.net.ssl.SSLContext;

/**
 * Makes request queues from the plugins on the module path or the class path.
 *
 * <pre>{@code
 * try (RequestQueue queue = Volley.newRequestQueue()) {
 *     String page = queue.send(Request.get("https://example.com/", String.class)).result();
 * }
 * }</pre>
 */
public final class Volley {
    private Volley() {}

    /**
     * Returns a started queue with the providers and settings that are found.
     *
     * @throws ConfigurationException if a setting is bad, or a role has no provider or no clear choice
     */
    public static RequestQueue newRequestQueue() {
        return builder().build();
    }

    /** Returns a builder, whose values win over all other settings. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Collects the settings and parts of a queue. It is not thread-safe, and may build several queues. What is passed
     * in stays the application's: no queue closes it.
     */
    public static final class Builder {
        private final BuilderOptions options = new BuilderOptions();

        private Builder() {}

        /** Sets a setting, such as {@code volley.stack} to {@code okhttp}. It is checked by {@link #build}. */
        public Builder set(String key, String value) {
            options.settings.put(requireNonNull(key, "key"), requireNonNull(value, "value"));
            return this;
        }

        /**
         * Adds settings from a framework's own configuration. Such sources take the place of the environment and the
         * system properties, which the framework is expected to pass on among them. A later source outranks an earlier
         * one. A key may be spelt in any case and with any separators, as {@code volley.network.perHost} or {@code
         * VOLLEY_NETWORK_PERHOST}.
         *
         * @param name says in messages where a value came from
         */
        public Builder addSource(String name, Map<String, String> values) {
            options.sources.add(new AddedSource(requireNonNull(name, "name"), Map.copyOf(values)));
            return this;
        }

        /**
         * Uses this stack instead of a provider's. The connection settings, such as those for TLS and proxies, do not
         * apply to it.
         */
        public Builder stack(HttpStack stack) {
            options.stack = requireNonNull(stack, "stack");
            return this;
        }

        /** Uses this network instead of a provider's. It must bring its own stack. */
        public Builder network(Network network) {
            options.network = requireNonNull(network, "network");
            return this;
        }

        /** Uses this cache instead of a provider's. */
        public Builder cache(Cache cache) {
            options.cache = requireNonNull(cache, "cache");
            return this;
        }

        /** Runs listeners through this delivery, such as {@code SwingUtilities::invokeLater} or {@code executor::execute}. */
        public Builder delivery(ResponseDelivery delivery) {
            options.delivery = requireNonNull(delivery, "delivery");
            return this;
        }

        /** Adds a parser, which is asked before those that are found, and after those added earlier. */
        public Builder addParser(BodyParser parser) {
            options.parsers.add(requireNonNull(parser, "parser"));
            return this;
        }

        /** Adds a decoder for a content coding. It outranks those that are found, and those added later. */
        public Builder addDecoder(ContentDecoder decoder) {
            options.decoders.add(requireNonNull(decoder, "decoder"));
            return this;
        }

        /** Adds a rewriter, which runs before those that are found, and after those added earlier. */
        public Builder addRewriter(RequestRewriter rewriter) {
            options.rewriters.add(requireNonNull(rewriter, "rewriter"));
            return this;
        }

        /** Adds an interceptor around each call, outside those that are found and inside those added earlier. */
        public Builder addCallInterceptor(CallInterceptor interceptor) {
            options.callInterceptors.add(requireNonNull(interceptor, "interceptor"));
            return this;
        }

        /** Adds an interceptor for each exchange, which runs before those that are found, and after those added earlier. */
        public Builder addAttemptInterceptor(AttemptInterceptor interceptor) {
            options.attemptInterceptors.add(requireNonNull(interceptor, "interceptor"));
            return this;
        }

        /** Adds an observer beside those that are found. */
        public Builder addObserver(QueueObserver observer) {
            options.observers.add(requireNonNull(observer, "observer"));
            return this;
        }

        /** Looks for providers and {@code volley.properties} in this loader too. */
        public Builder addClassLoader(ClassLoader loader) {
            options.loaders.add(requireNonNull(loader, "loader"));
            return this;
        }

        /** Looks for providers in this layer too. */
        public Builder addModuleLayer(ModuleLayer layer) {
            options.layers.add(requireNonNull(layer, "layer"));
            return this;
        }

        /** Asks the authenticator for new credentials after a 401 or 403. */
        public Builder authenticator(Authenticator authenticator) {
            options.authenticator = requireNonNull(authenticator, "authenticator");
            return this;
        }

        /** Keeps and sends cookies with this handler, which must be thread-safe. Without one, there are none. */
        public Builder cookieHandler(CookieHandler handler) {
            options.cookies = requireNonNull(handler, "handler");
            return this;
        }

        /** Uses this context for TLS, in place of the {@code volley.tls} settings. Host names are still verified. */
        public Builder sslContext(SSLContext context) {
            options.sslContext = requireNonNull(context, "context");
            return this;
        }

        /**
         * Sets the clock for the age of cached responses, rate limits and circuit breakers. Timeouts and everything
         * else use real time.
         */
        public Builder clock(Clock clock) {
            options.clock = requireNonNull(clock, "clock");
            return this;
        }

        /**
         * Returns a started queue, which the caller closes.
         *
         * @throws ConfigurationException if a setting is bad, or a role has no provider or no clear choice
         */
        public RequestQueue build() {
            return new Assembly(options).build();
        }
    }
}
