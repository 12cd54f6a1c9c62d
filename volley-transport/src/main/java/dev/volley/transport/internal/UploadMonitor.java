package dev.volley.transport.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Listens for a refusal while a large request is being written (RFC 9112 §9.5).
 *
 * <p>A blocking HTTP/1.1 client reads only after it has written everything, so it would never see the 413 of a server
 * that has stopped reading. So once a request is too large to be sure of fitting the socket buffers, a thread starts to
 * read the response as far as its status. If that status is not 2xx, the client's write is made to fail. The client
 * then reads the response as usual, starting with the bytes that the thread took.
 */
final class UploadMonitor {
    private static final int UNWATCHED_BYTES = 64 * 1024;
    private static final int MAX_READ_AHEAD = 16 * 1024;
    private static final Pattern FINAL_STATUS = Pattern.compile("(?:^|\\n\\r?\\n)HTTP/1\\.\\d +([2-9])\\d\\d");

    private final ChannelSocket socket;
    private final InputStream in;
    private final OutputStream out;
    private long written;
    private @Nullable ReadAhead ahead;

    UploadMonitor(ChannelSocket socket, InputStream in, OutputStream out) {
        this.socket = socket;
        this.in = in;
        this.out = out;
    }

    InputStream input() {
        return new BulkInput() {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                written = 0;
                if (ahead != null) {
                    int read = ahead.await().read(buffer, offset, length);
                    if (ahead.await().available() == 0) {
                        ahead = null;
                    }
                    if (read >= 0) {
                        return read;
                    }
                }
                return in.read(buffer, offset, length);
            }

            @Override
            public int available() throws IOException {
                return ahead == null ? in.available() : ahead.available();
            }

            @Override
            public void close() {
                socket.close();
            }
        };
    }

    OutputStream output() {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] buffer, int offset, int length) throws IOException {
                written += length;
                if (written > UNWATCHED_BYTES && ahead == null) {
                    ahead = new ReadAhead();
                }
                out.write(buffer, offset, length);
                socket.checkSending();
            }

            @Override
            public void flush() throws IOException {
                out.flush();
            }

            @Override
            public void close() {
                socket.close();
            }
        };
    }

    private final class ReadAhead {
        private final Thread thread = Threads.daemon("volley-upload-monitor", this::listen);
        private volatile ByteArrayInputStream taken = new ByteArrayInputStream(new byte[0]);
        private volatile @Nullable IOException failure;
        private volatile boolean uploadOver;

        ReadAhead() {
            thread.start();
        }

        private void listen() {
            byte[] bytes = new byte[MAX_READ_AHEAD];
            int count = 0;
            boolean refused = false;
            try {
                while (count < bytes.length && !refused) {
                    int read = in.read(bytes, count, bytes.length - count);
                    refused = read < 0;
                    count += Math.max(read, 0);
                    Matcher status = FINAL_STATUS.matcher(new String(bytes, 0, count, ISO_8859_1));
                    if (status.find()) {
                        // A server that reports success early may still want the rest of the body.
                        refused = !status.group(1).equals("2");
                        break;
                    }
                }
            } catch (IOException e) {
                failure = e;
                refused = true;
            }
            taken = new ByteArrayInputStream(bytes, 0, count);
            if (refused && !uploadOver) {
                socket.stopSending();
            }
        }

        int available() {
            return taken.available();
        }

        /** Waits for the thread, which ends when the status has come or the socket is closed. */
        ByteArrayInputStream await() throws IOException {
            uploadOver = true;
            try {
                thread.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("The thread is interrupted");
            }
            IOException known = failure;
            if (known != null) {
                throw known;
            }
            return taken;
        }
    }
}
