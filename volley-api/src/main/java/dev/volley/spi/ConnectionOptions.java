package dev.volley.spi;

import dev.volley.Url;
import java.util.Optional;
import javax.net.ssl.SSLContext;

/** How a stack connects. The queue fills it from its builder and settings. Thread-safe. */
public interface ConnectionOptions {
    /** Returns the TLS context, or empty for the JVM's default. A stack verifies host names either way. */
    default Optional<SSLContext> sslContext() {
        return Optional.empty();
    }

    /** Returns the proxy for a URL, or empty to connect directly. It depends only on the URL's origin. */
    default Optional<HttpProxy> proxyFor(Url url) {
        return Optional.empty();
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
