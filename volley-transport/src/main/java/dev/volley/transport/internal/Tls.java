package dev.volley.transport.internal;

import dev.volley.spi.ConnectionOptions;
import java.io.IOException;
import java.net.Socket;
import java.security.NoSuchAlgorithmException;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/** Sets up JSSE for a client. */
public final class Tls {
    private Tls() {}

    /** Returns the options' context, or the JVM's. */
    public static SSLContext context(ConnectionOptions options) throws SSLException {
        SSLContext given = options.sslContext().orElse(null);
        try {
            return given != null ? given : SSLContext.getDefault();
        } catch (NoSuchAlgorithmException e) {
            throw new SSLException("The JVM's default TLS context cannot be made", e);
        }
    }

    /** Returns whether JSSE can match this host to a certificate. It refuses every name with an underscore. */
    public static boolean canCheckName(String host) {
        try {
            return Resolver.isAddress(host)
                    || !new SNIHostName(withoutRootDot(host)).getAsciiName().isEmpty();
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    /** Returns a TLS socket over a connected one. Its handshake has not begun. */
    static SSLSocket layer(ConnectionOptions options, Socket plain, String host, int port) throws IOException {
        return (SSLSocket) context(options).getSocketFactory().createSocket(plain, withoutRootDot(host), port, true);
    }

    /** Makes the handshake check the server's name, which it does before it shows a client certificate. */
    public static void checkNameInHandshake(SSLSocket socket) {
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
    }

    static String withoutRootDot(String name) {
        return name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
    }
}
