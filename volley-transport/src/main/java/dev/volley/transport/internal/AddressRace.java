package dev.volley.transport.internal;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Connects to whichever address of a host answers first (RFC 8305 §5). The next address starts when one fails or has
 * been silent for a moment, so an address that swallows packets costs that moment and not a timeout.
 */
final class AddressRace {
    private static final long HEAD_START_MILLIS = 250;

    private final Iterator<InetAddress> waiting;
    private final int port;
    private final ConnectAttempt setup;
    private final List<SocketChannel> running = new ArrayList<>();
    private @Nullable IOException failure;

    private AddressRace(List<InetAddress> addresses, int port, ConnectAttempt setup) {
        this.waiting = addresses.iterator();
        this.port = port;
        this.setup = setup;
    }

    /** Returns a connected channel in blocking mode. */
    static SocketChannel connect(String host, List<InetAddress> addresses, int port, ConnectAttempt setup)
            throws IOException {
        AddressRace race = new AddressRace(addresses, port, setup);
        try {
            SocketChannel winner = addresses.size() == 1 ? race.runAlone() : race.run();
            setup.check();
            if (winner == null) {
                String reason = race.failure == null ? "" : ": " + race.failure.getMessage();
                throw (IOException) new ConnectException("Cannot connect to " + host + " on port " + port + reason)
                        .initCause(race.failure);
            }
            winner.configureBlocking(true);
            race.running.remove(winner);
            return winner;
        } finally {
            race.running.forEach(Threads::closeQuietly);
        }
    }

    /**
     * Connects to a single address. This needs no selector, which would pin a virtual thread to its carrier on JDK 21.
     */
    private @Nullable SocketChannel runAlone() throws SocketTimeoutException {
        try {
            SocketChannel channel = SocketChannel.open();
            running.add(channel);
            setup.waitsOn(channel);
            channel.socket().connect(new InetSocketAddress(waiting.next(), port), setup.millisLeft());
            return channel;
        } catch (SocketTimeoutException e) {
            throw setup.timedOut();
        } catch (IOException e) {
            failure = e;
            return null;
        }
    }

    private @Nullable SocketChannel run() throws IOException {
        try (Selector selector = Selector.open()) {
            setup.waitsOn(selector::wakeup);
            long nextStart = System.nanoTime();
            while (waiting.hasNext() || !running.isEmpty()) {
                setup.check();
                long pause = waiting.hasNext()
                        ? TimeUnit.NANOSECONDS.toMillis(nextStart - System.nanoTime())
                        : Long.MAX_VALUE;
                if (pause <= 0 || running.isEmpty()) {
                    SocketChannel connected = startNext(selector);
                    if (connected != null) {
                        return connected;
                    }
                    nextStart = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(HEAD_START_MILLIS);
                    continue;
                }
                selector.select(Math.min(pause, setup.millisLeft()));
                for (SelectionKey key : selector.selectedKeys()) {
                    SocketChannel channel = (SocketChannel) key.channel();
                    try {
                        if (channel.finishConnect()) {
                            return channel;
                        }
                    } catch (IOException e) {
                        drop(channel, e);
                        nextStart = System.nanoTime();
                    }
                }
                selector.selectedKeys().clear();
            }
            return null;
        }
    }

    /** Returns the channel if it connected at once. */
    private @Nullable SocketChannel startNext(Selector selector) throws IOException {
        SocketChannel channel = SocketChannel.open();
        running.add(channel);
        try {
            channel.configureBlocking(false);
            if (channel.connect(new InetSocketAddress(waiting.next(), port))) {
                return channel;
            }
            channel.register(selector, SelectionKey.OP_CONNECT);
        } catch (IOException e) {
            drop(channel, e);
        } catch (UnsupportedAddressTypeException e) {
            drop(channel, new IOException("This JVM has no IPv6", e));
        }
        return null;
    }

    private void drop(SocketChannel channel, IOException reason) {
        running.remove(channel);
        Threads.closeQuietly(channel);
        failure = reason;
    }
}
