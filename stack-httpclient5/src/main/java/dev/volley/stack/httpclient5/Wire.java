package dev.volley.stack.httpclient5;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Set;

/** A TCP socket, below any TLS. It has a channel because only a channel can be read without blocking. */
final class Wire implements AbortSwitch.Target {
    private final SocketChannel channel = SocketChannel.open();
    private final Set<Wire> open;

    /** Makes an unconnected socket, which is in the set for as long as it is open. */
    Wire(Set<Wire> open) throws IOException {
        this.open = open;
        open.add(this);
    }

    Socket socket() {
        return channel.socket();
    }

    /** Returns whether the server has neither closed this idle socket nor sent anything, such as a 408 or an alert. */
    boolean isQuiet() {
        try {
            channel.configureBlocking(false);
            int read = channel.read(ByteBuffer.allocate(1));
            channel.configureBlocking(true);
            return read == 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** Closes the socket. Closing the TLS layer instead would wait for a blocked writer. */
    @Override
    public void abort() {
        open.remove(this);
        try {
            channel.close();
        } catch (IOException e) {
            System.getLogger(Wire.class.getName()).log(Level.DEBUG, "A socket did not close cleanly", e);
        }
    }
}
