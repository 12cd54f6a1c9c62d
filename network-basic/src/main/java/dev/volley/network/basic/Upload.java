package dev.volley.network.basic;

import dev.volley.Body;
import dev.volley.spi.DaemonThreads;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a request's body for the stack, which may read it on any thread. It reports progress, and checks that the body
 * has its declared length. It also remembers a failure of the body's source, because each client would wrap that in an
 * exception of its own.
 */
final class Upload {
    /** Keeps progress visible to the watchdog when a stack reads with a large buffer. */
    private static final int LARGEST_READ = 64 * 1024;

    /** A fault of the body's source, not of the network. */
    static final class Broken extends IOException {
        private static final long serialVersionUID = 1;

        Broken(String reason, @Nullable Throwable cause) {
            super(reason, cause);
        }
    }

    private final Body body;
    private final Watchdog.Watch watch;
    private volatile @Nullable Broken fault;
    private volatile @Nullable Checked reading;
    private volatile boolean aborted;
    private boolean opened;
    private boolean finished;

    Upload(Body body, Watchdog.Watch watch) {
        this.body = body;
        this.watch = watch;
    }

    /** Returns the body to give to the stack. */
    Body checkedBody() throws IOException {
        String type = body.contentType().orElse("application/octet-stream");
        if (body.length() == 0) {
            // With a length of zero, the headers complete the request. So check for surplus bytes before sending them.
            try (Checked empty = open()) {
                empty.expectEnd();
            }
            return Body.stream(InputStream::nullInputStream, 0, type);
        }
        if (!body.canOpen()) {
            throw broken("the request body is a stream that has been read already", null);
        }
        Body checked = Body.stream(this::open, body.length(), type);
        return body.isRepeatable() ? checked : checked.once();
    }

    /** Forbids opening the body from now on, and returns whether it has been opened. */
    synchronized boolean finish() {
        finished = true;
        return opened;
    }

    /**
     * Ends a read that is waiting for the body's source, which closing the socket does not. It closes the source on
     * another thread, because that runs the application's code and may block.
     */
    void abort() {
        aborted = true;
        Checked blocked = reading;
        if (blocked != null) {
            DaemonThreads.named("volley-upload-abort").newThread(blocked::close).start();
        }
    }

    @Nullable
    Broken fault() {
        return fault;
    }

    void checkIntact() throws Broken {
        Broken known = fault;
        if (known != null) {
            throw known;
        }
    }

    private Checked open() throws IOException {
        synchronized (this) {
            if (finished) {
                throw new IOException("The exchange is over");
            }
            opened = true;
            watch.resume();
        }
        try {
            return new Checked(body.open());
        } catch (IOException | RuntimeException e) {
            throw broken("the request body cannot be opened", e);
        }
    }

    /** A late read by a stack's own thread must not start the clock while the caller pauses. */
    private synchronized void progress() {
        if (!finished) {
            watch.resume();
        }
    }

    private synchronized Broken broken(String reason, @Nullable Throwable cause) {
        Broken broken = new Broken(reason, cause);
        if (fault == null && !finished) {
            fault = broken;
        }
        return broken;
    }

    private final class Checked extends BulkInputStream {
        private final InputStream source;
        private long count;
        private final AtomicBoolean closed = new AtomicBoolean();

        Checked(InputStream source) {
            this.source = Objects.requireNonNull(source, "the source returned no stream");
        }

        @Override
        int readSome(byte[] buffer, int offset, int most) throws IOException {
            checkIntact();
            long length = body.length();
            if (count == length) {
                return -1;
            }
            progress();
            int read = pull(
                    buffer, offset, (int) Math.min(Math.min(most, LARGEST_READ), length < 0 ? most : length - count));
            if (read < 0 && length >= 0) {
                throw broken("the request body ended after " + count + " of its " + length + " declared bytes", null);
            }
            count += Math.max(read, 0);
            if (count == length) {
                // Check for surplus bytes before the last ones are sent, so that the server never takes a cut body for
                // whole.
                expectEnd();
            }
            progress();
            return read;
        }

        void expectEnd() throws IOException {
            if (pull(new byte[1], 0, 1) >= 0) {
                throw broken("the request body is longer than its " + body.length() + " declared bytes", null);
            }
        }

        private int pull(byte[] buffer, int offset, int most) throws IOException {
            reading = this;
            try {
                int read = aborted ? -1 : source.read(buffer, offset, most);
                if (aborted) {
                    // A source that was closed under its reader may report an end, which is not the body's.
                    throw new IOException("The exchange was aborted");
                }
                return read;
            } catch (IOException | RuntimeException e) {
                // A stack that gives up closes the stream during a read. The resulting failure is not the source's.
                throw closed.get() || aborted
                        ? new IOException("The request body is closed")
                        : broken("the request body cannot be read", e);
            } finally {
                reading = null;
            }
        }

        @Override
        public void close() {
            if (closed.getAndSet(true)) {
                return;
            }
            try {
                source.close();
            } catch (IOException | RuntimeException e) {
                // Ignore the failure. The body may have been sent already, and the server's response must not be lost.
                System.getLogger(BasicNetwork.class.getName())
                        .log(
                                System.Logger.Level.DEBUG,
                                "Closing a request body threw {0}",
                                e.getClass().getName());
            }
        }
    }
}
