package dev.volley.transport.internal;

import dev.volley.Url;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.SocketException;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import javax.net.ssl.HandshakeCompletedListener;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * TLS over a {@link ChannelSocket}. It checks the server's name, and gives HTTP/1.1 the streams of an {@link
 * UploadMonitor}, which must see plain text. All else that the HTTP clients call goes to JSSE's socket.
 */
@SuppressWarnings("UnsynchronizedOverridesSynchronized") // JSSE's socket has its own locks.
public final class TlsSocket extends SSLSocket {
    private static final Integer DNS_NAME = 2;

    private final ChannelSocket below;
    private final SSLSocket tls;
    private final HostnameVerifier fallback;
    private volatile @Nullable UploadMonitor monitor;

    private TlsSocket(ChannelSocket below, SSLSocket tls, HostnameVerifier fallback) {
        this.below = below;
        this.tls = tls;
        this.fallback = fallback;
    }

    /**
     * Returns a socket whose handshake has not begun.
     *
     * @param fallback checks, after the handshake, a host that JSSE {@linkplain Tls#canCheckName cannot check}
     */
    public static TlsSocket over(ChannelSocket below, HostnameVerifier fallback) throws IOException {
        Url url = below.route().url();
        return new TlsSocket(below, Tls.layer(below.dialer().options(), below, url.host(), url.port()), fallback);
    }

    /** Returns the socket that carries this one. */
    public ChannelSocket below() {
        return below;
    }

    @Override
    public void startHandshake() throws IOException {
        String host = below.route().url().host();
        boolean checkedByJsse = Tls.canCheckName(host);
        if (checkedByJsse) {
            Tls.checkNameInHandshake(tls);
        }
        tls.startHandshake();
        SSLSession session = tls.getSession();
        if (!(Resolver.isAddress(host) || hasDnsName(session))
                || !(checkedByJsse || fallback.verify(Tls.withoutRootDot(host), session))) {
            session.invalidate();
            throw new SSLPeerUnverifiedException(
                    "The server's certificate has no subject alternative name for " + host);
        }
        below.establish();
        if ("h2".equals(tls.getApplicationProtocol())) {
            below.share();
        } else {
            monitor = below.monitor(tls.getInputStream(), tls.getOutputStream());
        }
    }

    /**
     * Returns whether the certificate has a DNS name among its alternative names. If it has none, JSSE has matched the
     * common name instead, which RFC 9525 §2 forbids.
     */
    private static boolean hasDnsName(SSLSession session) throws SSLPeerUnverifiedException {
        try {
            Collection<List<?>> names = session.getPeerCertificates()[0] instanceof X509Certificate certificate
                    ? certificate.getSubjectAlternativeNames()
                    : null;
            return names != null && names.stream().anyMatch(name -> DNS_NAME.equals(name.get(0)));
        } catch (CertificateParsingException e) {
            return false;
        }
    }

    @Override
    public InputStream getInputStream() throws IOException {
        UploadMonitor known = monitor;
        return known != null ? known.input() : tls.getInputStream();
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        UploadMonitor known = monitor;
        return known != null ? known.output() : tls.getOutputStream();
    }

    /**
     * Sends no close_notify, which could wait for ever on a dead connection. HTTP does not need it, because a request
     * marks its own end.
     */
    @Override
    public void close() {
        below.close();
    }

    @Override
    public String toString() {
        return "TLS " + below;
    }

    @Override
    public boolean isClosed() {
        return below.isClosed();
    }

    @Override
    public boolean isConnected() {
        return below.isConnected();
    }

    @Override
    public boolean isOutputShutdown() {
        return below.isOutputShutdown();
    }

    @Override
    public void shutdownInput() throws IOException {
        below.shutdownInput();
    }

    @Override
    public void shutdownOutput() throws IOException {
        below.shutdownOutput();
    }

    @Override
    public int getSoTimeout() throws SocketException {
        return below.getSoTimeout();
    }

    @Override
    public void setSoTimeout(int millis) throws SocketException {
        below.setSoTimeout(millis);
    }

    @Override
    public boolean isInputShutdown() {
        return tls.isInputShutdown();
    }

    @Override
    public SSLSession getSession() {
        return tls.getSession();
    }

    @Override
    public SSLParameters getSSLParameters() {
        return tls.getSSLParameters();
    }

    @Override
    public void setSSLParameters(SSLParameters parameters) {
        tls.setSSLParameters(parameters);
    }

    @Override
    public String getApplicationProtocol() {
        return tls.getApplicationProtocol();
    }

    @Override
    public String[] getSupportedCipherSuites() {
        return tls.getSupportedCipherSuites();
    }

    @Override
    public String[] getEnabledCipherSuites() {
        return tls.getEnabledCipherSuites();
    }

    @Override
    public void setEnabledCipherSuites(String[] suites) {
        tls.setEnabledCipherSuites(suites);
    }

    @Override
    public String[] getSupportedProtocols() {
        return tls.getSupportedProtocols();
    }

    @Override
    public String[] getEnabledProtocols() {
        return tls.getEnabledProtocols();
    }

    @Override
    public void setEnabledProtocols(String[] protocols) {
        tls.setEnabledProtocols(protocols);
    }

    @Override
    public void addHandshakeCompletedListener(HandshakeCompletedListener listener) {
        tls.addHandshakeCompletedListener(listener);
    }

    @Override
    public void removeHandshakeCompletedListener(HandshakeCompletedListener listener) {
        tls.removeHandshakeCompletedListener(listener);
    }

    @Override
    public boolean getUseClientMode() {
        return tls.getUseClientMode();
    }

    @Override
    public void setUseClientMode(boolean mode) {
        tls.setUseClientMode(mode);
    }

    @Override
    public boolean getNeedClientAuth() {
        return tls.getNeedClientAuth();
    }

    @Override
    public void setNeedClientAuth(boolean need) {
        tls.setNeedClientAuth(need);
    }

    @Override
    public boolean getWantClientAuth() {
        return tls.getWantClientAuth();
    }

    @Override
    public void setWantClientAuth(boolean want) {
        tls.setWantClientAuth(want);
    }

    @Override
    public boolean getEnableSessionCreation() {
        return tls.getEnableSessionCreation();
    }

    @Override
    public void setEnableSessionCreation(boolean enable) {
        tls.setEnableSessionCreation(enable);
    }
}
