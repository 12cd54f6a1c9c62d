package dev.volley.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A server on several loopback ports that has one thread and remembers next to nothing, so that what a process gains in threads,
 * descriptors or heap is the client's. The path {@code /KIND/NAME} says how it answers; see {@link #answer}.
 */
public final class CheapOrigin implements AutoCloseable {
    public static final int LARGE = 200_000;

    private static final byte[] FILLER = new byte[1 << 16];
    private static final String FRESH = "Cache-Control: max-age=1\r\nETag: \"1\"\r\n";
    private static final String STALE = "Cache-Control: max-age=0, stale-while-revalidate=60\r\nETag: \"1\"\r\n";
    private static final String KEPT = "Cache-Control: max-age=3600\r\n";
    private static final String NO_STORE = "Cache-Control: no-store\r\n";

    private final Selector selector = Selector.open();
    private final int[] ports;
    private final Set<String> lost = ConcurrentHashMap.newKeySet();
    private final ByteBuffer received = ByteBuffer.allocate(8192);
    private final List<Runnable> gathered = new ArrayList<>();
    private final Thread thread = new Thread(this::serve, "origin");
    private volatile boolean closed;

    public CheapOrigin(int origins) throws IOException {
        ports = new int[origins];
        for (int i = 0; i < origins; i++) {
            ports[i] = listen();
        }
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns whether the one request to a path under /lossy that gets no answer has arrived. */
    public boolean hasLost(String path) {
        return lost.contains(path);
    }

    public String url(int port, String target) {
        return "http://127.0.0.1:" + ports[port] + target;
    }

    private int listen() throws IOException {
        ServerSocketChannel server =
                ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 8192);
        server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
        return server.socket().getLocalPort();
    }

    private void serve() {
        try (selector) {
            while (!closed) {
                selector.select(this::ready);
            }
            for (SelectionKey key : selector.keys()) {
                key.channel().close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void ready(SelectionKey key) {
        if (key.attachment() instanceof Connection connection) {
            connection.proceed();
            return;
        }
        try {
            ServerSocketChannel server = (ServerSocketChannel) key.channel();
            for (SocketChannel channel = server.accept(); channel != null; channel = server.accept()) {
                channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
                SelectionKey accepted = channel.register(selector, SelectionKey.OP_READ);
                accepted.attach(new Connection(channel, accepted));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A success's body starts with the path, or is that of the request. */
    private void answer(Connection to, String path, String head, String body) throws IOException {
        String[] parts = path.split("/", -1);
        switch (parts[1]) {
            case "plain" -> to.reply(200, NO_STORE, path, 0);
            case "echo" -> to.reply(200, NO_STORE, body, 0);
            case "large" -> to.reply(200, NO_STORE, path, LARGE - path.length());
            case "huge" -> to.reply(200, NO_STORE, "", 4 << 20);
            case "fresh", "stale" -> {
                boolean known = head.contains("\r\nif-none-match:");
                to.reply(known ? 304 : 200, parts[1].equals("fresh") ? FRESH : STALE, known ? "" : path, 0);
            }
            case "moved" -> to.reply(302, "Location: /plain/" + parts[2] + "\r\n", "", 0);
            case "broken" -> to.reply(500, NO_STORE, path, 0);
            case "busy" -> to.reply(503, NO_STORE, path, 0);
            // These four are followed by the size of the body. A cut one lacks its last tenth, and stays open.
            case "sized" -> to.reply(200, NO_STORE, "", Integer.parseInt(parts[2]));
            case "kept" -> to.reply(200, KEPT, "", Integer.parseInt(parts[2]));
            case "cut" ->
                to.send(
                        "HTTP/1.1 200 OK\r\nContent-Length: " + parts[2] + "\r\n\r\n",
                        Integer.parseInt(parts[2]) / 10 * 9);
            case "once" -> {
                if (!head.contains("\r\nif-none-match:")) {
                    to.reply(200, FRESH, "", Integer.parseInt(parts[2]));
                }
            }
            case "lossy" -> {
                if (!lost.add(path)) {
                    to.reply(200, KEPT, path, 0);
                }
            }
            case "stall" -> {}
            case "halt" -> to.send("HTTP/1.1 200 OK\r\nContent-Length: 999\r\n\r\n" + path, 0);
            case "garbage" -> to.send("no HTTP at all\r\n\r\n", 0);
            case "reset" ->
                to.channel.setOption(StandardSocketOptions.SO_LINGER, 0).close();
            // /gather/COUNT/NAME is answered once so many are open together.
            case "gather" -> {
                gathered.add(() -> to.reply(200, NO_STORE, path, 0));
                if (gathered.size() == Integer.parseInt(parts[2])) {
                    gathered.forEach(Runnable::run);
                    gathered.clear();
                }
            }
            default -> to.reply(404, NO_STORE, path, 0);
        }
    }

    @Override
    public void close() {
        closed = true;
        selector.wakeup();
    }

    private final class Connection {
        private static final String LENGTH = "\r\ncontent-length:";

        private final SocketChannel channel;
        private final SelectionKey key;
        private final Deque<ByteBuffer> unsent = new ArrayDeque<>(2);
        private String unread = "";

        Connection(SocketChannel channel, SelectionKey key) {
            this.channel = channel;
            this.key = key;
        }

        void proceed() {
            try {
                if (!unsent.isEmpty()) {
                    flush();
                } else if (channel.read(received.clear()) < 0) {
                    drop();
                } else {
                    unread += new String(received.array(), 0, received.position(), ISO_8859_1);
                    answerIfWhole();
                }
            } catch (IOException clientLeft) {
                drop();
            }
        }

        private void answerIfWhole() throws IOException {
            int bodyStart = unread.indexOf("\r\n\r\n") + 4;
            if (bodyStart < 4) {
                return;
            }
            String head = unread.substring(0, bodyStart).toLowerCase(Locale.ROOT);
            int at = head.indexOf(LENGTH) + LENGTH.length();
            int length = at < LENGTH.length()
                    ? 0
                    : Integer.parseInt(
                            head.substring(at, head.indexOf('\r', at)).trim());
            if (unread.length() >= bodyStart + length) {
                String target = head.substring(head.indexOf(' ') + 1, head.indexOf(" http/"));
                String body = unread.substring(bodyStart, bodyStart + length);
                unread = unread.substring(bodyStart + length);
                answer(this, target.split("\\?", -1)[0], head, body);
            }
        }

        void reply(int status, String headers, String text, int filler) {
            String length = status == 304 ? "" : "Content-Length: " + (text.length() + filler) + "\r\n";
            send("HTTP/1.1 " + status + " Status\r\n" + headers + length + "\r\n" + text, filler);
        }

        void send(String text, int filler) {
            unsent.add(ByteBuffer.wrap(text.getBytes(ISO_8859_1)));
            // In slices, as a channel copies all of a heap buffer for each write.
            for (int at = 0; at < filler; at += 1 << 16) {
                unsent.add(ByteBuffer.wrap(FILLER, 0, Math.min(1 << 16, filler - at)));
            }
            flush();
        }

        private void flush() {
            try {
                while (!unsent.isEmpty()) {
                    channel.write(unsent.getFirst());
                    if (unsent.getFirst().hasRemaining()) {
                        break;
                    }
                    unsent.removeFirst();
                }
                key.interestOps(unsent.isEmpty() ? SelectionKey.OP_READ : SelectionKey.OP_WRITE);
            } catch (IOException clientLeft) {
                drop();
            }
        }

        private void drop() {
            try {
                channel.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
