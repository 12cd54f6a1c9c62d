package dev.volley.stack.hurl;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import dev.volley.transport.internal.Framing;
import dev.volley.transport.internal.Generations;
import dev.volley.transport.internal.Threads;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.net.ConnectException;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.NoRouteToHostException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One exchange on HttpURLConnection.
 *
 * <p>That class has no one way to abort. Until the head has arrived {@code disconnect()} closes the socket, but
 * is lost if it comes between two steps, since the next one connects anew. In the body it waits for the blocked
 * read, and there {@link #sever} closes the socket. So {@link #abort} leaves the work to a short-lived thread,
 * which repeats what suits the current {@link Step} until the exchange has let go.
 */
final class HurlExchange implements Exchange {
    private static final long LARGEST_BUFFERED_BODY = 32 * 1024;
    private static final long ABORT_INTERVAL = TimeUnit.MILLISECONDS.toNanos(10);

    private enum Step {
        NEW,
        HEAD,
        BETWEEN_READS,
        READING,
        OVER
    }

    private final HurlStack stack;
    private final NetworkRequest request;
    private final @Nullable HttpProxy proxy;

    // Guarded by this, except that the executing thread may read what only it writes.
    private Step step = Step.NEW;
    private boolean aborted;
    private @Nullable HttpURLConnection connection;
    private @Nullable ResponseBody body;
    private @Nullable Exchange successor;

    private volatile Generations<PoolKey>.@Nullable Lease lease;
    private boolean connected;

    HurlExchange(HurlStack stack, NetworkRequest request, @Nullable HttpProxy proxy) {
        this.stack = stack;
        this.request = request;
        this.proxy = proxy;
    }

    /** Unless it streams, HttpURLConnection holds the body in memory and may send the request a second time. */
    static boolean mayBuffer(NetworkRequest request) {
        long length = request.body().map(Body::length).orElse(0L);
        // HttpURLConnection labels a buffered body as a form if it has no Content-Type.
        boolean typed = request.body().isEmpty() || request.headers().contains("Content-Type");
        return typed && request.method().isIdempotent() && length >= 0 && length <= LARGEST_BUFFERED_BODY;
    }

    @Override
    public StreamingResponse execute() throws IOException {
        Generations<PoolKey>.Lease leased = stack.lease(request.url());
        lease = leased;
        Duration connectTimeout = stack.connectTimeout(request)
                .filter(limit -> limit.compareTo(request.timeout()) < 0)
                .orElse(request.timeout());
        HttpURLConnection opened = Connections.prepare(request, proxy, leased.pool(), connectTimeout);
        synchronized (this) {
            checkAborted();
            connection = opened;
            step = Step.HEAD;
        }
        StreamingResponse response;
        try {
            Connections.connect(opened);
            synchronized (this) {
                checkAborted();
            }
            connected = true;
            if (opened.getDoOutput()) {
                upload(opened);
            }
            response = receive(opened);
        } catch (IOException | RuntimeException e) {
            distrustUnlessAborted();
            close();
            if (!connected
                    && (e instanceof ConnectException
                            || e instanceof NoRouteToHostException
                            || e instanceof SocketTimeoutException)
                    && hasOtherAddresses()) {
                stack.secondClient().doubtFirstAddress(request.url(), proxy);
                return sendOnSecondClient();
            }
            // disconnect() clears fields under the executing thread, which then fails in any way.
            throw e instanceof IOException fault ? fault : new IOException("The connection was lost", e);
        }
        if (response == null) {
            return handOver("HttpURLConnection cannot parse its challenge");
        } else if (response.statusCode() < 200) {
            // JDK 17 takes 102 and 103 for the final response.
            return handOver("HttpURLConnection cannot read past an interim response");
        }
        return endsUnannounced(opened, response) ? confirm(response) : response;
    }

    /** RFC 9112 §9.6: an HTTP/1.1 server that ends a body by closing is expected to say so. */
    private boolean endsUnannounced(HttpURLConnection opened, StreamingResponse response) {
        return body != null
                && body.left < 0
                && !Connections.isChunked(response.headers())
                && !"close"
                        .equalsIgnoreCase(response.headers().first("Connection").orElse(null))
                && String.valueOf(opened.getHeaderField(0)).startsWith("HTTP/1.1");
    }

    /**
     * Checks that the headers were complete, since HttpURLConnection accepts truncated ones. Receiving a byte of the
     * body proves that they were.
     */
    private StreamingResponse confirm(StreamingResponse response) throws IOException {
        int first = response.body().read();
        if (first < 0) {
            return handOver("the connection ended in or right after its head");
        }
        InputStream whole =
                new SequenceInputStream(new ByteArrayInputStream(new byte[] {(byte) first}), response.body());
        return new StreamingResponse(response.statusCode(), response.reason(), response.headers(), whole);
    }

    private void upload(HttpURLConnection opened) throws IOException {
        // Closed only when it is whole: closing writes the last chunk.
        OutputStream out = opened.getOutputStream();
        Body content = request.body().orElse(null);
        if (content != null) {
            try (InputStream in = content.open()) {
                in.transferTo(out);
            }
        }
        out.close();
    }

    /** Returns null for a 401 or 407 whose challenge has no scheme, since HttpURLConnection then shows nothing. */
    private @Nullable StreamingResponse receive(HttpURLConnection opened) throws IOException {
        InputStream stream;
        int status;
        try {
            stream = opened.getInputStream();
            status = opened.getResponseCode();
        } catch (HttpRetryException challenge) {
            // After a streamed upload it closes the connection at a 401 or 407, and only the head is left.
            Headers head = Connections.headers(opened).without("Content-Length").without("Transfer-Encoding");
            close();
            return new StreamingResponse(challenge.responseCode(), head, InputStream.nullInputStream());
        } catch (IllegalArgumentException unparsedChallenge) {
            return null;
        } catch (StackOverflowError e) {
            // HttpURLConnection skips each interim response with a recursive call.
            throw new ProtocolException("it has too many interim responses");
        } catch (IOException e) {
            // getResponseCode() would hide a real fault that comes after the status line.
            if (!(e instanceof FileNotFoundException)
                    && !String.valueOf(e.getMessage()).startsWith("Server returned")) {
                throw e;
            }
            status = opened.getResponseCode();
            stream = Objects.requireNonNullElseGet(opened.getErrorStream(), InputStream::nullInputStream);
        }
        Headers headers = Connections.headers(opened);
        if (Framing.isAmbiguous(status, headers::all)) {
            Objects.requireNonNull(lease).distrust();
        }
        boolean bodiless = status == 204 || status == 304 || request.method().equals(Method.HEAD);
        boolean chunked = Connections.isChunked(headers);
        ResponseBody received = new ResponseBody(stream, bodiless ? 0 : chunked ? -1 : Connections.length(headers));
        synchronized (this) {
            checkAborted();
            body = received;
            step = received.left == 0 && status >= 200 ? Step.OVER : Step.BETWEEN_READS;
        }
        if (status < 100) {
            throw new ProtocolException("it has no valid status line");
        }
        return new StreamingResponse(status, Connections.reason(opened), headers, received);
    }

    /** Asks again through java.net.http, if the request may be repeated. */
    private StreamingResponse handOver(String reason) throws IOException {
        close();
        if (!request.method().isIdempotent()
                || !request.body().map(Body::canOpen).orElse(true)
                || !HurlStack.suitsSecondClient(request)) {
            throw new ProtocolException(reason);
        }
        return sendOnSecondClient();
    }

    private StreamingResponse sendOnSecondClient() throws IOException {
        Exchange second = stack.secondClient().newExchange(request);
        synchronized (this) {
            checkAborted();
            successor = second;
        }
        return second.execute();
    }

    private boolean hasOtherAddresses() throws UnknownHostException {
        return HurlStack.suitsSecondClient(request)
                && InetAddress.getAllByName(proxy == null ? request.url().host() : proxy.host()).length > 1;
    }

    private void distrustUnlessAborted() {
        Generations<PoolKey>.Lease held;
        synchronized (this) {
            held = connected && !aborted ? lease : null;
        }
        if (held != null) {
            held.distrust();
        }
    }

    private void checkAborted() throws IOException {
        if (aborted) {
            throw new SocketException("The exchange was aborted");
        }
    }

    @Override
    public boolean mayHaveSent() {
        return connected || (successor != null && successor.mayHaveSent());
    }

    @Override
    public void timeOut() {
        Exchange second;
        synchronized (this) {
            second = successor;
        }
        Generations<PoolKey>.Lease held = lease;
        if (second != null) {
            second.timeOut();
        } else if (held != null) {
            held.distrust();
        }
        abort();
    }

    @Override
    public synchronized void abort() {
        if (aborted) {
            return;
        }
        aborted = true;
        if (successor != null) {
            successor.abort();
        } else if (step != Step.NEW && step != Step.OVER) {
            Threads.daemon("volley-hurl-abort", this::keepAborting).start();
        }
    }

    private void keepAborting() {
        for (boolean first = true; abortStep(first); first = false) {
            LockSupport.parkNanos(ABORT_INTERVAL);
        }
    }

    private synchronized boolean abortStep(boolean first) {
        if (step == Step.HEAD) {
            disconnect();
        } else if (step != Step.READING) {
            release();
        } else if (!first) {
            // A read that was about to end has now done so. It may have put the connection back in the pool.
            sever();
        }
        return step != Step.OVER;
    }

    @Override
    public void close() {
        Exchange second;
        synchronized (this) {
            release();
            second = successor;
        }
        Generations<PoolKey>.Lease held = lease;
        if (held != null) {
            held.release();
        }
        if (second != null) {
            second.close();
        }
    }

    private void release() {
        if (step == Step.HEAD) {
            disconnect();
        } else if (step != Step.OVER && body != null) {
            // Closing a stream that has a length would drain it in the background. One in chunks may have
            // returned its connection to the pool already, and only the stream itself knows.
            if (body.left > 0 || step == Step.READING) {
                sever();
            } else {
                Threads.closeQuietly(body.source);
            }
        }
        step = Step.OVER;
    }

    @SuppressWarnings("EmptyCatch")
    private void disconnect() {
        try {
            Objects.requireNonNull(connection).disconnect();
        } catch (RuntimeException raced) {
            // It is not thread-safe, and the executing thread has just dropped the connection itself.
        }
    }

    /**
     * Closes the socket without waiting for a blocked read. It asks for the output stream after the input stream, which
     * HttpURLConnection treats as a protocol error and answers by closing the socket.
     */
    @SuppressWarnings("EmptyCatch")
    private void sever() {
        try {
            Objects.requireNonNull(connection).getOutputStream();
        } catch (IOException | RuntimeException expected) {
            // The socket is closed.
        }
    }

    /**
     * Checks the body against its Content-Length, which JDK 17 does not do, and tells the aborting thread when a read
     * is blocked.
     */
    private final class ResponseBody extends InputStream {
        private final InputStream source;
        private long left;

        ResponseBody(InputStream source, long length) {
            this.source = source;
            this.left = length;
        }

        @Override
        public int read() throws IOException {
            if (left == 0) {
                return -1;
            }
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] buffer, int offset, int most) throws IOException {
            Objects.checkFromIndexSize(offset, most, buffer.length);
            if (most == 0 || left == 0) {
                return most == 0 ? 0 : -1;
            }
            synchronized (HurlExchange.this) {
                checkAborted();
                if (step == Step.OVER) {
                    throw new IOException("The exchange is over");
                }
                step = Step.READING;
            }
            try {
                int count = source.read(buffer, offset, left < 0 ? most : (int) Math.min(most, left));
                afterRead(count);
                return count;
            } catch (IOException | RuntimeException e) {
                distrustUnlessAborted();
                HurlExchange.this.close();
                throw e instanceof IOException fault ? fault : new IOException("The body cannot be read", e);
            }
        }

        private void afterRead(int count) throws IOException {
            synchronized (HurlExchange.this) {
                if (count < 0 && left > 0) {
                    step = Step.BETWEEN_READS;
                    throw new EOFException("The connection ended " + left + " bytes before the end of the body");
                } else if (count < 0 || count == left) {
                    step = Step.OVER;
                    Threads.closeQuietly(source);
                    checkAborted();
                    left = 0;
                } else if (step == Step.READING) {
                    step = Step.BETWEEN_READS;
                    left -= left > 0 ? count : 0;
                }
            }
        }
    }
}
