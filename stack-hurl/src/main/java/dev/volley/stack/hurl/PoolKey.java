package dev.volley.stack.hurl;

import dev.volley.spi.ConnectionOptions;
import java.net.Authenticator;

/**
 * A share of the JVM's one connection pool. HttpURLConnection reuses a connection only for a request with the same
 * authenticator and TLS socket factory, so a new key leaves all earlier connections behind. The authenticator knows
 * no password, and shields from the JVM-wide one.
 */
record PoolKey(Authenticator authenticator, TlsSockets tlsSockets) {
    /** The JVM closes a pooled connection that does not match, so stacks start alike and spare each other's. */
    private static final Authenticator FIRST = new Authenticator() {};

    static PoolKey create(ConnectionOptions options, boolean first) {
        return new PoolKey(first ? FIRST : new Authenticator() {}, new TlsSockets(options));
    }

    void close() {
        tlsSockets.close();
    }
}
