package dev.volley.transport.internal;

import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.SocksProxy;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The way to a URL's origin: directly, or through one of the two kinds of proxy.
 *
 * @param connectTimeout null for that of the options
 */
public record Route(
        Url url,
        @Nullable HttpProxy httpProxy,
        @Nullable SocksProxy socksProxy,
        @Nullable Duration connectTimeout) {
    public Route(Url url, @Nullable HttpProxy httpProxy, @Nullable SocksProxy socksProxy) {
        this(url, httpProxy, socksProxy, null);
    }

    /** Returns the route that the options give the request. */
    public static Route of(ConnectionOptions options, NetworkRequest request) {
        Url url = request.url();
        SocksProxy socks = options.socksProxyFor(url).orElse(null);
        return new Route(
                url,
                socks == null ? options.proxyFor(url).orElse(null) : null,
                socks,
                request.connectTimeout(options).orElse(null));
    }

    /**
     * Returns the proxy that forwards plain http requests, or null. A proxy that only carries a tunnel does not count.
     */
    public @Nullable HttpProxy forwardingProxy() {
        return url.isHttps() ? null : httpProxy;
    }
}
