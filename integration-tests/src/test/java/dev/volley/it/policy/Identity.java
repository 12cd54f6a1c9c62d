package dev.volley.it.policy;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A key with a self-signed certificate for 127.0.0.1 and shop.test, in a PKCS #12 file. */
record Identity(Path file, KeyStore store) {
    static final String PASSWORD = "hush-hush";

    static Identity create(Path folder, String name) throws Exception {
        Path file = folder.resolve(name + ".p12");
        JdkTool.start(
                        folder,
                        "keytool",
                        "-J-XX:TieredStopAtLevel=1",
                        "-genkeypair",
                        "-alias",
                        "key",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=" + name,
                        "-ext",
                        "san=ip:127.0.0.1,dns:shop.test",
                        "-startdate",
                        "-1d",
                        "-keystore",
                        file.toString(),
                        "-storepass",
                        PASSWORD)
                .output();
        return new Identity(file, KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray()));
    }

    String certificatePem() throws GeneralSecurityException {
        return pem("CERTIFICATE", store.getCertificate("key").getEncoded());
    }

    String keyPem() throws GeneralSecurityException {
        return pem("PRIVATE KEY", store.getKey("key", PASSWORD.toCharArray()).getEncoded());
    }

    /** Returns a context that shows this certificate and trusts only the server's. */
    SSLContext trusting(Identity server) throws GeneralSecurityException {
        KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
        own.init(store, PASSWORD.toCharArray());
        TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
        trusted.init(server.store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
        return context;
    }

    private static String pem(String label, byte[] der) {
        return "-----BEGIN %s-----%n%s%n-----END %s-----%n"
                .formatted(label, Base64.getMimeEncoder().encodeToString(der), label);
    }
}
