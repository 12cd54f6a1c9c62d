package dev.volley.spi;

import org.jspecify.annotations.Nullable;

/**
 * An HTTP proxy. An https URL is reached through it with CONNECT.
 *
 * @param host its name or address
 * @param port its port
 * @param authorization the value of Proxy-Authorization, sent to the proxy alone, or null
 */
public record HttpProxy(String host, int port, @Nullable String authorization) {
    /** Returns the address without the credentials. */
    @Override
    public String toString() {
        return host + ":" + port;
    }
}
