package dev.volley.transport.internal;

import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.SocksProxy;
import org.jspecify.annotations.Nullable;

/** The way to a URL's origin: directly, or through one of the two kinds of proxy. */
public record Route(
        Url url, @Nullable HttpProxy httpProxy, @Nullable SocksProxy socksProxy) {
    /** Returns the route that the options give the URL. */
    public static Route of(ConnectionOptions options, Url url) {
        SocksProxy socks = options.socksProxyFor(url).orElse(null);
        return new Route(url, socks == null ? options.proxyFor(url).orElse(null) : null, socks);
    }

    /** Returns the proxy that reads the requests, which one that only carries a tunnel does not. */
    public @Nullable HttpProxy forwardingProxy() {
        return url.isHttps() ? null : httpProxy;
    }
}
