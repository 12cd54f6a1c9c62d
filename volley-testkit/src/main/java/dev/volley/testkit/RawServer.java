package dev.volley.testkit;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Url;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** A loopback server that runs a script on each connection, so that a test chooses every byte of a reply. */
final class RawServer implements AutoCloseable {
    /** How long a test waits for something that must happen. */
    static final int PATIENCE_SECONDS = 20;

    private static final int BACKLOG = 1024;

    /** Serves one connection, which is closed when it returns. An {@link IOException} just ends it. */
    @FunctionalInterface
    interface Script {
        void run(RawConnection connection) throws IOException, InterruptedException;
    }

    private final ServerSocket listener;
    private final @Nullable SSLContext tls;
    private final Script script;
    private final ExecutorService threads = daemonThreads();
    private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();
    private final Queue<RawRequest> requests = new ConcurrentLinkedQueue<>();
    private final Queue<Throwable> scriptFaults = new ConcurrentLinkedQueue<>();
    private final Semaphore arrived = new Semaphore(0);
    private final Semaphore ended = new Semaphore(0);

    private RawServer(InetAddress address, @Nullable SSLContext tls, Script script) throws IOException {
        this.listener = new ServerSocket(0, BACKLOG, address);
        this.tls = tls;
        this.script = script;
        threads.execute(this::accept);
    }

    static RawServer start(Script script) throws IOException {
        return startOn(InetAddress.getLoopbackAddress(), script);
    }

    static RawServer startOn(InetAddress loopback, Script script) throws IOException {
        return new RawServer(loopback, null, script);
    }

    /** Starts a TLS server. A script gets an {@link SSLSocket} whose handshake has not begun. */
    static RawServer startTls(SSLContext context, Script script) throws IOException {
        return new RawServer(InetAddress.getLoopbackAddress(), context, script);
    }

    /** Answers every request on a connection, and keeps it open. */
    static Script answering(Function<RawRequest, String> replies) {
        return connection -> {
            while (true) {
                connection.write(replies.apply(connection.read()));
            }
        };
    }

    /** Gives every request this reply, and keeps the connection open. */
    static Script always(String reply) {
        return answering(request -> reply);
    }

    /** Reads one request, writes these bytes and closes the connection. */
    static Script thenClosing(String bytes) {
        return connection -> {
            connection.read();
            connection.write(bytes);
        };
    }

    /** Reads one request, writes these bytes and is silent until the client closes the connection. */
    static Script thenStalling(String bytes) {
        return connection -> {
            thenClosing(bytes).run(connection);
            connection.awaitClose();
        };
    }

    /** Returns a response head with exactly these header lines. */
    static String head(int status, String... headerLines) {
        StringBuilder head = new StringBuilder("HTTP/1.1 " + status + " Status\r\n");
        for (String line : headerLines) {
            head.append(line).append("\r\n");
        }
        return head.append("\r\n").toString();
    }

    /** Returns a whole response: these header lines, a Content-Length and the body. */
    static String reply(int status, String body, String... headerLines) {
        String head = head(status, headerLines);
        return head.substring(0, head.length() - 2) + "Content-Length: " + body.length() + "\r\n\r\n" + body;
    }

    static ExecutorService daemonThreads() {
        return Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "volley-testkit");
            thread.setDaemon(true);
            return thread;
        });
    }

    String host() {
        return listener.getInetAddress().getHostAddress();
    }

    int port() {
        return listener.getLocalPort();
    }

    Url url(String target) {
        String host = listener.getInetAddress() instanceof Inet6Address ? "[::1]" : host();
        return Url.parse((tls == null ? "http://" : "https://") + host + ":" + port() + target);
    }

    /** Returns the requests read so far, in order. */
    List<RawRequest> requests() {
        return List.copyOf(requests);
    }

    /** Returns how many connections were accepted so far. */
    int connections() {
        return sockets.size();
    }

    /** Waits until one more request has been read. */
    void awaitRequest() throws InterruptedException {
        assertTrue(arrived.tryAcquire(PATIENCE_SECONDS, SECONDS), "No request reached the server");
    }

    /** Waits until one more script has ended and its connection is closed. */
    void awaitConnectionEnd() throws InterruptedException {
        assertTrue(ended.tryAcquire(PATIENCE_SECONDS, SECONDS), "The connection is still open");
    }

    private void accept() {
        try {
            while (true) {
                Socket socket = listener.accept();
                sockets.add(socket);
                try {
                    threads.execute(() -> serve(socket));
                } catch (RejectedExecutionException closing) {
                    socket.close();
                }
            }
        } catch (IOException e) {
            if (!listener.isClosed()) {
                scriptFaults.add(e);
            }
        }
    }

    private void serve(Socket plain) {
        try (plain;
                Socket socket = tls == null ? plain : tls.getSocketFactory().createSocket(plain, null, true)) {
            plain.setTcpNoDelay(true);
            script.run(new RawConnection(plain, socket, request -> {
                requests.add(request);
                arrived.release();
            }));
        } catch (IOException | InterruptedException expected) {
            // The client left or the server is closing, which is how most scripts end.
        } catch (RuntimeException | AssertionError e) {
            scriptFaults.add(e);
        } finally {
            ended.release();
        }
    }

    /** Closes every connection, and fails the test if a script threw anything unchecked. */
    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
        for (Socket socket : sockets) {
            socket.close();
        }
        if (!scriptFaults.isEmpty()) {
            throw new AssertionError("The server's script failed", scriptFaults.peek());
        }
    }
}
