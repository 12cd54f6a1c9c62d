package dev.volley.stack.hurl;

import dev.volley.spi.ConnectionOptions;
import java.net.Authenticator;

/**
 * Selects a part of the JVM's single connection pool. HttpURLConnection reuses a connection only for a request with the
 * same authenticator and TLS socket factory, so a new key stops all earlier connections from being reused. The
 * authenticator supplies no password, and keeps the JVM-wide one from being asked.
 */
record PoolKey(Authenticator authenticator, TlsSockets tlsSockets) {
    /**
     * Every stack starts with this authenticator. The JVM closes a pooled connection whose authenticator does not
     * match, so stacks with different ones would close each other's connections.
     */
    private static final Authenticator FIRST = new Authenticator() {};

    static PoolKey create(ConnectionOptions options, boolean first) {
        return new PoolKey(first ? FIRST : new Authenticator() {}, new TlsSockets(options));
    }

    void close() {
        tlsSockets.close();
    }
}
