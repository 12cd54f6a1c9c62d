package dev.volley.adapter.spring;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.volley.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;

/**
 * A response body that drains a short remainder when it is closed. A JSON converter stops at the last bracket, but a
 * response is cached, and its connection reused, only if the body is read to its end. If the remainder is long or slow,
 * the exchange is aborted instead.
 */
final class ResponseBody extends InputStream {
    private static final int MAX_DRAIN_BYTES = 64 << 10;
    private static final int MAX_DRAIN_MILLIS = 100;

    private final InputStream in;
    private final String statedLength;
    private volatile long position;
    private volatile boolean reading;
    private volatile boolean ended;
    private volatile boolean closed;

    ResponseBody(Response<InputStream> response) {
        in = requireNonNull(response.result());
        statedLength = response.headers().first("content-length").orElse("");
        ended = response.source() != Response.Source.NETWORK;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread reads at a time.
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (closed) {
            // Closing may have drained the rest, which must not look like the end of the body.
            throw new IOException("The response is closed");
        }
        reading = true;
        try {
            int count = in.read(buffer, offset, length);
            if (count < 0) {
                ended = true;
            } else {
                position += count;
            }
            return count;
        } finally {
            reading = false;
        }
    }

    @Override
    public int available() throws IOException {
        return closed ? 0 : in.available();
    }

    @Override
    public void close() {
        closed = true;
        try (in) {
            // A close from another thread is meant to end the read that is waiting.
            if (!ended && !reading) {
                ended = true;
                drain();
            }
        } catch (IOException ignored) {
            // The caller has no use for the rest, and the queue has closed the connection.
        }
    }

    private void drain() throws IOException {
        if (statedLength.equals(Long.toString(position))) {
            in.read();
            return;
        }
        CompletableFuture<Boolean> late = new CompletableFuture<>();
        var unused = late.completeOnTimeout(true, MAX_DRAIN_MILLIS, MILLISECONDS)
                .thenAccept(timedOut -> {
                    if (timedOut) {
                        close();
                    }
                });
        try {
            byte[] rest = new byte[2048];
            int drained = 0;
            for (int count = 0; count >= 0 && drained < MAX_DRAIN_BYTES; count = in.read(rest)) {
                drained += count;
            }
        } finally {
            late.complete(false);
        }
    }
}
