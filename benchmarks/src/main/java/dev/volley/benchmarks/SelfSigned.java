package dev.volley.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;

/** Makes the origin's key and certificate with openssl, and a trust store that holds the certificate. */
final class SelfSigned {
    static final String PASSWORD = "benchmark";

    private SelfSigned() {}

    /** Writes key.pem and certificate.pem into the folder, and returns the trust store. */
    static Path write(Workspace workspace, Path folder, String address) throws IOException, InterruptedException {
        String command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=origin"
                + " -keyout key.pem -out certificate.pem -addext subjectAltName=IP:" + address;
        ProcessBuilder openssl = new ProcessBuilder(command.split(" ", -1))
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        if (workspace.start(openssl).waitFor() != 0) {
            throw new IOException("openssl could not make a certificate");
        }
        Path file = folder.resolve("trust.p12");
        try (InputStream in = Files.newInputStream(folder.resolve("certificate.pem"));
                OutputStream out = Files.newOutputStream(file)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setCertificateEntry(
                    "origin", CertificateFactory.getInstance("X.509").generateCertificate(in));
            store.store(out, PASSWORD.toCharArray());
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
        return file;
    }
}
