package dev.volley.transport.internal.jdk;

import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpProxy;
import dev.volley.transport.internal.ChannelSocket;
import dev.volley.transport.internal.Dialer;
import dev.volley.transport.internal.Route;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Makes the JDK's client use another address of a host name when the first one fails. By itself it only ever connects
 * to the first. Thread-safe.
 *
 * <p>After a failure, a trial connection finds an address that accepts connections. The only way to give the client an
 * address is to name it as a proxy. For http, the server itself acts as that proxy, since every server must accept a
 * whole URL as the request target (RFC 9112 §3.2.2). For https the client would send CONNECT, so a {@link
 * LoopbackProxy} answers that and forwards the bytes. The first address is tried again after the maximum life of a
 * connection.
 */
final class Failover {
    private static final int MAX_HOPS = 1024;

    /** The host that the client connects to for a URL: its proxy, or else its server. */
    record Hop(String host, int port, boolean tls) {
        static Hop of(Url url, @Nullable HttpProxy proxy) {
            return proxy == null
                    ? new Hop(url.host(), url.port(), url.isHttps())
                    : new Hop(proxy.host(), proxy.port(), false);
        }
    }

    private record Detour(InetSocketAddress address, long since) {}

    private final Duration maxLife;
    private final boolean enabled;
    private final Dialer dialer;
    private final LoopbackProxy loopbackProxy;
    private final Set<Hop> doubted = ConcurrentHashMap.newKeySet();
    private final Map<Hop, Detour> detours = new ConcurrentHashMap<>();

    Failover(ConnectionOptions options, Executor workers, boolean enabled) {
        this.maxLife = options.maxConnectionLife();
        this.enabled = enabled;
        this.dialer = new Dialer(options);
        this.loopbackProxy = new LoopbackProxy(workers, this::addressOf);
    }

    void doubt(Hop hop) {
        if (doubted.size() >= MAX_HOPS) {
            doubted.clear();
        }
        doubted.add(hop);
    }

    boolean isDoubted(Hop hop) {
        return !doubted.isEmpty() && doubted.contains(hop);
    }

    /** Returns whether a tunnel for the hop can only be the {@link LoopbackProxy}. A wrapped client may have its own. */
    boolean mayTunnel(Hop hop) {
        return enabled && hop.tls();
    }

    boolean concerns(Url url, @Nullable HttpProxy proxy) {
        return isDoubted(Hop.of(url, proxy)) || addressOf(Hop.of(url, proxy)) != null;
    }

    /** Returns the address that is used in place of the first, or null. */
    @Nullable
    InetSocketAddress addressOf(Hop hop) {
        Detour detour = detours.isEmpty() ? null : detours.get(hop);
        if (detour != null
                && Duration.ofNanos(System.nanoTime() - detour.since()).compareTo(maxLife) >= 0) {
            detours.remove(hop, detour);
            return null;
        }
        return detour == null ? null : detour.address();
    }

    /** Returns what to give the client as its proxy, or null if the first address is in use. */
    @Nullable
    InetSocketAddress detour(Url url, @Nullable HttpProxy proxy) {
        Hop hop = Hop.of(url, proxy);
        InetSocketAddress address = addressOf(hop);
        return address != null && hop.tls() ? loopbackProxy.address() : address;
    }

    /** Chooses an address that accepts connections now, if the name has several. An interrupt ends the search. */
    void search(Hop hop) throws IOException {
        doubted.remove(hop);
        InetAddress[] addresses = enabled ? InetAddress.getAllByName(hop.host()) : new InetAddress[0];
        if (addresses.length < 2) {
            detours.remove(hop);
            return;
        }
        Url plain = Url.parse("http://" + hop.host() + ":" + hop.port());
        try (ChannelSocket trial = dialer.newSocket(new Route(plain, null, null))) {
            trial.connect();
            if (trial.getInetAddress().equals(addresses[0])) {
                detours.remove(hop);
                return;
            }
            if (hop.tls()) {
                loopbackProxy.start();
            }
            if (detours.size() >= MAX_HOPS) {
                detours.clear();
            }
            // Strip the host name from the address, or the client could resolve it again.
            InetAddress bare = InetAddress.getByAddress(trial.getInetAddress().getAddress());
            detours.put(hop, new Detour(new InetSocketAddress(bare, hop.port()), System.nanoTime()));
        }
    }

    void close() {
        dialer.close();
        loopbackProxy.close();
    }
}
