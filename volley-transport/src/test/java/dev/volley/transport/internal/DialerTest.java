package dev.volley.transport.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.BlockedError;
import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpProxy;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The server listens on 127.0.0.1, and the test decides what the name shop.test stands for. */
@Timeout(60)
class DialerTest implements ConnectionOptions {
    private final ServerSocket server = new ServerSocket(0, 50, address(1));
    private final Url url = Url.parse("http://shop.test:" + server.getLocalPort());
    private final List<AutoCloseable> opened = new ArrayList<>(List.of(server));
    private final CompletableFuture<InetAddress[]> lateAnswer = new CompletableFuture<>();
    private Predicate<InetAddress> denied;
    private Duration connectTimeout;

    DialerTest() throws IOException {}

    @Override
    public Optional<Predicate<InetAddress>> deniedAddresses() {
        return Optional.ofNullable(denied);
    }

    @Override
    public Optional<Duration> connectTimeout() {
        return Optional.ofNullable(connectTimeout);
    }

    @AfterEach
    void close() throws Exception {
        lateAnswer.complete(new InetAddress[0]);
        for (AutoCloseable resource : opened) {
            resource.close();
        }
    }

    private static InetAddress address(int last) throws UnknownHostException {
        return InetAddress.getByAddress(new byte[] {127, 0, 0, (byte) last});
    }

    private ChannelSocket socket(Route route, Resolver.Dns dns) throws IOException {
        Dialer dialer = new Dialer(this, dns);
        opened.add(dialer);
        return dialer.newSocket(route);
    }

    private InetAddress reach(InetAddress... addresses) throws IOException {
        ChannelSocket socket = socket(new Route(url, null, null), host -> addresses);
        socket.connect();
        return socket.getInetAddress();
    }

    /** Returns an address at which connecting to the server's port hangs, because a backlog is full. */
    private InetAddress swallowing() throws IOException {
        ServerSocket deaf = new ServerSocket(server.getLocalPort(), 1, address(9));
        opened.add(deaf);
        assertThrows(SocketTimeoutException.class, () -> {
            for (int i = 0; i < 16; i++) {
                Socket filler = new Socket();
                opened.add(filler);
                filler.connect(deaf.getLocalSocketAddress(), 100);
            }
        });
        return address(9);
    }

    @Test
    void passesOverAddressesThatRefuseOrStaySilent() throws IOException {
        assertEquals(address(1), reach(address(2), swallowing(), address(3), address(1)));
    }

    @Test
    void aNameWhoseAddressesAllRefuseIsAConnectException() {
        assertThrows(ConnectException.class, () -> reach(address(2), address(3)));
    }

    @Test
    void theConnectTimeoutCoversAllAddressesAndTheLookUp() throws IOException {
        InetAddress silent = swallowing();
        connectTimeout = Duration.ofMillis(50);
        assertThrows(SocketTimeoutException.class, () -> reach(silent, address(2)));
        assertThrows(
                SocketTimeoutException.class, socket(new Route(url, null, null), host -> lateAnswer.join())::connect);
    }

    @Test
    void skipsADeniedAddressThoughItWouldAnswer() throws IOException {
        opened.add(new ServerSocket(server.getLocalPort(), 50, address(2)));
        denied = address(2)::equals;
        assertEquals(address(1), reach(address(2), address(1)));
        assertThrows(BlockedError.class, () -> reach(address(2)));
    }

    @Test
    void behindAProxyTheDenyListRefusesANameWithOneDeniedAddressOrWithNone() throws IOException {
        denied = address(2)::equals;
        Route route = new Route(url, new HttpProxy("127.0.0.1", server.getLocalPort(), null), null);
        assertThrows(BlockedError.class, socket(route, host -> new InetAddress[] {address(1), address(2)})::connect);
        assertThrows(BlockedError.class, socket(route, DialerTest::unknown)::connect);
    }

    @Test
    void aNameWithoutAnAddressIsAnUnknownHost() throws IOException {
        ChannelSocket socket = socket(new Route(url, null, null), DialerTest::unknown);
        assertEquals(
                "shop.test",
                assertThrows(UnknownHostException.class, socket::connect).getMessage());
    }

    private static InetAddress[] unknown(String host) throws UnknownHostException {
        throw new UnknownHostException(host);
    }

    @Test
    void closingASocketEndsTheWaitForItsLookUp() throws IOException {
        CompletableFuture<ChannelSocket> waiting = new CompletableFuture<>();
        waiting.complete(socket(new Route(url, null, null), host -> {
            waiting.join().close();
            return lateAnswer.join();
        }));
        assertFalse(assertThrows(IOException.class, waiting.join()::connect) instanceof UnknownHostException);
    }
}
