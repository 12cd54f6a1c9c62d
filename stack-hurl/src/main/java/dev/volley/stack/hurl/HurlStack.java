package dev.volley.stack.hurl;

import static java.util.Objects.requireNonNull;

import dev.volley.Headers;
import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import dev.volley.transport.internal.Generations;
import dev.volley.transport.internal.jdk.JdkTransport;
import java.io.IOException;
import java.net.CookieHandler;
import java.net.ResponseCache;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * An {@link HttpStack} on {@link java.net.HttpURLConnection}, speaking HTTP/1.1. Thread-safe.
 *
 * <p>What that class cannot send faithfully goes through {@code java.net.http}, which starts on first use:
 *
 * <ul>
 *   <li>PATCH and custom methods, which it refuses, and a GET with a body, which it turns into a POST;
 *   <li>a POST, or a body that is large or of unknown length: buffered, it sends a POST a second time on its own,
 *       and streamed, it loses the body of a 401;
 *   <li>a request with a header that it drops, or without one that it adds;
 *   <li>https through a proxy: it cannot send the password, and if the proxy's answer to CONNECT states a length, it
 *       repeats an unanswered request without end;
 *   <li>https under a connect timeout, which it does not apply to the handshake;
 *   <li>https with a TLS context, while {@code https.protocols} or {@code https.cipherSuites} would override it;
 *   <li>a request to a name whose first address has failed, as it tries no other;
 *   <li>everything, while a JVM-wide {@link CookieHandler} or {@link ResponseCache} is installed.
 * </ul>
 *
 * <p>It changes no JVM-wide state. Idle http connections lie in the JVM's own pool, which closes them itself.
 */
public final class HurlStack implements HttpStack {
    private static final List<String> METHODS = List.of("GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "TRACE");
    private static final List<String> DROPPED = List.of(
            "access-control-request-headers",
            "access-control-request-method",
            "content-transfer-encoding",
            "origin",
            "via");

    private final ConnectionOptions options;
    private final Generations<PoolKey> pools;
    private final JdkTransport secondClient;

    /** Makes a stack. It opens nothing until the first exchange. */
    public HurlStack(ConnectionOptions options) {
        this.options = requireNonNull(options, "options");
        AtomicBoolean first = new AtomicBoolean(true);
        pools = new Generations<>(options, () -> PoolKey.create(options, first.getAndSet(false)), PoolKey::close);
        secondClient = JdkTransport.create("volley-hurl", options, false);
        secondClient.pairWith(pools);
    }

    @Override
    public Exchange newExchange(NetworkRequest request) {
        HttpProxy proxy = options.proxyFor(request.url()).orElse(null);
        return suitsUrlConnection(request, proxy) || !suitsSecondClient(request)
                ? new HurlExchange(this, request, proxy)
                : secondClient.newExchange(request);
    }

    private boolean suitsUrlConnection(NetworkRequest request, @Nullable HttpProxy proxy) {
        return HurlExchange.mayBuffer(request)
                && request.headers().contains("Accept")
                && obstacle(request, proxy) == null
                && !(request.url().isHttps() && (proxy != null || needsControlOfHandshake(request)))
                && !secondClient.avoidsFirstAddress(request.url(), proxy);
    }

    /**
     * HttpsURLConnection applies no connect timeout to the handshake. It also lets two system properties replace the
     * protocols and cipher suites of the TLS context that it is given.
     */
    private boolean needsControlOfHandshake(NetworkRequest request) {
        return connectTimeout(request).isPresent()
                || (options.sslContext().isPresent()
                        && (System.getProperty("https.protocols") != null
                                || System.getProperty("https.cipherSuites") != null));
    }

    static boolean suitsSecondClient(NetworkRequest request) {
        return JdkTransport.acceptsHost(URI.create(request.url().origin()));
    }

    /** Returns what HttpURLConnection would get wrong in any mode, or null. */
    static @Nullable String obstacle(NetworkRequest request, @Nullable HttpProxy proxy) {
        String method = request.method().name();
        if (!METHODS.contains(method)) {
            return "the method " + method;
        } else if (request.body().isPresent() && (method.equals("GET") || method.equals("HEAD"))) {
            return "a " + method + " with a body";
        } else if (CookieHandler.getDefault() != null || ResponseCache.getDefault() != null) {
            return "a request past the JVM-wide CookieHandler or ResponseCache";
        } else if (proxy != null
                && proxy.authorization() != null
                && request.url().isHttps()) {
            return "a password for a proxy's tunnel";
        }
        Headers headers = request.headers();
        for (int i = 0; i < headers.size(); i++) {
            if (isDropped(headers.name(i))) {
                return "the header " + headers.name(i);
            }
        }
        return null;
    }

    private static boolean isDropped(String name) {
        for (String dropped : DROPPED) {
            if (dropped.equalsIgnoreCase(name)) {
                return true;
            }
        }
        return name.regionMatches(true, 0, "sec-", 0, 4);
    }

    JdkTransport secondClient() {
        return secondClient;
    }

    Generations<PoolKey>.Lease lease(Url url) throws IOException {
        return pools.lease(url.origin());
    }

    Optional<Duration> connectTimeout(NetworkRequest request) {
        return request.connectTimeout(options);
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.RENEWAL, Feature.CONNECT_TIMEOUT, Feature.HTTP2_SWITCH);
    }

    @Override
    public void close() {
        pools.close();
        secondClient.close();
    }
}
