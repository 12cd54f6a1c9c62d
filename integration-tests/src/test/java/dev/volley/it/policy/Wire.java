package dev.volley.it.policy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.volley.it.Await;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;

/** A socket on loopback that shows requests as they were written, and answers with any bytes. Text is ISO-8859-1. */
final class Wire implements AutoCloseable {
    static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok";
    static final String HALF = "HTTP/1.1 200 OK\r\nContent-Length: 100000\r\n\r\nhalf";

    /** Answers one request. The connection stays open for the next unless the script closes it. */
    interface Script {
        void answer(Seen request, Socket socket) throws IOException, InterruptedException;
    }

    /** A request, with its header names in lower case and its number on this server, from 1. */
    record Seen(int number, String line, Map<String, String> headers, String body) {}

    private final ServerSocket listener = new ServerSocket(0, 256, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final List<Seen> seen = new CopyOnWriteArrayList<>();

    Wire(Script script) throws IOException {
        threads.execute(() -> {
            try {
                while (true) {
                    Socket socket = listener.accept();
                    sockets.add(socket);
                    threads.execute(() -> serve(socket, script));
                }
            } catch (IOException | RejectedExecutionException closed) {
                // The test is over.
            }
        });
    }

    /** Writes the text and then waits, for another request or for the client to hang up. */
    static Script writing(String text) {
        return (request, socket) -> write(socket, text);
    }

    static Script hangingUpAfter(String text) {
        return (request, socket) -> {
            write(socket, text);
            socket.close();
        };
    }

    static void write(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    }

    String authority() {
        return "127.0.0.1:" + listener.getLocalPort();
    }

    String url(String target) {
        return "http://" + authority() + target;
    }

    List<Seen> seen() {
        return List.copyOf(seen);
    }

    Seen last() {
        return seen.get(seen.size() - 1);
    }

    int connections() {
        return sockets.size();
    }

    void awaitAllClosed() {
        Await.until(() -> sockets.stream().allMatch(Socket::isClosed));
    }

    private void serve(Socket socket, Script script) {
        try (socket) {
            socket.setTcpNoDelay(true);
            while (true) {
                script.answer(read(socket.getInputStream()), socket);
            }
        } catch (IOException | InterruptedException ended) {
            // One side has hung up.
        }
    }

    private Seen read(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
            int next = in.read();
            if (next < ' ' && next != '\r' && next != '\n') {
                throw new EOFException("the end, or not HTTP");
            }
            head.append((char) next);
        }
        List<String> lines = head.toString().strip().lines().toList();
        Map<String, String> headers = new TreeMap<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] field = line.split(":", 2);
            headers.merge(field[0].toLowerCase(Locale.ROOT), field[1].strip(), (one, two) -> one + "\n" + two);
        }
        String body =
                new String(in.readNBytes(Integer.parseInt(headers.getOrDefault("content-length", "0"))), ISO_8859_1);
        synchronized (seen) {
            seen.add(new Seen(seen.size() + 1, lines.get(0), headers, body));
            return last();
        }
    }

    @Override
    public void close() throws IOException {
        threads.shutdownNow();
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}
