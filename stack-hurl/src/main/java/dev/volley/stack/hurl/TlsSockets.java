package dev.volley.stack.hurl;

import dev.volley.spi.ConnectionOptions;
import dev.volley.transport.internal.LayeringSocketFactory;
import dev.volley.transport.internal.Threads;
import dev.volley.transport.internal.Tls;
import java.io.IOException;
import java.net.Proxy;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLSocket;

/**
 * Makes one pool's TLS sockets. The JVM's pool is keyed by factory, so no other code shares these connections,
 * and the defaults of HttpsURLConnection, which an application may have loosened, do not apply.
 */
final class TlsSockets extends LayeringSocketFactory {
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();

    TlsSockets(ConnectionOptions options) {
        super(options);
    }

    /** Returns a plain socket: HttpsURLConnection connects it and then asks for TLS on top. */
    @Override
    public Socket createSocket() {
        return new Socket(Proxy.NO_PROXY);
    }

    @Override
    public Socket createSocket(Socket plain, String host, int port, boolean autoClose) throws IOException {
        open.removeIf(Socket::isClosed);
        open.add(plain);
        SSLSocket socket =
                (SSLSocket) Tls.context(options).getSocketFactory().createSocket(plain, host, port, autoClose);
        // When the handshake checks the name, HttpsURLConnection does not consult a HostnameVerifier, which might
        // accept a wrong one.
        Tls.checkNameInHandshake(socket);
        return socket;
    }

    void close() {
        open.forEach(Threads::closeQuietly);
        open.clear();
    }
}
