package dev.volley.stack.okhttp;

import static java.util.Objects.requireNonNull;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import dev.volley.transport.internal.ChannelSocket;
import dev.volley.transport.internal.Generations;
import dev.volley.transport.internal.Methods;
import dev.volley.transport.internal.Route;
import dev.volley.transport.internal.TlsSocket;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.Socket;
import java.util.concurrent.CancellationException;
import okhttp3.Call;
import okhttp3.Connection;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * One request and its response, which may take several calls. A call is followed by another if it sent nothing, if an
 * HTTP/2 server did not process it, or if it met a dead pooled connection and the request may be sent twice.
 */
final class OkHttpExchange implements Exchange {
    /** With any Accept-Encoding on the blank call, OkHttp decodes nothing. */
    private static final okhttp3.Headers BLANK = okhttp3.Headers.of("Accept-Encoding", "identity");

    private static final long RECENT_NANOS = 100_000_000;

    /**
     * After this many refused streams, a request gets a connection of its own, where no other request can take its
     * stream.
     */
    private static final int REFUSALS_ON_SHARED_CONNECTIONS = 2;

    private static final int MAX_REFUSALS = 8;

    private final NetworkRequest request;
    private final ConnectionOptions options;
    private final Generations<Clients> pools;
    private final Upload upload;
    private volatile Generations<Clients>.@Nullable Lease lease;
    private volatile @Nullable Call call;
    private volatile @Nullable ChannelSocket socket;
    private volatile boolean aborted;
    private volatile boolean sent;
    private @Nullable Route route;
    private @Nullable ResponseStream download;
    private int status;
    private int refusals;
    private boolean callAgain;

    OkHttpExchange(NetworkRequest request, ConnectionOptions options, Generations<Clients> pools) {
        this.request = request;
        this.options = options;
        this.pools = pools;
        this.upload = new Upload(request.body().orElse(null));
    }

    @Override
    public StreamingResponse execute() throws IOException {
        Conversions.refuseBodyOfGet(request);
        Route way = Route.of(options, request);
        route = way;
        Request blank = new Request.Builder()
                .url(Conversions.urlOf(request.url()))
                .headers(BLANK)
                .tag(OkHttpExchange.class, this)
                .build();
        try (upload) {
            while (true) {
                Call next = nextClient(way).newCall(blank);
                call = next;
                checkWanted();
                callAgain = false;
                socket = null;
                try {
                    download = new ResponseStream(next, ChannelSockets.execute(next, way));
                    return download.toResponse(request.method(), status);
                } catch (IOException e) {
                    if (!callAgain) {
                        checkWanted();
                        throw socket == null ? Failures.ofConnecting(e) : upload.caused(e) ? e : Failures.reported(e);
                    }
                } catch (CancellationException e) {
                    checkWanted();
                    throw e;
                }
            }
        }
    }

    private OkHttpClient nextClient(Route way) throws IOException {
        releaseLease();
        Generations<Clients>.Lease next = pools.lease(request.url().origin());
        lease = next;
        return refusals < REFUSALS_ON_SHARED_CONNECTIONS
                ? next.pool().forRoute(way)
                : next.pool().unshared(way);
    }

    /** An interrupted thread closes each channel that it touches, though other streams may share it. */
    private void checkWanted() throws IOException {
        if (aborted) {
            throw new IOException("The exchange was aborted or closed");
        } else if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("The thread is interrupted");
        }
    }

    /** Runs as the network interceptor of the current call, on its thread, once a connection stands. */
    Response transmit(Interceptor.Chain chain) throws IOException {
        Connection connection = requireNonNull(chain.connection());
        Socket outer = connection.socket();
        ChannelSocket wire = outer instanceof TlsSocket tls ? tls.below() : (ChannelSocket) outer;
        socket = wire;
        long sinceUse = wire.noteUse();
        boolean reused = sinceUse >= 0;
        // The check takes five system calls. A request that may still be sent again can skip it on a busy connection.
        boolean trusted = sinceUse < RECENT_NANOS && !sent && Methods.mayResend(request);
        if (connection.protocol() == Protocol.HTTP_2) {
            upload.keepBeginning();
        } else if (wire.isRetired() || (reused && !trusted && !wire.isQuiet())) {
            callAgain = true;
            throw new IOException("This pooled connection can carry no more requests");
        }
        boolean hasContent = request.body().isPresent() || Methods.expectsContent(request.method());
        Request whole = chain.request()
                .newBuilder()
                .method(request.method().name(), hasContent ? upload : null)
                .headers(Conversions.of(request, requireNonNull(route).forwardingProxy()))
                .build();
        boolean sentBefore = sent;
        sent = true;
        try {
            Response answer = chain.proceed(whole);
            status = answer.code();
            if (connection.protocol() != Protocol.HTTP_2 && Conversions.endsConnection(answer)) {
                wire.retire();
            }
            // OkHttp fails on a 407 and repeats a request after a 503, and has no option to turn that off. So those
            // statuses are hidden from it.
            return status == 407 || status == 503
                    ? answer.newBuilder().code(200).build()
                    : answer;
        } catch (IOException e) {
            if (Failures.isUnprocessed(e)) {
                sent = sentBefore;
                callAgain = ++refusals < MAX_REFUSALS && upload.canWriteAgain();
            } else if (!aborted && !upload.caused(e) && Failures.isLostConnection(e)) {
                distrust();
                callAgain = reused && !sentBefore && Methods.mayResend(request);
            }
            throw e;
        } catch (IllegalStateException e) {
            // OkHttp 4 throws an unchecked exception at a second interim response.
            throw new IOException("OkHttp cannot read this response", e);
        }
    }

    @Override
    public void abort() {
        aborted = true;
        Call current = call;
        if (current != null) {
            current.cancel();
        }
    }

    @Override
    public void timeOut() {
        distrust();
        abort();
        ChannelSocket wire = socket;
        // Resetting an HTTP/2 stream does not free a thread that is blocked in writing to the shared socket.
        if (wire != null && wire.isWriteBlockedFor(request.timeout().dividedBy(2))) {
            wire.close();
        }
    }

    private void distrust() {
        Generations<Clients>.Lease held = lease;
        if (held != null) {
            held.distrust();
        }
    }

    private void releaseLease() {
        Generations<Clients>.Lease held = lease;
        if (held != null) {
            held.release();
        }
    }

    @Override
    public boolean mayHaveSent() {
        return sent;
    }

    @Override
    public void close() {
        call = null;
        socket = null;
        if (download != null) {
            if (download.hasLostConnection()) {
                distrust();
            }
            download.release();
        }
        releaseLease();
    }
}
