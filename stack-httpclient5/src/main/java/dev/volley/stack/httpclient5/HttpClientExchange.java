package dev.volley.stack.httpclient5;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import dev.volley.transport.internal.Methods;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Objects;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.jspecify.annotations.Nullable;

/**
 * One request and its response.
 *
 * <p>A pooled connection is checked before use, at the price of a few system calls. A request that may be sent
 * twice checks a connection that was in use a moment ago only for unread bytes, and takes a new one if the server
 * turns out to have closed it.
 */
final class HttpClientExchange implements Exchange {
    private static final long RECENT_NANOS = 100_000_000;

    private final NetworkRequest request;
    private final @Nullable Body body;
    private final Pool pool;
    private final Connector connector;
    private final AbortSwitch abort = new AbortSwitch();
    private volatile boolean sent;
    private boolean uploadCut;
    private @Nullable Outcome outcome;

    private record Outcome(
            Connection connection,
            ClassicHttpRequest request,
            ClassicHttpResponse response,
            @Nullable ResponseStream download) {}

    HttpClientExchange(NetworkRequest request, Pool pool, Connector connector) {
        this.request = request;
        this.body = request.body().orElse(null);
        this.pool = pool;
        this.connector = connector;
    }

    @Override
    public StreamingResponse execute() throws IOException {
        try {
            checkWanted();
            Connection pooled = takePooled();
            if (pooled != null) {
                try {
                    return exchangeOn(pooled);
                } catch (IOException e) {
                    pooled.wire.close();
                    if (!Methods.mayResend(request) || pooled.input.hasBegun()) {
                        throw e;
                    }
                    checkWanted();
                }
            }
            return exchangeOn(connector.connect(request, abort));
        } finally {
            if (outcome == null) {
                abort.abort();
            }
        }
    }

    /**
     * Throws if the exchange is no longer wanted. An interrupted thread closes every channel that it touches, so it
     * must not go on to take connections from the pool.
     */
    private void checkWanted() throws IOException {
        abort.check();
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("The thread is interrupted");
        }
    }

    private @Nullable Connection takePooled() throws IOException {
        for (Connection pooled; (pooled = pool.take(request.url().origin())) != null; ) {
            abort.guard(pooled.wire);
            long now = System.nanoTime();
            long idle = now - pooled.idleSince;
            if (idle < pooled.maxIdleNanos
                    && connector.isCurrent(pooled, now)
                    && !pooled.hasSurplus()
                    && ((Methods.mayResend(request) && idle < RECENT_NANOS) || pooled.wire.isQuiet())) {
                return pooled;
            }
            pooled.wire.close();
        }
        return null;
    }

    private StreamingResponse exchangeOn(Connection connection) throws IOException {
        try {
            return transmit(connection);
        } catch (IOException e) {
            if (!connection.input.hasBegun()) {
                distrustPool();
            }
            throw e;
        }
    }

    /**
     * Closes the origin's idle connections. Whatever killed this connection, such as a firewall, may have killed those
     * too.
     */
    private void distrustPool() {
        if (!abort.isOver()) {
            pool.evict(request.url().origin());
        }
    }

    private StreamingResponse transmit(Connection connection) throws IOException {
        ClassicHttpRequest message = message(connection.proxy);
        ClassicHttpResponse response;
        if (body == null) {
            sent = true;
            connection.send(message);
            response = connection.receive();
        } else {
            response = upload(body, message, connection);
        }
        int status = response.getCode();
        Headers headers = headersOf(response);
        // RFC 9112 §6.3: these end with their head, whatever it says.
        boolean empty = status == 204 || status == 304 || request.method().equals(Method.HEAD);
        ResponseStream download =
                empty ? null : new ResponseStream(connection.receiveBody(response), connection.input, abort);
        outcome = new Outcome(connection, message, response, download);
        return new StreamingResponse(
                status,
                Objects.requireNonNullElse(response.getReasonPhrase(), ""),
                headers,
                download == null ? InputStream.nullInputStream() : download);
    }

    private ClassicHttpResponse upload(Body body, ClassicHttpRequest message, Connection connection)
            throws IOException {
        try (Upload upload = new Upload(body.open(), body.length(), connection.wire)) {
            message.setEntity(upload);
            sent = true;
            try {
                connection.send(message);
            } catch (IOException e) {
                if (upload.sourceFailed()) {
                    throw e;
                }
                return earlyResponse(connection, e);
            }
        }
        return connection.receive();
    }

    /** RFC 9112 §9.5: a server may answer, as with 413, and close before it has read the body. */
    private ClassicHttpResponse earlyResponse(Connection connection, IOException writeFailure) throws IOException {
        uploadCut = true;
        try {
            return connection.receive();
        } catch (IOException e) {
            writeFailure.addSuppressed(e);
            throw writeFailure;
        }
    }

    private ClassicHttpRequest message(@Nullable HttpProxy proxy) {
        Url url = request.url();
        Method method = request.method();
        // This is the only constructor that does not change the request target.
        ClassicHttpRequest message =
                new BasicClassicHttpRequest(method.name(), null, null, proxy == null ? url.target() : url.encoded());
        message.addHeader("Host", url.authority());
        Headers headers = request.headers();
        for (int i = 0; i < headers.size(); i++) {
            message.addHeader(headers.name(i), headers.value(i));
        }
        if (proxy != null && proxy.authorization() != null) {
            message.addHeader("Proxy-Authorization", proxy.authorization());
        }
        if (body != null && body.length() < 0) {
            message.addHeader("Transfer-Encoding", "chunked");
        } else if (body != null) {
            message.addHeader("Content-Length", Long.toString(body.length()));
        } else if (Methods.expectsContent(method)) {
            // RFC 9110 §8.6: a method that expects content states its length even if that is 0.
            message.addHeader("Content-Length", "0");
        }
        return message;
    }

    static Headers headersOf(ClassicHttpResponse response) {
        Header[] lines = response.getHeaders();
        String[] pairs = new String[2 * lines.length];
        for (int i = 0; i < lines.length; i++) {
            pairs[2 * i] = lines[i].getName();
            pairs[2 * i + 1] = lines[i].getValue();
        }
        return Headers.of(pairs);
    }

    @Override
    public void abort() {
        abort.abort();
    }

    @Override
    public void timeOut() {
        distrustPool();
        abort.abort();
    }

    @Override
    public boolean mayHaveSent() {
        return sent;
    }

    @Override
    public void close() {
        Outcome ended = outcome;
        outcome = null;
        if (ended != null && ended.download != null && ended.download.hasFailed()) {
            distrustPool();
        }
        if (ended != null && !uploadCut && (ended.download == null || ended.download.isComplete())) {
            long keepAlive = ended.connection.keepAliveNanos(ended.request, ended.response);
            if (keepAlive > 0 && abort.release(ended.connection.wire)) {
                pool.put(ended.connection, keepAlive);
                return;
            }
        }
        abort.abort();
    }
}
