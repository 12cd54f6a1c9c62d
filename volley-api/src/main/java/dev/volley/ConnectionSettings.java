package dev.volley;

import java.net.CookieHandler;
import java.net.ProxySelector;
import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLContext;

/**
 * How a queue connects to the origins that have no settings of their own. Thread-safe. It does not describe a stack or
 * a network that the application gave to the builder.
 *
 * <p>Only the engine implements this interface, and later releases may add methods to it.
 */
public interface ConnectionSettings {
    /** Returns the handler that keeps the queue's cookies, if it has one. */
    Optional<CookieHandler> cookieHandler();

    /** Returns {@code volley.connect-timeout}, if it is set. */
    Optional<Duration> connectTimeout();

    /** Returns a selector that names the proxy for each URL, if {@code volley.proxy} is set. */
    Optional<ProxySelector> proxySelector();

    /** Returns the TLS context, which is the JVM's default unless the builder or the settings give another. */
    SSLContext sslContext();

    /** Returns whether the stack offers HTTP/2 to https servers. */
    boolean offersHttp2();

    /** Returns whether a redirect from https to http is followed. */
    boolean allowsDowngrade();
}
