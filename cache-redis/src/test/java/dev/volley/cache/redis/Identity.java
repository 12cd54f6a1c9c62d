package dev.volley.cache.redis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/** A self-signed certificate and its key, in each form of file that the settings take. */
record Identity(String pkcs12, String certificate, String key, String both) {
    static final String PASSWORD = "secret";

    /** Takes the names in keytool's form, such as {@code ip:127.0.0.1}. */
    static Identity create(Path parent, String names) throws Exception {
        Path folder = Files.createTempDirectory(parent, "tls");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        String options = "-genkeypair -alias redis -keyalg EC -dname CN=redis -ext san=" + names + " -validity 2"
                + " -keystore keys.p12 -storepass " + PASSWORD + " -J-XX:TieredStopAtLevel=1";
        command.addAll(List.of(options.split(" ", -1)));
        assertEquals(
                0,
                new ProcessBuilder(command).directory(folder.toFile()).start().waitFor());
        Path pkcs12 = folder.resolve("keys.p12");
        KeyStore keys = KeyStore.getInstance(pkcs12.toFile(), PASSWORD.toCharArray());
        String certificate = pem("CERTIFICATE", keys.getCertificate("redis").getEncoded());
        String key =
                pem("PRIVATE KEY", keys.getKey("redis", PASSWORD.toCharArray()).getEncoded());
        return new Identity(
                pkcs12.toString(),
                Files.writeString(folder.resolve("certificate.pem"), certificate)
                        .toString(),
                Files.writeString(folder.resolve("key.pem"), key).toString(),
                Files.writeString(folder.resolve("both.pem"), key + certificate).toString());
    }

    private static String pem(String kind, byte[] encoded) {
        return "-----BEGIN " + kind + "-----\n" + Base64.getMimeEncoder().encodeToString(encoded) + "\n-----END " + kind
                + "-----\n";
    }

    /** Returns the options of a server that presents this certificate on a port, and trusts only it. */
    String[] serving(int port, String... more) {
        return Stream.concat(
                        Stream.of(
                                "--tls-port",
                                "" + port,
                                "--tls-cert-file",
                                certificate,
                                "--tls-key-file",
                                key,
                                "--tls-ca-cert-file",
                                certificate),
                        Stream.of(more))
                .toArray(String[]::new);
    }
}
