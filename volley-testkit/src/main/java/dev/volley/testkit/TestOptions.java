package dev.volley.testkit;

import dev.volley.InvalidRequestError;
import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.SocksProxy;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** Options that a test fills in before it makes a stack. */
final class TestOptions implements ConnectionOptions {
    @Nullable
    SSLContext tls;

    @Nullable
    HttpProxy proxy;

    @Nullable
    SocksProxy socks;

    @Nullable
    Predicate<InetAddress> denied;

    @Nullable
    Duration connectTimeout;

    Duration maxLife = Duration.ofHours(1);
    boolean http2 = true;
    volatile int tlsRevision;

    @Override
    public Optional<HttpProxy> proxyFor(Url url) {
        if (socks != null) {
            throw new InvalidRequestError("the stack cannot use a SOCKS proxy", null);
        }
        return Optional.ofNullable(proxy);
    }

    @Override
    public Optional<SSLContext> sslContext() {
        return Optional.ofNullable(tls);
    }

    @Override
    public int tlsRevision() {
        return tlsRevision;
    }

    @Override
    public Optional<SocksProxy> socksProxyFor(Url url) {
        return Optional.ofNullable(socks);
    }

    @Override
    public Optional<Predicate<InetAddress>> deniedAddresses() {
        return Optional.ofNullable(denied);
    }

    @Override
    public Optional<Duration> connectTimeout() {
        return Optional.ofNullable(connectTimeout);
    }

    @Override
    public Duration maxConnectionLife() {
        return maxLife;
    }

    @Override
    public boolean allowsHttp2() {
        return http2;
    }
}
