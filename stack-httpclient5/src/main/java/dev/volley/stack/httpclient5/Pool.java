package dev.volley.stack.httpclient5;

import dev.volley.transport.internal.Threads;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The idle connections, newest first for each origin. It never makes an exchange wait: the queue limits how many
 * run. A thread closes the expired ones, and lives only while there are any to watch. No I/O happens under the lock.
 */
final class Pool {
    private static final long SWEEP_NANOS = 1_000_000_000;

    private final int capacity;
    private final long maxIdleNanos;
    private final Map<String, Deque<Connection>> idle = new HashMap<>();
    private int size;
    private boolean closed;
    private @Nullable Thread sweeper;

    Pool(int capacity, Duration maxIdle) {
        this.capacity = capacity;
        this.maxIdleNanos = maxIdle.toNanos();
    }

    /** Removes and returns the origin's newest connection, which the server may have closed. */
    synchronized @Nullable Connection take(String origin) {
        Deque<Connection> connections = idle.get(origin);
        return connections == null ? null : removed(connections.removeFirst(), connections);
    }

    /** Closes the origin's idle connections. */
    void evict(String origin) {
        for (Connection connection; (connection = take(origin)) != null; ) {
            connection.wire.close();
        }
    }

    /** Takes over a connection that the server keeps for the given time. */
    void put(Connection connection, long keepAliveNanos) {
        connection.idleSince = System.nanoTime();
        connection.maxIdleNanos = Math.min(keepAliveNanos, maxIdleNanos);
        Connection surplus = add(connection);
        if (surplus != null) {
            surplus.wire.close();
        }
    }

    private synchronized @Nullable Connection add(Connection connection) {
        if (closed) {
            return connection;
        }
        idle.computeIfAbsent(connection.origin, origin -> new ArrayDeque<>(2)).addFirst(connection);
        size++;
        if (sweeper == null) {
            Thread thread = Threads.daemon("volley-httpclient5-idle", this::sweep);
            thread.start();
            sweeper = thread;
        }
        return size > capacity ? removeOldest() : null;
    }

    private @Nullable Connection removeOldest() {
        Deque<Connection> oldest = null;
        for (Deque<Connection> connections : idle.values()) {
            if (oldest == null || connections.getLast().idleSince - oldest.getLast().idleSince < 0) {
                oldest = connections;
            }
        }
        return oldest == null ? null : removed(oldest.removeLast(), oldest);
    }

    private Connection removed(Connection connection, Deque<Connection> from) {
        size--;
        if (from.isEmpty()) {
            idle.remove(connection.origin);
        }
        return connection;
    }

    private void sweep() {
        boolean needed = true;
        while (needed) {
            LockSupport.parkNanos(Math.min(SWEEP_NANOS, maxIdleNanos));
            // A stray interrupt would otherwise turn the pause into a spin.
            boolean unused = Thread.interrupted();
            List<Connection> expired = new ArrayList<>();
            needed = removeExpired(expired);
            expired.forEach(connection -> connection.wire.close());
        }
    }

    /** Returns whether any connection is left to watch. */
    private synchronized boolean removeExpired(List<Connection> expired) {
        long now = System.nanoTime();
        for (Deque<Connection> connections : idle.values()) {
            connections.removeIf(connection ->
                    (closed || now - connection.idleSince >= connection.maxIdleNanos) && expired.add(connection));
        }
        idle.values().removeIf(Deque::isEmpty);
        size -= expired.size();
        if (size == 0) {
            sweeper = null;
        }
        return size > 0;
    }

    /** Closes the idle connections, and waits for the thread that does so to end. */
    void close() {
        Thread thread;
        synchronized (this) {
            closed = true;
            thread = sweeper;
        }
        if (thread != null) {
            thread.interrupt();
            try {
                thread.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
