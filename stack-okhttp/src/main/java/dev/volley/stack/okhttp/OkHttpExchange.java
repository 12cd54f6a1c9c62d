package dev.volley.stack.okhttp;

import static java.util.Objects.requireNonNull;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.InvalidRequestError;
import dev.volley.Method;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import okhttp3.Call;
import okhttp3.Connection;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * One request and its response, which may take several calls: a call that meets a dead pooled connection is
 * followed by another, if it sent nothing or the request may be sent twice.
 */
final class OkHttpExchange implements Exchange {
    /** With any Accept-Encoding on the blank call, OkHttp decodes nothing. */
    private static final okhttp3.Headers BLANK = okhttp3.Headers.of("Accept-Encoding", "identity");

    private static final long RECENT_NANOS = 100_000_000;

    private final NetworkRequest request;
    private final @Nullable Body body;
    private final Clients clients;
    private final Connections connections;
    private final CompletableFuture<Boolean> aborted = new CompletableFuture<>();
    private volatile @Nullable Call call;
    private volatile boolean sent;
    private @Nullable HttpProxy proxy;
    private @Nullable Upload upload;
    private @Nullable Response response;
    private int status;
    private boolean callAgain;
    private boolean complete;

    OkHttpExchange(NetworkRequest request, Clients clients, Connections connections) {
        this.request = request;
        this.body = request.body().orElse(null);
        this.clients = clients;
        this.connections = connections;
    }

    @Override
    public StreamingResponse execute() throws IOException {
        if (body != null
                && (request.method().equals(Method.GET) || request.method().equals(Method.HEAD))) {
            throw new InvalidRequestError(
                    "stack-okhttp cannot send a " + request.method() + " with a body; use another stack", null);
        }
        Optional<HttpProxy> via = clients.proxyFor(request.url());
        proxy = via.orElse(null);
        OkHttpClient client = clients.forUrl(request.url(), via);
        HttpUrl url = HttpUrl.parse(request.url().encoded());
        if (url == null) {
            throw new UnknownHostException(request.url().host());
        }
        Request blank = new Request.Builder()
                .url(url)
                .headers(BLANK)
                .tag(OkHttpExchange.class, this)
                .build();
        while (true) {
            Call next = client.newCall(blank);
            call = next;
            checkWanted();
            connections.checkOpen();
            callAgain = false;
            try {
                response = AbortableDns.execute(next, aborted);
                return result(response);
            } catch (IOException e) {
                if (!callAgain) {
                    checkWanted();
                    throw upload != null && upload.caused(e) ? e : Failures.reported(e);
                }
            } catch (CancellationException e) {
                checkWanted();
                connections.checkOpen();
                throw e;
            }
        }
    }

    /** An interrupted thread closes each channel that it touches, though other streams may share it. */
    private void checkWanted() throws IOException {
        if (aborted.isDone()) {
            throw new IOException("The exchange was aborted or closed");
        } else if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("The thread is interrupted");
        }
    }

    /** Runs as the network interceptor of the current call, on its thread, once a connection stands. */
    Response transmit(Interceptor.Chain chain) throws IOException {
        Connection connection = requireNonNull(chain.connection());
        long sinceUse = connections.reuse(connection);
        boolean reused = sinceUse >= 0;
        // The check takes five system calls. A request that may still be sent again can skip it on a busy connection.
        boolean trusted = sinceUse < RECENT_NANOS && !sent && mayResend();
        if (reused && !trusted && connection.protocol() != Protocol.HTTP_2 && Connections.isStale(connection)) {
            callAgain = true;
            throw new IOException("The server has closed this pooled connection");
        }
        boolean sentBefore = sent;
        try (InputStream source = body == null ? null : body.open()) {
            upload = source == null || body == null ? null : new Upload(source, body.length());
            RequestBody content = upload == null && Heads.expectsContent(request.method()) ? RequestBody.EMPTY : upload;
            Request whole = chain.request()
                    .newBuilder()
                    .method(request.method().name(), content)
                    .headers(Heads.of(request, proxy))
                    .build();
            sent = true;
            Response answer = chain.proceed(whole);
            status = answer.code();
            // No switch keeps OkHttp from failing on a 407 or repeating a request after a 503.
            return status == 407 || status == 503
                    ? answer.newBuilder().code(200).build()
                    : answer;
        } catch (IOException e) {
            if (Failures.isShutdown(e)) {
                sent = sentBefore;
                callAgain = reused && (body == null || body.canOpen());
            } else {
                callAgain = reused && !sentBefore && mayResend() && !(e instanceof ProtocolException);
            }
            throw e;
        }
    }

    private boolean mayResend() {
        return body == null && request.method().isIdempotent();
    }

    private StreamingResponse result(Response answer) throws IOException {
        if (status < 200) {
            throw new ProtocolException("Not a final status");
        }
        Headers headers = Heads.from(answer);
        String reason = Heads.latin1(answer.message());
        // RFC 9112 §6.3: these end with their head, but OkHttp would wait for the body that a 304 describes.
        if (status == 204 || status == 304 || request.method().equals(Method.HEAD)) {
            return new StreamingResponse(status, reason, headers, InputStream.nullInputStream());
        }
        Heads.checkFraming(headers);
        return new StreamingResponse(
                status, reason, headers, new Download(answer.body().byteStream()));
    }

    @Override
    public void abort() {
        aborted.complete(true);
        Call current = call;
        if (current != null) {
            current.cancel();
        }
    }

    @Override
    public boolean mayHaveSent() {
        return sent;
    }

    @Override
    public void close() {
        // Closing an unread body would drain it. Once a body is read, the call has no connection left to cancel.
        if (!complete) {
            abort();
        }
        call = null;
        if (response != null) {
            response.close();
        }
    }

    private final class Download extends InputStream {
        private final InputStream content;

        Download(InputStream content) {
            this.content = content;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) == 1 ? Byte.toUnsignedInt(one[0]) : -1;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            try {
                int count = length == 0 ? 0 : content.read(buffer, offset, length);
                // Afterwards, since a socket that is closed under a blocked read can look like the end of the body.
                checkWanted();
                complete |= count < 0;
                return count;
            } catch (IOException e) {
                throw Failures.reported(e);
            }
        }
    }
}
