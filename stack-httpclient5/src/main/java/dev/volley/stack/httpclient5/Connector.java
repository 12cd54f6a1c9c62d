package dev.volley.stack.httpclient5;

import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.jspecify.annotations.Nullable;

/** Makes connections: TCP, then a proxy's tunnel, then TLS. Thread-safe. */
final class Connector {
    private static final Duration MAX_TIME_PER_ADDRESS = Duration.ofSeconds(5);

    private final ConnectionOptions options;
    private final Resolver resolver;
    private final Set<Wire> open = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    Connector(ConnectionOptions options, Resolver resolver) {
        this.options = options;
        this.resolver = resolver;
    }

    /** Returns a connection that the switch guards. After a failure it guards what is left of the attempt. */
    Connection connect(NetworkRequest request, AbortSwitch abort) throws IOException {
        Url url = request.url();
        HttpProxy proxy = options.proxyFor(url).orElse(null);
        Wire wire = proxy == null
                ? reach(url.host(), url.port(), request.timeout(), abort)
                : reach(proxy.host(), proxy.port(), request.timeout(), abort);
        if (!url.isHttps()) {
            return new Connection(url.origin(), wire, wire.socket(), proxy);
        }
        if (proxy != null) {
            tunnel(url, proxy, wire);
        }
        return new Connection(url.origin(), wire, handshake(url, wire.socket()), null);
    }

    private Wire reach(String host, int port, Duration timeout, AbortSwitch abort) throws IOException {
        InetAddress[] addresses = resolver.resolve(host, abort);
        IOException last = null;
        for (int i = 0; i < addresses.length; i++) {
            Wire wire = new Wire(open);
            abort.guard(wire);
            if (closed) {
                throw new IOException("The stack is closed");
            }
            try {
                // An address that swallows packets must leave time for the next. The last waits for the abort.
                int millis = i == addresses.length - 1 ? 0 : share(timeout, addresses.length);
                wire.socket().setTcpNoDelay(true);
                wire.socket().connect(new InetSocketAddress(addresses[i], port), millis);
                return wire;
            } catch (IOException e) {
                wire.abort();
                abort.check();
                if (Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                last = e;
            }
        }
        throw unreachable(host, port, last);
    }

    private static int share(Duration timeout, int addresses) {
        Duration share = timeout.dividedBy(Math.min(addresses, 4));
        return (int) Math.max(1, (share.compareTo(MAX_TIME_PER_ADDRESS) < 0 ? share : MAX_TIME_PER_ADDRESS).toMillis());
    }

    private static ConnectException unreachable(String host, int port, @Nullable IOException cause) {
        ConnectException failure = new ConnectException(
                "Cannot connect to " + host + " on port " + port + (cause == null ? "" : ": " + cause.getMessage()));
        failure.initCause(cause);
        return failure;
    }

    /** RFC 9110 §9.3.6. A refusal is a fault and not a response, since it does not come from the origin. */
    private static void tunnel(Url url, HttpProxy proxy, Wire wire) throws IOException {
        String target = (url.host().indexOf(':') < 0 ? url.host() : "[" + url.host() + "]") + ":" + url.port();
        ClassicHttpRequest connect = new BasicClassicHttpRequest("CONNECT", null, null, target);
        connect.addHeader("Host", target);
        if (proxy.authorization() != null) {
            connect.addHeader("Proxy-Authorization", proxy.authorization());
        }
        Connection plain = new Connection(url.origin(), wire, wire.socket(), proxy);
        plain.send(connect);
        int status = plain.receive().getCode();
        if (status / 100 != 2) {
            throw new IOException("The proxy " + proxy + " refused a tunnel to " + target + " with status " + status);
        }
    }

    private SSLSocket handshake(Url url, Socket socket) throws IOException {
        String host = HostNames.withoutRootDot(url.host());
        SSLSocket tls = (SSLSocket) context().getSocketFactory().createSocket(socket, host, url.port(), true);
        tls.startHandshake();
        HostNames.verify(host, tls.getSession());
        return tls;
    }

    private SSLContext context() throws SSLException {
        SSLContext given = options.sslContext().orElse(null);
        try {
            return given != null ? given : SSLContext.getDefault();
        } catch (NoSuchAlgorithmException e) {
            throw new SSLException("The JVM's default TLS context cannot be made", e);
        }
    }

    /** Closes every connection, in use or not, and refuses to make more. */
    void close() {
        closed = true;
        open.forEach(Wire::abort);
    }
}
