package dev.volley.cache.redis;

import static redis.clients.jedis.Protocol.Command.AUTH;
import static redis.clients.jedis.Protocol.Command.SELECT;

import dev.volley.cache.redis.RedisUrl.Address;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingDeque;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.CommandArguments;
import redis.clients.jedis.Connection;
import redis.clients.jedis.exceptions.JedisException;

/**
 * The connections to one server. A caller never waits for another's, and closing ends those in use as well,
 * which is the only way to free a thread that is writing to a stalled server. Jedis's own pool offers neither.
 */
final class Node implements AutoCloseable {
    private static final int MAX_IDLE = 64;

    /** The plain socket is kept because closing a TLS one waits for a blocked write. */
    private record Line(Socket plain, Connection connection) {}

    private final RedisUrl url;
    private final Address address;
    private final BlockingDeque<Line> idle = new LinkedBlockingDeque<>(MAX_IDLE);
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();

    /** Kept from the probe's connection, so that a request does not wait for a name server. */
    private volatile @Nullable InetAddress reached;

    private volatile boolean closed;

    Node(RedisUrl url, Address address) {
        this.url = url;
        this.address = address;
    }

    Address address() {
        return address;
    }

    /** Sends the commands together and returns their replies. The timeout is for each silence of the server. */
    List<Object> send(List<CommandArguments> commands, int timeoutMillis) throws IOException {
        Line used = idle.pollFirst();
        if (used != null) {
            try {
                return sendOn(used, commands, timeoutMillis);
            } catch (IOException e) {
                // Servers close idle connections, which is no outage.
                if (e instanceof SocketTimeoutException || closed) {
                    throw e;
                }
            }
        }
        return sendOn(connect(timeoutMillis), commands, timeoutMillis);
    }

    private List<Object> sendOn(Line line, List<CommandArguments> commands, int timeoutMillis) throws IOException {
        boolean kept = false;
        try {
            List<Object> replies = exchange(line.connection(), commands, timeoutMillis);
            kept = idle.offerFirst(line);
            return replies;
        } finally {
            if (!kept) {
                discard(line.plain());
            }
        }
    }

    private static List<Object> exchange(Connection connection, List<CommandArguments> commands, int timeoutMillis)
            throws IOException {
        try {
            connection.connect();
            connection.setSoTimeout(timeoutMillis);
            commands.forEach(connection::sendCommand);
            return connection.getMany(commands.size());
        } catch (JedisException e) {
            // Its own message may hold the server's, and so a command's arguments.
            throw e.getCause() instanceof IOException cause
                    ? cause
                    : new IOException("it closed the connection, or did not answer as Redis does");
        }
    }

    private Line connect(int timeoutMillis) throws IOException {
        Socket plain = reach(timeoutMillis);
        try {
            plain.setTcpNoDelay(true);
            plain.setKeepAlive(true);
            plain.setSoTimeout(timeoutMillis);
            Socket socket = url.tls() ? secure(plain) : plain;
            Connection connection = new Connection(() -> socket);
            for (Object reply : exchange(connection, greeting(), timeoutMillis)) {
                Replies.checked(reply);
            }
            return new Line(plain, connection);
        } catch (IOException | RuntimeException e) {
            discard(plain);
            throw e;
        }
    }

    private Socket reach(int timeoutMillis) throws IOException {
        InetAddress known = reached;
        InetAddress[] candidates = known != null ? new InetAddress[] {known} : InetAddress.getAllByName(address.host());
        for (int i = 0; ; i++) {
            Socket socket = new Socket();
            open.add(socket);
            try {
                if (closed) {
                    throw new IOException("the connection was given up");
                }
                socket.connect(new InetSocketAddress(candidates[i], address.port()), timeoutMillis);
                reached = candidates[i];
                return socket;
            } catch (IOException e) {
                discard(socket);
                if (i == candidates.length - 1) {
                    throw e;
                }
            }
        }
    }

    private Socket secure(Socket plain) throws IOException {
        SSLSocketFactory factory = (SSLSocketFactory) SSLSocketFactory.getDefault();
        SSLSocket socket = (SSLSocket) factory.createSocket(plain, address.host(), address.port(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }

    private List<CommandArguments> greeting() {
        List<CommandArguments> commands = new ArrayList<>();
        String user = url.user();
        String password = url.password();
        if (password != null) {
            commands.add(user == null ? Command.arguments(AUTH, password) : Command.arguments(AUTH, user, password));
        }
        if (url.database() != 0) {
            commands.add(Command.arguments(SELECT, url.database()));
        }
        return commands;
    }

    private void discard(Socket socket) {
        open.remove(socket);
        try {
            socket.close();
        } catch (IOException ignored) {
            // The descriptor is released all the same.
        }
    }

    @Override
    public void close() {
        closed = true;
        open.forEach(this::discard);
        idle.clear();
    }
}
