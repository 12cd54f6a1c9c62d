package dev.volley.stack.okhttp;

import static java.util.Objects.requireNonNull;

import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpProxy;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.security.NoSuchAlgorithmException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.X509TrustManager;
import okhttp3.Authenticator;
import okhttp3.Call;
import okhttp3.ConnectionPool;
import okhttp3.ConnectionSpec;
import okhttp3.Dns;
import okhttp3.EventListener;
import okhttp3.OkHttpClient;

/** One client for each scheme and proxy, all on one pool. TLS is slow to set up, so it waits for a use. */
final class Clients {
    private static final int MAX_IDLE_SECONDS = 30;

    private final ConnectionOptions options;
    private final OkHttpClient base;
    private final Map<Optional<HttpProxy>, OkHttpClient> plain = new ConcurrentHashMap<>();
    private final Map<Optional<HttpProxy>, OkHttpClient> secure = new ConcurrentHashMap<>();

    Clients(ConnectionOptions options, Dns dns) {
        this.options = options;
        this.base = new OkHttpClient.Builder()
                .connectionPool(new ConnectionPool(options.maxConnections(), MAX_IDLE_SECONDS, TimeUnit.SECONDS))
                .connectionSpecs(List.of(ConnectionSpec.CLEARTEXT))
                .socketFactory(new ChannelSockets())
                .dns(new AbortableDns(dns))
                .proxy(Proxy.NO_PROXY)
                .connectTimeout(Duration.ZERO)
                .readTimeout(Duration.ZERO)
                .writeTimeout(Duration.ZERO)
                .followRedirects(false)
                .retryOnConnectionFailure(false)
                .addNetworkInterceptor(chain -> requireNonNull(chain.request().tag(OkHttpExchange.class))
                        .transmit(chain))
                .build();
    }

    Optional<HttpProxy> proxyFor(Url url) {
        return options.proxyFor(url);
    }

    OkHttpClient forUrl(Url url, Optional<HttpProxy> proxy) throws SSLException {
        Map<Optional<HttpProxy>, OkHttpClient> clients = url.isHttps() ? secure : plain;
        OkHttpClient known = clients.get(proxy);
        if (known != null) {
            return known;
        }
        OkHttpClient.Builder builder = base.newBuilder();
        if (url.isHttps()) {
            addTls(builder);
        }
        proxy.ifPresent(via -> builder.proxy(
                        new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(via.host(), via.port())))
                .proxyAuthenticator(tunnelPassword(via)));
        return clients.computeIfAbsent(proxy, key -> builder.build());
    }

    private void addTls(OkHttpClient.Builder builder) throws SSLException {
        SSLContext given = options.sslContext().orElse(null);
        try {
            builder.sslSocketFactory(
                    (given != null ? given : SSLContext.getDefault()).getSocketFactory(), new NoPins());
        } catch (NoSuchAlgorithmException e) {
            throw new SSLException("The JVM's default TLS context cannot be made", e);
        }
        // With a verifier of another identity OkHttp keeps each host on its own connection, so it earns no 421.
        HostnameVerifier verifier = base.hostnameVerifier();
        builder.hostnameVerifier((host, session) -> verifier.verify(host, session))
                .eventListener(new LateCancel())
                .connectionSpecs(List.of(new ConnectionSpec.Builder(ConnectionSpec.MODERN_TLS)
                        .allEnabledTlsVersions()
                        .allEnabledCipherSuites()
                        .build()));
    }

    /** OkHttp asks with a made-up challenge before it sends CONNECT. A real one means that the password is wrong. */
    private static Authenticator tunnelPassword(HttpProxy proxy) {
        String password = proxy.authorization();
        return (route, challenge) -> {
            if (!"OkHttp-Preemptive".equals(challenge.header("Proxy-Authenticate"))
                    || challenge.request().header("Proxy-Authorization") != null) {
                throw new IOException("The proxy " + proxy + " refused a tunnel with status 407");
            }
            return password == null
                    ? null
                    : challenge
                            .request()
                            .newBuilder()
                            .header("Proxy-Authorization", password)
                            .build();
        };
    }

    void close() {
        base.dispatcher().cancelAll();
        base.connectionPool().evictAll();
    }

    /** OkHttp misses a cancellation that comes between its TCP and TLS steps, and no timeout would end the second. */
    private static final class LateCancel extends EventListener {
        @Override
        public void secureConnectStart(Call call) {
            if (call.isCanceled()) {
                throw new CancellationException();
            }
        }
    }

    /** OkHttp wants a trust manager for certificate pinning alone. The context's own one judges the handshake. */
    private static final class NoPins implements X509TrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            checkServerTrusted(chain, authType);
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            throw new CertificateException("Only the TLS context decides what is trusted");
        }

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
