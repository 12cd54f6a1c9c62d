package dev.volley.testkit;

import dev.volley.Url;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** A loopback port to which connecting hangs, because its backlog is full and nothing accepts. */
final class FullBacklog implements AutoCloseable {
    private static final int MAX_FILLERS = 16;

    private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final List<Socket> fillers = new ArrayList<>();

    /** Skips the test on a system that refuses such connections instead. */
    FullBacklog() throws IOException {
        if (!fill()) {
            close();
            Assumptions.abort("On this system a full backlog does not make a connection attempt wait");
        }
    }

    private boolean fill() {
        try {
            while (fillers.size() < MAX_FILLERS) {
                Socket filler = new Socket();
                fillers.add(filler);
                filler.connect(listener.getLocalSocketAddress(), 100);
            }
            return false;
        } catch (IOException e) {
            return e instanceof SocketTimeoutException;
        }
    }

    Url url() {
        return Url.parse("http://" + listener.getInetAddress().getHostAddress() + ":" + listener.getLocalPort());
    }

    @Override
    public void close() throws IOException {
        for (Socket filler : fillers) {
            filler.close();
        }
        listener.close();
    }
}
