package dev.volley.stack.hurl;

import dev.volley.spi.ConnectionOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketException;
import java.security.NoSuchAlgorithmException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/**
 * Makes one stack's TLS sockets. The JVM's pool is keyed by factory, so no other code shares these connections,
 * and the defaults of HttpsURLConnection, which an application may have loosened, do not apply.
 */
final class TlsSockets extends SSLSocketFactory {
    private final ConnectionOptions options;
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();

    TlsSockets(ConnectionOptions options) {
        this.options = options;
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
        SSLSocket socket = (SSLSocket) context().getSocketFactory().createSocket(plain, host, port, autoClose);
        SSLParameters parameters = socket.getSSLParameters();
        // With this the handshake checks the name, and no HostnameVerifier is asked for a second opinion.
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        return socket;
    }

    private SSLContext context() throws SSLException {
        SSLContext given = options.sslContext().orElse(null);
        try {
            return given != null ? given : SSLContext.getDefault();
        } catch (NoSuchAlgorithmException e) {
            throw new SSLException("The JVM's default TLS context cannot be loaded", e);
        }
    }

    /** HttpsURLConnection turns to this when layering fails, and would then pass by the proxy. */
    @Override
    public Socket createSocket(String host, int port) throws IOException {
        throw new SocketException("TLS is only layered over a connected socket");
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress localHost, int localPort) throws IOException {
        return createSocket(host, port);
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
        return createSocket(host.getHostAddress(), port);
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) throws IOException {
        return createSocket(host, port);
    }

    @Override
    public String[] getDefaultCipherSuites() {
        return factory().getDefaultCipherSuites();
    }

    @Override
    public String[] getSupportedCipherSuites() {
        return factory().getSupportedCipherSuites();
    }

    private SSLSocketFactory factory() {
        return options.sslContext().map(SSLContext::getSocketFactory).orElseGet(() -> (SSLSocketFactory) getDefault());
    }

    void close() {
        for (Socket socket : open) {
            HurlExchange.closeQuietly(socket);
        }
        open.clear();
    }
}
