package dev.volley.stack.okhttp;

import java.io.Closeable;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import okhttp3.Connection;

/** The connections that have carried a request. OkHttp itself checks one only after ten idle seconds. Thread-safe. */
final class Connections {
    private final Map<Connection, Long> lastUsedNanos = new WeakHashMap<>();
    private volatile boolean closed;

    void checkOpen() throws IOException {
        if (closed) {
            throw new IOException("The stack is closed");
        }
    }

    /** Notes a use, and returns the nanoseconds since the one before began, or -1 if there was none. */
    long reuse(Connection connection) throws IOException {
        long now = System.nanoTime();
        Long before;
        synchronized (this) {
            checkOpen();
            before = lastUsedNanos.put(connection, now);
        }
        return before == null ? -1 : Math.max(0, now - before);
    }

    /** Returns whether the server closed an idle HTTP/1 connection or sent something, such as a 408 or an alert. */
    static boolean isStale(Connection connection) {
        // A TLS socket of the JDK shows the channel below it. Another provider's may not.
        SocketChannel channel = connection.socket().getChannel();
        if (channel == null) {
            return false;
        }
        try {
            channel.configureBlocking(false);
            boolean silent = channel.read(ByteBuffer.allocate(1)) == 0;
            channel.configureBlocking(true);
            return !silent;
        } catch (IOException e) {
            return true;
        }
    }

    /** Closes them all, in use or not, below any TLS layer: closing that would wait for a blocked writer. */
    void close() {
        List<Connection> all;
        synchronized (this) {
            closed = true;
            all = List.copyOf(lastUsedNanos.keySet());
        }
        for (Connection connection : all) {
            Closeable channel = connection.socket().getChannel();
            try {
                (channel != null ? channel : connection.socket()).close();
            } catch (IOException e) {
                System.getLogger(Connections.class.getName()).log(Level.DEBUG, "A socket did not close cleanly", e);
            }
        }
    }
}
