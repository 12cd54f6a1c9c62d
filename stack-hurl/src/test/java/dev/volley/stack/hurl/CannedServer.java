package dev.volley.stack.hurl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.volley.Url;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;

/** Gives every request the same bytes. */
final class CannedServer implements AutoCloseable {
    /** The head of each request, in lower case. */
    final List<String> heads = new CopyOnWriteArrayList<>();

    final List<Socket> sockets = new CopyOnWriteArrayList<>();
    final Semaphore closedByClient = new Semaphore(0);
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Thread acceptor = new Thread(this::accept);
    private final String reply;
    private final boolean keepOpen;

    CannedServer(String reply, boolean keepOpen) throws IOException {
        this.reply = reply;
        this.keepOpen = keepOpen;
        acceptor.start();
    }

    Url url() {
        return Url.parse("http://127.0.0.1:" + listener.getLocalPort() + "/");
    }

    private void accept() {
        try {
            while (true) {
                Socket socket = listener.accept();
                sockets.add(socket);
                new Thread(() -> serve(socket)).start();
            }
        } catch (IOException closed) {
            // The end of the test.
        }
    }

    private void serve(Socket socket) {
        try (socket) {
            BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
            while (readRequest(in)) {
                socket.getOutputStream().write(reply.getBytes(ISO_8859_1));
                if (!keepOpen) {
                    return;
                }
            }
        } catch (IOException over) {
            // A reset, or the end of the test.
        }
        closedByClient.release();
    }

    private boolean readRequest(BufferedReader in) throws IOException {
        StringBuilder head = new StringBuilder();
        long length = 0;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            if (line.isEmpty()) {
                heads.add(head.toString());
                return in.skip(length) == length;
            }
            String lower = line.toLowerCase(Locale.ROOT);
            head.append(lower).append('\n');
            length = lower.startsWith("content-length: ") ? Long.parseLong(lower.substring(16)) : length;
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        try {
            // The port stays open until the blocked accept has returned.
            acceptor.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}
