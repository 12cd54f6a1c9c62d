package dev.volley.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * An nginx of this run's own, which stops with its {@link Workspace}.
 *
 * @param log has a line with the status of each answer
 */
record Nginx(int port, Path log, String version, Path trustStore) {
    /** The address at which the same port speaks HTTP/2 over TLS. */
    static final String TLS_HOST = "127.0.0.2";

    static Nginx start(Workspace workspace) throws IOException, InterruptedException {
        String program = find();
        Path home = Files.createDirectory(workspace.resolve("nginx"));
        writeBodies(home);
        Path trustStore = SelfSigned.write(workspace, home, TLS_HOST);
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        try (InputStream template = requireNonNull(Nginx.class.getResourceAsStream("nginx.conf"))) {
            String text = new String(template.readAllBytes(), UTF_8);
            Files.writeString(
                    home.resolve("nginx.conf"),
                    text.replace("@PORT@", Integer.toString(port))
                            .replace("@TLS_HOST@", TLS_HOST)
                            .replace("@ECHO@", echoModule()));
        }
        Process process =
                workspace.start(new ProcessBuilder(program, "-p", home + "/", "-c", "nginx.conf").inheritIO());
        // It writes this file once it listens.
        for (int waits = 0; !Files.exists(home.resolve("nginx.pid")); waits++) {
            if (!process.isAlive() || waits == 1000) {
                throw new IOException("nginx did not start");
            }
            Thread.sleep(10);
        }
        Process version = workspace.start(new ProcessBuilder(program, "-v"));
        String banner = new String(version.getErrorStream().readAllBytes(), UTF_8).strip();
        return new Nginx(port, home.resolve("status.log"), banner.replace("nginx version: ", ""), trustStore);
    }

    private static void writeBodies(Path home) throws IOException {
        for (Workload workload : List.of(Workload.NO_CACHE_1, Workload.LARGE_BUFFERED)) {
            byte[] body = new byte[workload.bodyBytes()];
            new Random(1).nextBytes(body);
            Files.write(home.resolve(workload == Workload.NO_CACHE_1 ? "body" : "large"), body);
        }
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(home.resolve("gzip")))) {
            out.write(Decoders.sampleJson(Workload.GZIP.bodyBytes()));
        }
    }

    private static String echoModule() throws IOException {
        Path module = Path.of("/usr/lib/nginx/modules/ngx_http_echo_module.so");
        if (!Files.exists(module)) {
            throw new IOException(
                    "nginx's echo module is missing. On Debian or Ubuntu: sudo apt-get install libnginx-mod-http-echo");
        }
        return module.toString();
    }

    private static String find() throws IOException {
        // An ordinary user's PATH lacks the sbin folders.
        String path = System.getenv().getOrDefault("PATH", "") + ":/usr/sbin:/usr/local/sbin";
        return Stream.of(path.split(File.pathSeparator))
                .map(folder -> Path.of(folder, "nginx"))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst()
                .orElseThrow(() ->
                        new IOException("nginx is missing. On Debian or Ubuntu: sudo apt-get install nginx-light."))
                .toString();
    }
}
