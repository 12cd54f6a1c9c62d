package dev.volley.engine.settings;

import dev.volley.ConfigurationException;
import dev.volley.internal.Syntax;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.security.KeyManagementException;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLContextSpi;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLServerSocketFactory;
import javax.net.ssl.SSLSessionContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * A TLS context that creates each socket and engine from the current keys, and enables only the configured protocols
 * and cipher suites. A stack can hold on to this one context, and needs no code for reloading keys or applying those
 * settings.
 */
final class ManagedContext extends SSLContextSpi {
    private final Supplier<SSLContext> current;
    private final String @Nullable [] protocols;
    private final String @Nullable [] cipherSuites;

    private ManagedContext(Settings settings, Supplier<SSLContext> current) {
        this.current = current;
        SSLParameters supported = current.get().getSupportedSSLParameters();
        protocols = chosen(settings, ConnectionKeys.PROTOCOLS, supported.getProtocols(), "TLSv1.3");
        cipherSuites =
                chosen(settings, ConnectionKeys.CIPHER_SUITES, supported.getCipherSuites(), "TLS_AES_256_GCM_SHA384");
    }

    /** Returns the context for a stack, or empty if the JVM's default serves as it is. */
    static Optional<SSLContext> of(Settings settings, TlsFiles files, @Nullable SSLContext given) {
        boolean restricted = settings.find(ConnectionKeys.PROTOCOLS).isPresent()
                || settings.find(ConnectionKeys.CIPHER_SUITES).isPresent();
        if (!restricted && files.context() == null) {
            return Optional.ofNullable(given);
        }
        try {
            SSLContext loaded = files.context();
            SSLContext first = loaded != null ? loaded : given != null ? given : SSLContext.getDefault();
            ManagedContext managed =
                    new ManagedContext(settings, () -> Objects.requireNonNullElse(files.context(), first));
            if (restricted) {
                // A trial handshake without a peer gets as far as choosing what to offer, and fails if the settings
                // leave nothing.
                SSLEngine trial = managed.engineCreateSSLEngine();
                trial.setUseClientMode(true);
                trial.beginHandshake();
            }
            return Optional.of(new SSLContext(managed, first.getProvider(), first.getProtocol()) {});
        } catch (NoSuchAlgorithmException | SSLException e) {
            throw new ConfigurationException(
                    "This JVM can make no connection with these " + ConnectionKeys.PROTOCOLS + " and "
                            + ConnectionKeys.CIPHER_SUITES + ": " + e.getMessage(),
                    e);
        }
    }

    private static String @Nullable [] chosen(
            Settings settings, Setting<List<String>> key, String[] supported, String example) {
        List<String> names = settings.find(key).orElse(null);
        return names == null
                ? null
                : names.stream()
                        .map(name -> Stream.of(supported)
                                .filter(known -> known.equalsIgnoreCase(name)
                                        || known.equalsIgnoreCase("TLSv" + name.replaceFirst("(?i)^TLS", "")))
                                .findAny()
                                .orElseThrow(() -> new ConfigurationException(
                                        Syntax.printable("Bad value for " + key + ", from " + settings.source(key)
                                                + ": this JVM does not know " + Syntax.quote(name)
                                                + ". Use JSSE's names, such as " + example),
                                        null)))
                        .toArray(String[]::new);
    }

    private SSLParameters restrict(SSLParameters parameters) {
        if (protocols != null) {
            parameters.setProtocols(protocols);
        }
        if (cipherSuites != null) {
            parameters.setCipherSuites(cipherSuites);
        }
        return parameters;
    }

    private SSLEngine restrict(SSLEngine engine) {
        engine.setSSLParameters(restrict(engine.getSSLParameters()));
        return engine;
    }

    private Socket restrict(Socket socket) {
        SSLSocket tls = (SSLSocket) socket;
        tls.setSSLParameters(restrict(tls.getSSLParameters()));
        return tls;
    }

    @Override
    protected void engineInit(KeyManager[] keys, TrustManager[] trust, SecureRandom random)
            throws KeyManagementException {
        throw new KeyManagementException("This context is set up by the queue's settings");
    }

    @Override
    protected SSLEngine engineCreateSSLEngine() {
        return restrict(current.get().createSSLEngine());
    }

    @Override
    protected SSLEngine engineCreateSSLEngine(String host, int port) {
        return restrict(current.get().createSSLEngine(host, port));
    }

    @Override
    protected SSLParameters engineGetDefaultSSLParameters() {
        return restrict(current.get().getDefaultSSLParameters());
    }

    @Override
    protected SSLParameters engineGetSupportedSSLParameters() {
        return restrict(current.get().getSupportedSSLParameters());
    }

    @Override
    protected SSLSessionContext engineGetClientSessionContext() {
        return current.get().getClientSessionContext();
    }

    @Override
    protected SSLSessionContext engineGetServerSessionContext() {
        return current.get().getServerSessionContext();
    }

    @Override
    protected SSLServerSocketFactory engineGetServerSocketFactory() {
        return current.get().getServerSocketFactory();
    }

    @Override
    protected SSLSocketFactory engineGetSocketFactory() {
        return new Sockets();
    }

    private final class Sockets extends SSLSocketFactory {
        @Override
        public String[] getDefaultCipherSuites() {
            return engineGetDefaultSSLParameters().getCipherSuites();
        }

        @Override
        public String[] getSupportedCipherSuites() {
            return engineGetSupportedSSLParameters().getCipherSuites();
        }

        @Override
        public Socket createSocket(Socket plain, String host, int port, boolean autoClose) throws IOException {
            return restrict(current.get().getSocketFactory().createSocket(plain, host, port, autoClose));
        }

        @Override
        public Socket createSocket(String host, int port) throws IOException {
            return restrict(current.get().getSocketFactory().createSocket(host, port));
        }

        @Override
        public Socket createSocket(String host, int port, InetAddress local, int localPort) throws IOException {
            return restrict(current.get().getSocketFactory().createSocket(host, port, local, localPort));
        }

        @Override
        public Socket createSocket(InetAddress host, int port) throws IOException {
            return restrict(current.get().getSocketFactory().createSocket(host, port));
        }

        @Override
        public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) throws IOException {
            return restrict(current.get().getSocketFactory().createSocket(host, port, local, localPort));
        }

        @Override
        public Socket createSocket() throws IOException {
            return restrict(current.get().getSocketFactory().createSocket());
        }
    }
}
