package dev.volley.network.basic;

import static java.util.Objects.requireNonNull;

import dev.volley.spi.ContentDecoder;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Network;
import dev.volley.spi.NetworkRequest;
import java.time.Duration;
import java.util.List;

/**
 * The standard {@link Network}. Thread-safe.
 *
 * <p>An exchange runs on the thread that executes it. One shared daemon thread aborts those that stall; it
 * starts on demand and retires when idle. Exchanges and their bodies throw only the unchecked {@link
 * dev.volley.VolleyError}. Response header names are in lower case and sorted, with the repeats of a name in
 * the order in which they arrived.
 */
public final class BasicNetwork implements Network {
    private final HttpStack stack;
    private final Codings codings;
    private final DefaultHeaders defaults;
    private final Watchdog watchdog = new Watchdog(Duration.ofSeconds(5));

    /** Makes a network over a stack, which stays the caller's to close. */
    public BasicNetwork(HttpStack stack) {
        this(stack, List.of());
    }

    /**
     * Makes a network that also undoes these content codings. Of two decoders for one coding, the first counts.
     *
     * @throws IllegalArgumentException if a decoder's coding is not a lower-case token
     */
    public BasicNetwork(HttpStack stack, List<ContentDecoder> decoders) {
        this.stack = requireNonNull(stack, "stack");
        this.codings = new Codings(decoders);
        this.defaults = new DefaultHeaders(codings.offer());
    }

    @Override
    public Exchange newExchange(NetworkRequest request) {
        return new Attempt(stack, watchdog, codings, defaults.addTo(request));
    }

    /** Aborts the exchanges that are still open, since nothing would time them any more, and ends the thread. */
    @Override
    public void close() {
        watchdog.close();
    }
}
