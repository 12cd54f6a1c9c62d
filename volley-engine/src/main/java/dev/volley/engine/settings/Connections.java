package dev.volley.engine.settings;

import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** The options that a stack connects with, from the builder and the settings. */
public final class Connections implements ConnectionOptions {
    private static final int MAX_REMEMBERED_ORIGINS = 1024;

    private final Optional<SSLContext> sslContext;
    private final String identity;
    private final Function<Url, Optional<HttpProxy>> proxy;
    private final List<String> bypass;
    private final int maxConnections;
    private final int maxConnectionsPerHost;
    private final Map<String, Optional<HttpProxy>> proxyByOrigin = new ConcurrentHashMap<>();

    /** Makes the options. A context from the builder wins over the stores of the settings. */
    public Connections(Settings settings, @Nullable SSLContext given) {
        TlsStores stores = new TlsStores(given == null ? settings : Settings.defaults());
        sslContext = given == null ? stores.context() : Optional.of(given);
        identity = stores.identity();
        Optional<Optional<HttpProxy>> chosen = settings.find(ConnectionKeys.PROXY);
        proxy = url -> chosen.orElseGet(() -> Proxies.ofJvm(url));
        bypass = settings.find(ConnectionKeys.PROXY_BYPASS).orElse(List.of());
        maxConnections = settings.get(Keys.THREADS);
        maxConnectionsPerHost = Math.min(maxConnections, settings.get(Keys.PER_HOST));
    }

    /** Returns a hash of the client certificate from the settings, which is a credential too, or nothing. */
    public String identity() {
        return identity;
    }

    @Override
    public Optional<SSLContext> sslContext() {
        return sslContext;
    }

    @Override
    public Optional<HttpProxy> proxyFor(Url url) {
        Optional<HttpProxy> known = proxyByOrigin.get(url.origin());
        if (known != null) {
            return known;
        }
        Optional<HttpProxy> found =
                bypass.stream().anyMatch(pattern -> Proxies.covers(pattern, url)) ? Optional.empty() : proxy.apply(url);
        if (proxyByOrigin.size() >= MAX_REMEMBERED_ORIGINS) {
            proxyByOrigin.clear();
        }
        proxyByOrigin.put(url.origin(), found);
        return found;
    }

    @Override
    public int maxConnections() {
        return maxConnections;
    }

    @Override
    public int maxConnectionsPerHost() {
        return maxConnectionsPerHost;
    }
}
