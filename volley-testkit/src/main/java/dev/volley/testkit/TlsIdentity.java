package dev.volley.testkit;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.HexFormat;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** A key and its self-signed certificate, made on the spot. The JDK has no API for that, hence the DER. */
record TlsIdentity(PrivateKey key, Certificate certificate) {
    private static final int SEQUENCE = 0x30;
    private static final byte[] VERSION_3_SERIAL_1 = HexFormat.of().parseHex("a003020102020101");
    private static final byte[] ECDSA_WITH_SHA256 = HexFormat.of().parseHex("300a06082a8648ce3d040302");
    private static final byte[] COMMON_NAME = HexFormat.of().parseHex("0603550403");
    private static final byte[] SUBJECT_ALT_NAME = HexFormat.of().parseHex("0603551d11");

    /** Makes an identity for the loopback address. */
    static TlsIdentity forLoopback() {
        return create("loopback", der(0x87, InetAddress.getLoopbackAddress().getAddress()));
    }

    /** Makes an identity for one host name. */
    static TlsIdentity forHost(String name) {
        return create(name, der(0x82, name.getBytes(US_ASCII)));
    }

    /** Returns a context that shows no certificate and trusts only this one. */
    SSLContext trusted() {
        return context(null, this);
    }

    /** Returns a context that shows this certificate and trusts only the peer's. */
    SSLContext trusting(TlsIdentity peer) {
        return context(this, peer);
    }

    /** Returns a context for a server that shows this certificate. */
    SSLContext server() {
        return trusting(this);
    }

    private static SSLContext context(@Nullable TlsIdentity own, TlsIdentity peer) {
        try {
            KeyManager[] keys = null;
            if (own != null) {
                KeyStore store = emptyStore();
                store.setKeyEntry("own", own.key, new char[0], new Certificate[] {own.certificate});
                KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
                factory.init(store, new char[0]);
                keys = factory.getKeyManagers();
            }
            KeyStore anchors = emptyStore();
            anchors.setCertificateEntry("peer", peer.certificate);
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(anchors);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("This JVM cannot make a TLS context", e);
        }
    }

    /** JKS, because PKCS12 spends a noticeable time deriving a key from the password. */
    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }

    /** RFC 5280 §4.1. */
    private static TlsIdentity create(String commonName, byte[] alternativeName) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(256);
            KeyPair pair = generator.generateKeyPair();
            byte[] name = der(SEQUENCE, der(0x31, der(SEQUENCE, COMMON_NAME, text(0x0c, commonName))));
            byte[] extension = der(SEQUENCE, SUBJECT_ALT_NAME, der(0x04, der(SEQUENCE, alternativeName)));
            byte[] signed = der(
                    SEQUENCE,
                    VERSION_3_SERIAL_1,
                    ECDSA_WITH_SHA256,
                    name,
                    der(SEQUENCE, text(0x17, "000101000000Z"), text(0x18, "99991231235959Z")),
                    name,
                    pair.getPublic().getEncoded(),
                    der(0xa3, der(SEQUENCE, extension)));
            Signature signer = Signature.getInstance("SHA256withECDSA");
            signer.initSign(pair.getPrivate());
            signer.update(signed);
            byte[] encoded = der(SEQUENCE, signed, ECDSA_WITH_SHA256, der(0x03, new byte[1], signer.sign()));
            return new TlsIdentity(
                    pair.getPrivate(),
                    CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(encoded)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JVM cannot make a certificate", e);
        }
    }

    private static byte[] text(int tag, String text) {
        return der(tag, text.getBytes(US_ASCII));
    }

    private static byte[] der(int tag, byte[]... parts) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            content.writeBytes(part);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (content.size() > 0xff) {
            out.write(0x82);
            out.write(content.size() >> 8);
        } else if (content.size() > 0x7f) {
            out.write(0x81);
        }
        out.write(content.size());
        out.writeBytes(content.toByteArray());
        return out.toByteArray();
    }
}
