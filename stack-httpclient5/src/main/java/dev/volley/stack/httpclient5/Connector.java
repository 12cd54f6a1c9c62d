package dev.volley.stack.httpclient5;

import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.NetworkRequest;
import dev.volley.transport.internal.ChannelSocket;
import dev.volley.transport.internal.Dialer;
import dev.volley.transport.internal.Route;
import dev.volley.transport.internal.TlsSocket;
import java.io.IOException;
import java.net.Socket;
import java.security.cert.X509Certificate;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSession;
import org.apache.hc.client5.http.ssl.DefaultHostnameVerifier;

/** Makes connections, and says when one is too old for a new exchange. Thread-safe. */
final class Connector {
    private final ConnectionOptions options;
    private final long maxLifeNanos;
    private final Dialer dialer;

    Connector(ConnectionOptions options) {
        this.options = options;
        this.maxLifeNanos = TimeUnit.NANOSECONDS.convert(options.maxConnectionLife());
        this.dialer = new Dialer(options);
    }

    /**
     * Opens a connection, and registers it with the abort switch. After a failure, the switch holds the half-open
     * socket.
     */
    Connection connect(NetworkRequest request, AbortSwitch abort) throws IOException {
        Url url = request.url();
        int tlsRevision = options.tlsRevision();
        Route route = Route.of(options, request);
        ChannelSocket wire = dialer.newSocket(route);
        abort.guard(wire);
        wire.connect();
        Socket socket = wire;
        if (url.isHttps()) {
            TlsSocket tls = TlsSocket.over(wire, Connector::isNamedBy);
            tls.startHandshake();
            socket = tls;
        }
        return new Connection(url.origin(), wire, socket, route.forwardingProxy(), tlsRevision);
    }

    /** HttpClient's verifier starts SLF4J, so it is loaded only for a name that JSSE cannot check. */
    private static boolean isNamedBy(String host, SSLSession session) {
        try {
            new DefaultHostnameVerifier().verify(host, (X509Certificate) session.getPeerCertificates()[0]);
            return true;
        } catch (SSLException e) {
            return false;
        }
    }

    boolean isCurrent(Connection connection, long now) {
        return now - connection.born < maxLifeNanos && connection.tlsRevision == options.tlsRevision();
    }

    /** Closes every connection, in use or not, and refuses to make more. */
    void close() {
        dialer.close();
    }
}
