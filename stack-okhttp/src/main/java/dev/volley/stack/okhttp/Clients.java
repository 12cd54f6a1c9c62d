package dev.volley.stack.okhttp;

import static java.util.Objects.requireNonNull;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpProxy;
import dev.volley.transport.internal.ChannelSocket;
import dev.volley.transport.internal.Dialer;
import dev.volley.transport.internal.LayeringSocketFactory;
import dev.volley.transport.internal.Route;
import dev.volley.transport.internal.TlsSocket;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.X509TrustManager;
import okhttp3.Call;
import okhttp3.ConnectionPool;
import okhttp3.ConnectionSpec;
import okhttp3.EventListener;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/** One connection pool, with a client for each scheme and forwarding proxy. Each client is set up at its first use. */
final class Clients {
    private static final int MAX_IDLE_SECONDS = 30;

    private record Kind(boolean https, @Nullable HttpProxy proxy) {}

    private final ConnectionOptions options;
    private final Dialer dialer;
    private final ConnectionPool pool;
    private final Map<Kind, OkHttpClient> clients = new ConcurrentHashMap<>();

    Clients(ConnectionOptions options) {
        this.options = options;
        this.dialer = new Dialer(options);
        this.pool = new ConnectionPool(options.maxConnections(), MAX_IDLE_SECONDS, TimeUnit.SECONDS);
    }

    OkHttpClient forRoute(Route route) {
        return clients.computeIfAbsent(new Kind(route.url().isHttps(), route.forwardingProxy()), this::build);
    }

    /** Returns a client that makes a new connection, and closes it after one exchange. */
    OkHttpClient unshared(Route route) {
        return forRoute(route)
                .newBuilder()
                .connectionPool(new ConnectionPool(0, 1, TimeUnit.SECONDS))
                .build();
    }

    private OkHttpClient build(Kind kind) {
        HttpProxy proxy = kind.proxy();
        OkHttpClient.Builder builder = new OkHttpClient.Builder()
                .connectionPool(pool)
                .connectionSpecs(List.of(ConnectionSpec.CLEARTEXT))
                .socketFactory(new ChannelSockets(dialer))
                // OkHttp gets a dummy address, because our socket resolves the name itself.
                .dns(host -> List.of(InetAddress.getByAddress(host, new byte[4])))
                .proxy(
                        proxy == null
                                ? Proxy.NO_PROXY
                                : new Proxy(
                                        Proxy.Type.HTTP,
                                        InetSocketAddress.createUnresolved(proxy.host(), proxy.port())))
                .connectTimeout(Duration.ZERO)
                .readTimeout(Duration.ZERO)
                .writeTimeout(Duration.ZERO)
                .followRedirects(false)
                .retryOnConnectionFailure(false)
                .eventListener(new LateCancel())
                .addNetworkInterceptor(chain -> requireNonNull(chain.request().tag(OkHttpExchange.class))
                        .transmit(chain));
        connectOnCallingThread(builder);
        if (kind.https()) {
            addTls(builder, builder.build().hostnameVerifier());
        }
        return builder.build();
    }

    private static void connectOnCallingThread(OkHttpClient.Builder builder) {
        try {
            builder.fastFallback(false);
        } catch (NoSuchMethodError expected) {
            // OkHttp 4 always does.
        }
    }

    private void addTls(OkHttpClient.Builder builder, HostnameVerifier verifier) {
        SSLSocketFactory layers = new LayeringSocketFactory(options) {
            @Override
            public Socket createSocket(Socket plain, String host, int port, boolean autoClose) throws IOException {
                return TlsSocket.over((ChannelSocket) plain, verifier);
            }
        };
        builder.sslSocketFactory(layers, new NoPins())
                // OkHttp coalesces HTTP/2 connections across hosts only with its own verifier. Wrapping that keeps each
                // host on its own connection, and so avoids 421 responses.
                .hostnameVerifier((host, session) -> verifier.verify(host, session))
                .protocols(
                        options.allowsHttp2()
                                ? List.of(Protocol.HTTP_2, Protocol.HTTP_1_1)
                                : List.of(Protocol.HTTP_1_1))
                .connectionSpecs(List.of(new ConnectionSpec.Builder(ConnectionSpec.MODERN_TLS)
                        .allEnabledTlsVersions()
                        .allEnabledCipherSuites()
                        .build()));
    }

    /** Closes the connections, in use or not. */
    void close() {
        dialer.close();
        pool.evictAll();
    }

    /** OkHttp misses a cancellation that comes just before its TCP step or its TLS step, and no timeout ends those. */
    private static final class LateCancel extends EventListener {
        @Override
        public void connectStart(Call call, InetSocketAddress address, Proxy proxy) {
            check(call);
        }

        @Override
        public void secureConnectStart(Call call) {
            check(call);
        }

        private static void check(Call call) {
            if (call.isCanceled()) {
                throw new CancellationException();
            }
        }
    }

    /**
     * OkHttp requires a trust manager, but uses it only for certificate pinning. The SSLContext's own trust manager
     * checks the handshake.
     */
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
