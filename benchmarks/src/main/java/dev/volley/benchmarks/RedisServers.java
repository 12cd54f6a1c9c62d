package dev.volley.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.TrustManagerFactory;

/** Starts Redis servers of this run's own, which stop with its {@link Workspace}. */
final class RedisServers {
    static final String HOST = "127.0.0.1";

    private final Workspace workspace;
    private final Path home;

    RedisServers(Workspace workspace) throws IOException, InterruptedException {
        this.workspace = workspace;
        home = Files.createDirectory(workspace.resolve("redis"));
        run("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out certificate.pem"
                + " -subj /CN=redis -addext subjectAltName=IP:" + HOST);
    }

    /** Returns what trusts the TLS server. */
    TrustManagerFactory trust() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        try (InputStream in = Files.newInputStream(home.resolve("certificate.pem"))) {
            store.setCertificateEntry(
                    "redis", CertificateFactory.getInstance("X.509").generateCertificate(in));
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        return trust;
    }

    /** Each of these three returns the port to connect to. */
    int single() throws IOException, InterruptedException {
        return start("--port PORT");
    }

    int tls() throws IOException, InterruptedException {
        return start(
                "--port 0 --tls-port PORT --tls-cert-file certificate.pem --tls-key-file key.pem --tls-auth-clients no");
    }

    int cluster() throws IOException, InterruptedException {
        List<Integer> ports = new ArrayList<>();
        StringBuilder create = new StringBuilder("redis-cli --cluster-yes --cluster create");
        for (int i = 0; i < 3; i++) {
            ports.add(start(
                    "--port PORT --cluster-enabled yes --cluster-config-file PORT.conf --cluster-port " + freePort()));
            create.append(" " + HOST + ":").append(ports.get(i));
        }
        run(create.toString());
        for (int port : ports) {
            awaitLine(port, "Cluster state changed: ok");
        }
        return ports.get(0);
    }

    private int start(String options) throws IOException, InterruptedException {
        int port = freePort();
        String command = "redis-server --bind " + HOST + " --save  " + options.replace("PORT", "" + port);
        workspace.start(
                builder(command).redirectOutput(home.resolve(port + ".log").toFile()));
        awaitLine(port, "Ready to accept");
        return port;
    }

    private void awaitLine(int port, String line) throws IOException, InterruptedException {
        Path log = home.resolve(port + ".log");
        for (int waits = 0; !Files.readString(log).contains(line); waits++) {
            if (waits == 2000) {
                throw new IOException("Redis did not start: " + Files.readString(log));
            }
            Thread.sleep(10);
        }
    }

    private void run(String command) throws IOException, InterruptedException {
        Path output = home.resolve("output");
        if (workspace.start(builder(command).redirectOutput(output.toFile())).waitFor() != 0) {
            throw new IOException(command + " failed: " + Files.readString(output));
        }
    }

    /** Two spaces in a row give an empty argument. */
    private ProcessBuilder builder(String command) {
        return new ProcessBuilder(command.split(" ", -1))
                .directory(home.toFile())
                .redirectErrorStream(true);
    }

    private static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }
}
