package dev.volley.transport.internal.jdk;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.volley.Url;
import dev.volley.transport.internal.Threads;
import dev.volley.transport.internal.Tunnels;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A CONNECT proxy on loopback that leads to the addresses which the {@link Failover} has chosen, and nowhere else. It
 * listens only once an https server's first address has failed. TLS passes through it from end to end. Thread-safe.
 */
final class LoopbackProxy {
    private static final int BACKLOG = 1024;
    private static final int PATIENCE_MILLIS = 10_000;

    private final Executor workers;
    private final Function<Failover.Hop, @Nullable InetSocketAddress> detours;
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private @Nullable ServerSocket listener;
    private volatile boolean closed;

    LoopbackProxy(Executor workers, Function<Failover.Hop, @Nullable InetSocketAddress> detours) {
        this.workers = workers;
        this.detours = detours;
    }

    synchronized void start() throws IOException {
        if (closed) {
            throw new IOException("The stack is closed");
        } else if (listener == null || listener.isClosed()) {
            ServerSocket started = new ServerSocket(0, BACKLOG, InetAddress.getLoopbackAddress());
            listener = started;
            workers.execute(() -> accept(started));
        }
    }

    synchronized InetSocketAddress address() {
        return (InetSocketAddress) requireNonNull(listener).getLocalSocketAddress();
    }

    private void accept(ServerSocket from) {
        try (from) {
            while (true) {
                Socket client = track(from.accept());
                workers.execute(() -> serve(client));
            }
        } catch (IOException | RejectedExecutionException expected) {
            // Either the stack is closed, or the client's next failure to connect will start a new listener.
        }
    }

    private void serve(Socket client) {
        Socket server = track(new Socket(Proxy.NO_PROXY));
        try (client;
                server) {
            client.setSoTimeout(PATIENCE_MILLIS);
            String[] request = Tunnels.readHead(client.getInputStream()).split(" ", 3);
            boolean connected = request.length == 3 && connect(server, Url.parse("https://" + request[1]));
            client.getOutputStream()
                    .write(("HTTP/1.1 " + (connected ? "200 OK" : "502 Bad Gateway") + "\r\n\r\n").getBytes(US_ASCII));
            if (connected) {
                client.setSoTimeout(0);
                workers.execute(() -> pass(server, client));
                pass(client, server);
            }
        } catch (IOException | IllegalArgumentException | RejectedExecutionException expected) {
            // The client learns of the failure when its connection is closed.
        } finally {
            open.remove(client);
            open.remove(server);
        }
    }

    private boolean connect(Socket server, Url target) {
        InetSocketAddress address = detours.apply(Failover.Hop.of(target, null));
        try {
            if (address != null) {
                server.connect(address, PATIENCE_MILLIS);
            }
            return address != null;
        } catch (IOException e) {
            return false;
        }
    }

    private static void pass(Socket from, Socket to) {
        try (to) {
            to.setTcpNoDelay(true);
            from.getInputStream().transferTo(to.getOutputStream());
        } catch (IOException expected) {
            // Either side may end a tunnel.
        }
    }

    private Socket track(Socket socket) {
        open.add(socket);
        if (closed) {
            Threads.closeQuietly(socket);
        }
        return socket;
    }

    synchronized void close() {
        closed = true;
        Threads.closeQuietly(listener);
        open.forEach(Threads::closeQuietly);
    }
}
