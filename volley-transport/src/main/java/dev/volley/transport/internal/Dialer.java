package dev.volley.transport.internal;

import dev.volley.BlockedError;
import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.SocksProxy;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Makes sockets that follow a {@link Route} and the deny list, and closes them all at its end. Thread-safe. */
public final class Dialer implements AutoCloseable {
    private final ConnectionOptions options;
    private final Resolver resolver;
    private final Set<ChannelSocket> open = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    /** Makes a dialer that looks up names as the JVM does. */
    public Dialer(ConnectionOptions options) {
        this(options, InetAddress::getAllByName);
    }

    Dialer(ConnectionOptions options, Resolver.Dns dns) {
        this.options = options;
        this.resolver = new Resolver(dns);
    }

    /** Returns an unconnected socket, whose connect timeout starts now. Closing it ends any step of connecting. */
    public ChannelSocket newSocket(Route route) throws IOException {
        Duration timeout = route.connectTimeout() != null
                ? route.connectTimeout()
                : options.connectTimeout().orElse(null);
        ChannelSocket socket = new ChannelSocket(this, route, new ConnectAttempt(timeout));
        open.add(socket);
        if (closed) {
            socket.close();
            throw new IOException("The stack is closed");
        }
        return socket;
    }

    ConnectionOptions options() {
        return options;
    }

    void forget(ChannelSocket socket) {
        open.remove(socket);
    }

    /** Connects the socket to the origin, through a tunnel if the route has one, or to a forwarding proxy. */
    void connect(ChannelSocket socket, Route route, ConnectAttempt setup) throws IOException {
        Url url = route.url();
        SocksProxy socks = route.socksProxy();
        HttpProxy http = route.httpProxy();
        if (socks != null) {
            String target = checkedTarget(url, setup);
            socket.attach(
                    AddressRace.connect(socks.host(), resolver.resolve(socks.host(), setup), socks.port(), setup));
            Tunnels.openSocks(socket, socks, target, url.port());
        } else if (http != null) {
            // The address is checked, but an HTTP proxy still gets the name, because its own rules are based on names.
            checkedTarget(url, setup);
            socket.attach(AddressRace.connect(http.host(), resolver.resolve(http.host(), setup), http.port(), setup));
            if (url.isHttps()) {
                Tunnels.openHttp(socket, http, url);
            }
        } else {
            List<InetAddress> addresses = resolver.resolve(url.host(), setup);
            List<InetAddress> allowed = options.deniedAddresses()
                    .map(denied -> addresses.stream().filter(denied.negate()).toList())
                    .orElse(addresses);
            if (allowed.isEmpty()) {
                throw blocked(url, "denies the address of ");
            }
            socket.attach(AddressRace.connect(url.host(), allowed, url.port(), setup));
        }
    }

    /**
     * Returns the host to ask a proxy for: its name, or under a deny list an address that has been checked. A proxy
     * may choose any address of a name, so all of them must be allowed.
     */
    private String checkedTarget(Url url, ConnectAttempt setup) throws IOException {
        Predicate<InetAddress> denied = options.deniedAddresses().orElse(null);
        if (denied == null) {
            return url.host();
        }
        List<InetAddress> addresses;
        try {
            addresses = resolver.resolve(url.host(), setup);
        } catch (UnknownHostException e) {
            throw blocked(url, "cannot be applied, as no address is known here for ");
        }
        if (addresses.stream().anyMatch(denied)) {
            throw blocked(url, "denies an address of ");
        }
        return addresses.get(0).getHostAddress();
    }

    /** The message leaves out the address: it may reach the very user whose URL was refused. */
    private static BlockedError blocked(Url url, String verdict) {
        return new BlockedError("volley.network.deny " + verdict + url.host());
    }

    /** Closes every socket, in use or not, and refuses to make more. */
    @Override
    public void close() {
        closed = true;
        open.forEach(ChannelSocket::close);
    }
}
