package dev.volley.engine;

import dev.volley.ConnectionSettings;
import dev.volley.Url;
import dev.volley.engine.settings.Connections;
import dev.volley.engine.settings.Keys;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.net.CookieHandler;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** Shows a queue's connection options in the JDK's types. */
final class ConnectionView extends ProxySelector implements ConnectionSettings {
    private final Settings settings;
    private final Connections options;
    private final @Nullable CookieHandler cookies;
    private final boolean http2;

    ConnectionView(Settings settings, Connections options, @Nullable CookieHandler cookies, boolean http2) {
        this.settings = settings;
        this.options = options;
        this.cookies = cookies;
        this.http2 = http2;
    }

    @Override
    public Optional<CookieHandler> cookieHandler() {
        return Optional.ofNullable(cookies);
    }

    @Override
    public Optional<Duration> connectTimeout() {
        return options.connectTimeout();
    }

    @Override
    public Optional<ProxySelector> proxySelector() {
        return options.hasProxySetting() ? Optional.of(this) : Optional.empty();
    }

    @Override
    public SSLContext sslContext() {
        try {
            Optional<SSLContext> own = options.sslContext();
            return own.isPresent() ? own.get() : SSLContext.getDefault();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("This JVM has no default TLS context", e);
        }
    }

    @Override
    public boolean offersHttp2() {
        return http2;
    }

    @Override
    public boolean allowsDowngrade() {
        return settings.get(Keys.ALLOW_DOWNGRADE);
    }

    @Override
    public List<Proxy> select(URI uri) {
        Url url = Url.parse(uri.toString());
        return List.of(options.socksProxyFor(url)
                .map(socks -> proxy(Proxy.Type.SOCKS, socks.host(), socks.port()))
                .or(() -> options.proxyFor(url).map(http -> proxy(Proxy.Type.HTTP, http.host(), http.port())))
                .orElse(Proxy.NO_PROXY));
    }

    private static Proxy proxy(Proxy.Type type, String host, int port) {
        return new Proxy(type, InetSocketAddress.createUnresolved(host, port));
    }

    @Override
    public void connectFailed(URI uri, SocketAddress address, IOException failure) {
        // A URL has one proxy, so there is no other to prefer.
    }
}
