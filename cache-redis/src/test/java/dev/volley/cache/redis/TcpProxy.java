package dev.volley.cache.redis;

import static dev.volley.cache.redis.RedisProcess.HOST;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;

/** Passes bytes to a server on loopback, as a load balancer or a firewall does. */
final class TcpProxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private volatile Set<Socket> swallowed = Set.of();
    private volatile int target;

    TcpProxy(int target) throws IOException {
        this.target = target;
        inBackground(() -> {
            while (true) {
                Socket client = listener.accept();
                sockets.add(client);
                Socket server = new Socket(InetAddress.getLoopbackAddress(), this.target);
                sockets.add(server);
                inBackground(() -> pass(client, server));
                inBackground(() -> pass(server, client));
            }
        });
    }

    private static void inBackground(Callable<?> work) {
        Thread thread = new Thread(new FutureTask<>(work), "proxy");
        thread.setDaemon(true);
        thread.start();
    }

    private Object pass(Socket from, Socket to) throws IOException {
        try (from;
                to) {
            byte[] buffer = new byte[8192];
            for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
                if (!swallowed.contains(from)) {
                    to.getOutputStream().write(buffer, 0, count);
                }
            }
            return null;
        }
    }

    String url() {
        return "redis://" + HOST + ":" + listener.getLocalPort();
    }

    void swallowOpenConnections() {
        swallowed = Set.copyOf(sockets);
    }

    void sendNewConnectionsTo(int port) {
        target = port;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}
