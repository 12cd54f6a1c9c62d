package dev.volley.stack.jdk;

import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpProxy;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;

/** Gives the client the proxy that the options name, in place of the JVM-wide selector's. */
final class Routes extends ProxySelector {
    private static final List<Proxy> DIRECT = List.of(Proxy.NO_PROXY);

    private final ConnectionOptions options;

    Routes(ConnectionOptions options) {
        this.options = options;
    }

    @Override
    public List<Proxy> select(URI uri) {
        Url origin = Url.parse(uri.getScheme() + "://" + uri.getRawAuthority());
        HttpProxy proxy = options.proxyFor(origin).orElse(null);
        return proxy == null
                ? DIRECT
                : List.of(new Proxy(Proxy.Type.HTTP, new InetSocketAddress(proxy.host(), proxy.port())));
    }

    @Override
    public void connectFailed(URI uri, SocketAddress address, IOException failure) {}
}
