package dev.volley.stack.okhttp;

import static java.util.Objects.requireNonNull;

import dev.volley.transport.internal.Dialer;
import dev.volley.transport.internal.Route;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import javax.net.SocketFactory;
import okhttp3.Call;
import okhttp3.Response;

/**
 * Gives OkHttp sockets that look up the name, apply the deny list and open a proxy's tunnel by themselves. OkHttp's
 * own look-up cannot be cancelled, and its SOCKS takes a password only from the JVM-wide authenticator.
 */
final class ChannelSockets extends SocketFactory {
    /** OkHttp asks for a socket on the thread of a call, but does not say for which. */
    private static final ThreadLocal<Route> ROUTE = new ThreadLocal<>();

    private final Dialer dialer;

    ChannelSockets(Dialer dialer) {
        this.dialer = dialer;
    }

    /** Executes a call, whose new sockets follow the route. */
    static Response execute(Call call, Route route) throws IOException {
        ROUTE.set(route);
        try {
            return call.execute();
        } finally {
            ROUTE.remove();
        }
    }

    @Override
    public Socket createSocket() throws IOException {
        return dialer.newSocket(requireNonNull(ROUTE.get()));
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) throws IOException {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) throws IOException {
        throw onlyUnconnected();
    }

    private static SocketException onlyUnconnected() {
        return new SocketException("OkHttp connects its sockets itself");
    }
}
