package dev.volley.spi;

import dev.volley.Url;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import javax.net.ssl.SSLContext;

/**
 * How a stack connects. The queue fills it from its builder and settings. Thread-safe.
 *
 * <p>Every stack must honour the TLS context, the HTTP proxy and the two limits on connections. The other options are
 * optional. Each belongs to a {@link HttpStack.Feature}, which a stack declares if it supports that option.
 */
public interface ConnectionOptions {
    /**
     * Returns the TLS context, or empty for the JVM's default. A stack keeps the protocols and cipher suites that the
     * context enables, and verifies host names either way.
     */
    default Optional<SSLContext> sslContext() {
        return Optional.empty();
    }

    /**
     * Returns a number that changes whenever the context's keys or trusted certificates have been replaced. No new
     * exchange starts on a connection that was made before the change. See {@link HttpStack.Feature#RENEWAL}.
     */
    default int tlsRevision() {
        return 0;
    }

    /**
     * Returns the HTTP proxy for a URL, or empty to connect directly. It depends only on the URL's origin.
     *
     * @throws dev.volley.InvalidRequestError if the URL's proxy is a SOCKS proxy, so that a stack which does not call
     *     {@link #socksProxyFor} first cannot bypass that proxy
     */
    default Optional<HttpProxy> proxyFor(Url url) {
        return Optional.empty();
    }

    /** Returns the SOCKS proxy for a URL, if it has one. See {@link HttpStack.Feature#SOCKS}. */
    default Optional<SocksProxy> socksProxyFor(Url url) {
        return Optional.empty();
    }

    /** Returns the test for addresses that must not be reached. See {@link HttpStack.Feature#DENY_LIST}. */
    default Optional<Predicate<InetAddress>> deniedAddresses() {
        return Optional.empty();
    }

    /** Returns the time allowed to make a connection. See {@link HttpStack.Feature#CONNECT_TIMEOUT}. */
    default Optional<Duration> connectTimeout() {
        return Optional.empty();
    }

    /** Returns the age past which no new exchange starts on a connection. See {@link HttpStack.Feature#RENEWAL}. */
    default Duration maxConnectionLife() {
        return Duration.ofMinutes(2);
    }

    /** Returns whether a stack may offer HTTP/2. See {@link HttpStack.Feature#HTTP2_SWITCH}. */
    default boolean allowsHttp2() {
        return true;
    }

    /** Returns the most exchanges that the queue runs at once. A stack sizes its pool so that none waits. */
    default int maxConnections() {
        return 256;
    }

    /** Returns the most exchanges that the queue runs at once to one origin. */
    default int maxConnectionsPerHost() {
        return 64;
    }
}
