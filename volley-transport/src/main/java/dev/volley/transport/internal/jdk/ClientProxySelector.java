package dev.volley.transport.internal.jdk;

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

/** Gives the client the options' proxy or the {@link Failover}'s detour, in place of the JVM-wide selector's. */
final class ClientProxySelector extends ProxySelector {
    private static final List<Proxy> DIRECT = List.of(Proxy.NO_PROXY);

    private final ConnectionOptions options;
    private final Failover failover;

    ClientProxySelector(ConnectionOptions options, Failover failover) {
        this.failover = failover;
        this.options = options;
    }

    @Override
    public List<Proxy> select(URI uri) {
        Url origin = Url.parse(uri.getScheme() + "://" + uri.getRawAuthority());
        HttpProxy proxy = options.proxyFor(origin).orElse(null);
        InetSocketAddress via = failover.detour(origin, proxy);
        if (via == null && proxy != null) {
            via = addressOf(proxy);
        }
        return via == null ? DIRECT : List.of(new Proxy(Proxy.Type.HTTP, via));
    }

    /** Leaves out the name, because the client puts it into a URI and so fails on one with an underscore. */
    private static InetSocketAddress addressOf(HttpProxy proxy) {
        InetSocketAddress named = new InetSocketAddress(proxy.host(), proxy.port());
        return named.isUnresolved()
                ? named
                : new InetSocketAddress(named.getAddress().getHostAddress(), proxy.port());
    }

    @Override
    public void connectFailed(URI uri, SocketAddress address, IOException failure) {}
}
