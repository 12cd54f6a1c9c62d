package dev.volley.spi;

import org.jspecify.annotations.Nullable;

/**
 * A SOCKS5 proxy (RFC 1928). The proxy looks up the server's name.
 *
 * @param host its name or address
 * @param port its port
 * @param user the user name for RFC 1929, or null if the proxy needs none
 * @param password that user's password, or null
 */
public record SocksProxy(
        String host,
        int port,
        @Nullable String user,
        @Nullable String password) {
    /** Returns the address without the credentials. */
    @Override
    public String toString() {
        return host + ":" + port;
    }
}
