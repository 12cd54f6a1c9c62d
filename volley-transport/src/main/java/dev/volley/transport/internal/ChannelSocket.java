package dev.volley.transport.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.net.SocketImpl;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A TCP connection along a {@link Route}, below any TLS. It rests on a channel, because only a channel can be read
 * without blocking. It has only those methods of a socket that JSSE and the HTTP clients call.
 *
 * <p>{@link #close} never blocks, and is the way to abort: closing a TLS layer would wait for a blocked writer.
 */
@SuppressWarnings("UnsynchronizedOverridesSynchronized") // The channel has its own locks.
public final class ChannelSocket extends Socket {
    private static final long NEVER = Long.MIN_VALUE;

    private final Dialer dialer;
    private final Route route;
    private final ConnectAttempt setup;
    private volatile @Nullable SocketChannel channel;
    private volatile @Nullable UploadMonitor plainMonitor;
    private volatile @Nullable SharedChannel shared;
    private volatile boolean established;
    private volatile boolean monitored;
    private volatile boolean retired;
    private volatile @Nullable IOException sendingStopped;
    private volatile long writingSince = NEVER;
    private volatile long lastUse = NEVER;

    ChannelSocket(Dialer dialer, Route route, ConnectAttempt setup) throws SocketException {
        super((SocketImpl) null);
        this.dialer = dialer;
        this.route = route;
        this.setup = setup;
    }

    /** Connects along the route. For an https URL, {@link TlsSocket#over} comes next. */
    public void connect() throws IOException {
        boolean connected = false;
        try {
            dialer.connect(this, route, setup);
            if (!route.url().isHttps()) {
                establish();
                plainMonitor = monitor(getInputStream(), getOutputStream());
            }
            connected = true;
        } finally {
            if (!connected) {
                close();
            }
        }
    }

    /** Ignores its arguments, as the route says where to connect. */
    @Override
    public void connect(SocketAddress ignored, int ignoredMillis) throws IOException {
        connect();
    }

    void attach(SocketChannel connected) throws IOException {
        channel = connected;
        setup.waitsOn(connected);
        connected.setOption(StandardSocketOptions.TCP_NODELAY, true);
    }

    /** Marks the connection as established, so that the connect timeout no longer limits its reads. */
    void establish() throws IOException {
        established = true;
        plain().setSoTimeout(0);
    }

    /** Returns a monitor for the streams that carry HTTP/1.1 over this socket. */
    UploadMonitor monitor(InputStream in, OutputStream out) {
        monitored = true;
        return new UploadMonitor(this, in, out);
    }

    /** Prepares an established socket for HTTP/2, so that the interrupt of one writing thread does not close it. */
    void share() throws IOException {
        SharedChannel opened = new SharedChannel(requireNonNull(channel));
        setup.waitsOn(opened);
        shared = opened;
    }

    Dialer dialer() {
        return dialer;
    }

    Route route() {
        return route;
    }

    /** Returns whether the server has neither closed this idle socket nor sent anything, such as a 408 or an alert. */
    public boolean isQuiet() {
        SocketChannel idle = requireNonNull(channel);
        try {
            idle.configureBlocking(false);
            int read = idle.read(ByteBuffer.allocate(1));
            idle.configureBlocking(true);
            return read == 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** Notes that an exchange begins, and returns the nanoseconds since the one before began, or -1 for the first. */
    public long noteUse() {
        long before = lastUse;
        long now = System.nanoTime();
        lastUse = now;
        return before == NEVER ? -1 : Math.max(0, now - before);
    }

    /** Notes that the current exchange must be the last, for a client that pools the connection all the same. */
    public void retire() {
        retired = true;
    }

    /** Returns whether no further exchange may begin. */
    public boolean isRetired() {
        return retired;
    }

    /** Returns whether one write has been waiting for that long, because the peer takes no bytes. */
    public boolean isWriteBlockedFor(Duration time) {
        long since = writingSince;
        return since != NEVER && Duration.ofNanos(System.nanoTime() - since).compareTo(time) >= 0;
    }

    /** Ends a blocked write, and discards all later ones. What the server has sent can still be read. */
    void stopSending() {
        sendingStopped = new SocketException("The server ended the exchange before it had read the request's body");
        Threads.closeQuietly(requireNonNull(channel)::shutdownOutput);
    }

    /** Throws if writes are being discarded. */
    void checkSending() throws IOException {
        IOException reason = sendingStopped;
        if (reason != null) {
            // Throw a new exception each time. A client adds the failure of its last flush to that of its write as a
            // suppressed exception, and that fails if the two are the same object.
            throw (IOException) new SocketException(reason.getMessage()).initCause(reason);
        }
    }

    @Override
    public InputStream getInputStream() throws IOException {
        UploadMonitor monitor = plainMonitor;
        return monitor != null ? monitor.input() : new Input(plain().getInputStream());
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        UploadMonitor monitor = plainMonitor;
        return monitor != null ? monitor.output() : new Output(plain().getOutputStream());
    }

    @Override
    public void close() {
        dialer.forget(this);
        setup.cancel();
    }

    @Override
    public boolean isClosed() {
        SocketChannel known = channel;
        return setup.isCancelled() || (known != null && !known.isOpen());
    }

    @Override
    public boolean isConnected() {
        return channel != null;
    }

    @Override
    public boolean isOutputShutdown() {
        return sendingStopped != null || plain().isOutputShutdown();
    }

    @Override
    public void setSoTimeout(int millis) throws SocketException {
        if (established) {
            plain().setSoTimeout(millis);
        }
    }

    @Override
    public int getSoTimeout() throws SocketException {
        return plain().getSoTimeout();
    }

    @Override
    public int getSoLinger() throws SocketException {
        return plain().getSoLinger();
    }

    @Override
    public boolean isInputShutdown() {
        return plain().isInputShutdown();
    }

    @Override
    public void shutdownInput() throws IOException {
        plain().shutdownInput();
    }

    @Override
    public void shutdownOutput() throws IOException {
        plain().shutdownOutput();
    }

    @Override
    public InetAddress getInetAddress() {
        return plain().getInetAddress();
    }

    @Override
    public int getPort() {
        return plain().getPort();
    }

    @Override
    public SocketAddress getRemoteSocketAddress() {
        return plain().getRemoteSocketAddress();
    }

    @Override
    public SocketAddress getLocalSocketAddress() {
        return plain().getLocalSocketAddress();
    }

    @Override
    public String toString() {
        return "socket to " + route.url().origin();
    }

    private Socket plain() {
        return requireNonNull(channel, "The socket is not connected").socket();
    }

    private final class Input extends BulkInput {
        private final InputStream in;

        Input(InputStream in) {
            this.in = in;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            SharedChannel known = shared;
            if (known != null) {
                return known.read(ByteBuffer.wrap(buffer, offset, length));
            } else if (established) {
                return in.read(buffer, offset, length);
            }
            try {
                plain().setSoTimeout(setup.millisLeft());
                return in.read(buffer, offset, length);
            } catch (SocketTimeoutException e) {
                throw setup.timedOut();
            }
        }

        @Override
        public int available() throws IOException {
            return in.available();
        }
    }

    /**
     * Hides a failed write from the TLS layer, which would otherwise close the socket before the server's response has
     * been read.
     */
    private final class Output extends OutputStream {
        private final OutputStream out;

        Output(OutputStream out) {
            this.out = out;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] buffer, int offset, int length) throws IOException {
            if (sendingStopped != null) {
                return;
            }
            writingSince = System.nanoTime();
            try {
                SharedChannel known = shared;
                if (known != null) {
                    known.write(ByteBuffer.wrap(buffer, offset, length));
                } else {
                    out.write(buffer, offset, length);
                }
            } catch (IOException e) {
                if (!monitored || isClosed()) {
                    throw e;
                } else if (sendingStopped == null) {
                    sendingStopped = e;
                }
            } finally {
                writingSince = NEVER;
            }
        }
    }
}
