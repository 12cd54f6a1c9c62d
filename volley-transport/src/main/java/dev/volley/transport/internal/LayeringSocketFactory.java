package dev.volley.transport.internal;

import dev.volley.spi.ConnectionOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;

/**
 * A factory that only puts TLS over connected sockets. It opens no connection itself, since that would bypass the
 * proxy.
 */
public abstract class LayeringSocketFactory extends SSLSocketFactory {
    /** The options whose TLS context applies. */
    protected final ConnectionOptions options;

    /** For subclasses. */
    protected LayeringSocketFactory(ConnectionOptions options) {
        this.options = options;
    }

    @Override
    public final Socket createSocket(String host, int port) throws IOException {
        throw new SocketException("TLS is only layered over a connected socket");
    }

    @Override
    public final Socket createSocket(String host, int port, InetAddress local, int localPort) throws IOException {
        return createSocket(host, port);
    }

    @Override
    public final Socket createSocket(InetAddress host, int port) throws IOException {
        return createSocket(host.getHostAddress(), port);
    }

    @Override
    public final Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) throws IOException {
        return createSocket(host, port);
    }

    @Override
    public final String[] getDefaultCipherSuites() {
        return factory().getDefaultCipherSuites();
    }

    @Override
    public final String[] getSupportedCipherSuites() {
        return factory().getSupportedCipherSuites();
    }

    private SSLSocketFactory factory() {
        return options.sslContext().map(SSLContext::getSocketFactory).orElseGet(() -> (SSLSocketFactory) getDefault());
    }
}
