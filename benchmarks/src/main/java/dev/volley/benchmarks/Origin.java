package dev.volley.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** The running nginx as a client sees it: its URLs, and its own count of the answers that it gave. */
final class Origin {
    private static final int LINE_BYTES = 4;

    private final int port;
    private final Path log;
    private long position;

    /** Starts to count from now. */
    Origin(int port, Path log) throws IOException, InterruptedException {
        this.port = port;
        this.log = log;
        countFromNow();
    }

    /** Lets the other contestants run, whose requests do not count here. */
    void awaitTurn() throws IOException, InterruptedException {
        Turns.pass();
        countFromNow();
    }

    private void countFromNow() throws IOException, InterruptedException {
        // Every mark is awaited by whoever asks for it, so none from before lies beyond this point.
        position = log.toFile().length() / LINE_BYTES * LINE_BYTES;
        take();
    }

    /** Returns a URL without the number that ends it. */
    String prefix(Workload workload) {
        String origin = workload == Workload.HTTP2 ? "https://" + Nginx.TLS_HOST : "http://127.0.0.1";
        return origin + ":" + port + "/" + workload.location() + "/items/";
    }

    /** Throws unless these are the answers since the last count. */
    void require(Counts expected, String what) throws IOException, InterruptedException {
        Counts counted = take();
        if (!counted.bearOut(expected)) {
            throw new IllegalStateException("For " + what + " the origin counted " + counted + ", not " + expected);
        }
    }

    /** The log is buffered, but one process writes it in order: all is counted once the 204 of a mark shows up. */
    private Counts take() throws IOException, InterruptedException {
        mark();
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(10);
        long ok = 0;
        long notModified = 0;
        long other = 0;
        try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "r")) {
            while (System.nanoTime() - deadline < 0) {
                byte[] lines = new byte[(int) (file.length() - position) / LINE_BYTES * LINE_BYTES];
                file.seek(position);
                file.readFully(lines);
                for (int i = 0; i < lines.length; i += LINE_BYTES) {
                    position += LINE_BYTES;
                    switch ((lines[i] - '0') * 100 + (lines[i + 1] - '0') * 10 + (lines[i + 2] - '0')) {
                        case 200 -> ok++;
                        case 304 -> notModified++;
                        case 204 -> {
                            return new Counts(ok, notModified, other);
                        }
                        default -> other++;
                    }
                }
                Thread.sleep(5);
            }
        }
        throw new IOException("nginx does not write its log");
    }

    /** Over a plain socket, so that no contestant's code sees a request of another shape. */
    private void mark() throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(10_000);
            socket.getOutputStream().write("GET /mark HTTP/1.0\r\n\r\n".getBytes(US_ASCII));
            socket.getInputStream().readAllBytes();
        }
    }
}
