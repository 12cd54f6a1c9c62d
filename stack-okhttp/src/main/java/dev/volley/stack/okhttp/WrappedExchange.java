package dev.volley.stack.okhttp;

import static java.util.Objects.requireNonNull;

import dev.volley.spi.Exchange;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import dev.volley.transport.internal.Methods;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Proxy;
import okhttp3.Call;
import okhttp3.CookieJar;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** One exchange on the application's own client, whose interceptors and authenticators see the real request. */
final class WrappedExchange implements Exchange {
    private static final int MAX_CALLS = 8;

    private final OkHttpClient client;
    private final NetworkRequest request;
    private volatile @Nullable Call call;
    private volatile boolean aborted;
    private boolean mayHaveBeenProcessed;
    private int hiddenStatus;
    private @Nullable ResponseStream download;

    WrappedExchange(OkHttpClient client, NetworkRequest request) {
        this.client = client;
        this.request = request;
    }

    /**
     * Returns a client that shares the connections of the given one, with the features turned off that the queue
     * provides itself. Its two added interceptors enclose OkHttp's retries and follow-ups and none of the application's
     * interceptors, so those see each status and failure as it is.
     */
    static OkHttpClient adapt(OkHttpClient own) {
        OkHttpClient.Builder builder = own.newBuilder()
                .followRedirects(false)
                .cookieJar(CookieJar.NO_COOKIES)
                .cache(null)
                .addInterceptor(chain -> of(chain).reveal(chain));
        builder.networkInterceptors().add(0, chain -> of(chain).transmit(chain));
        return builder.build();
    }

    private static WrappedExchange of(Interceptor.Chain chain) {
        return requireNonNull(chain.call().request().tag(WrappedExchange.class));
    }

    @Override
    public StreamingResponse execute() throws IOException {
        Conversions.refuseBodyOfGet(request);
        Request.Builder builder =
                new Request.Builder().url(Conversions.urlOf(request.url())).tag(WrappedExchange.class, this);
        request.headers().forEach(builder::addHeader);
        if (!request.headers().contains("Accept-Encoding")) {
            // OkHttp would ask for gzip, and decode it.
            builder.header("Accept-Encoding", "identity");
        }
        boolean hasContent = request.body().isPresent() || Methods.expectsContent(request.method());
        try (Upload upload = new Upload(request.body().orElse(null))) {
            Request whole = builder.method(request.method().name(), hasContent ? upload : null)
                    .build();
            upload.keepBeginning();
            for (int calls = 1; ; calls++) {
                try {
                    return call(whole);
                } catch (IOException e) {
                    // OkHttp sends a refused request again only if it knows another address.
                    if (mayHaveBeenProcessed
                            || !Failures.isUnprocessed(e)
                            || calls == MAX_CALLS
                            || !upload.canWriteAgain()) {
                        throw e;
                    }
                }
            }
        }
    }

    private StreamingResponse call(Request whole) throws IOException {
        Call started = client.newCall(whole);
        call = started;
        if (aborted) {
            started.cancel();
        }
        Response response = started.execute();
        download = new ResponseStream(started, response);
        return download.toResponse(request.method(), response.code());
    }

    /** Runs below OkHttp's retries, and hides from them each status and failure after which they must not repeat. */
    private Response transmit(Interceptor.Chain chain) throws IOException {
        Response response;
        try {
            response = chain.proceed(chain.request());
        } catch (IOException e) {
            if (Failures.isUnprocessed(e)) {
                throw e;
            }
            mayHaveBeenProcessed = true;
            throw chain.request().body() == null ? e : new FinalFailure(e);
        }
        int status = response.code();
        mayHaveBeenProcessed |= status != 401 && status != 407 && status != 421;
        // OkHttp repeats a request after a 408 or a 503, and throws at a Retry-After beyond an int. At a 407 from the
        // origin, it fails, or sends the proxy's password through the tunnel.
        if (status == 408 || status == 503 || (status == 407 && !isForwarded(chain))) {
            hiddenStatus = status;
            return response.newBuilder().code(200).build();
        }
        return response;
    }

    private static boolean isForwarded(Interceptor.Chain chain) {
        return !chain.request().isHttps()
                && requireNonNull(chain.connection()).route().proxy().type() == Proxy.Type.HTTP;
    }

    /** Runs above OkHttp's retries, and restores what {@link #transmit} has hidden. */
    private Response reveal(Interceptor.Chain chain) throws IOException {
        hiddenStatus = 0;
        try {
            Response response = chain.proceed(chain.request());
            return hiddenStatus == 0
                    ? response
                    : response.newBuilder().code(hiddenStatus).build();
        } catch (FinalFailure e) {
            throw e.failure;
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
    public void close() {
        call = null;
        if (download != null) {
            download.release();
        }
    }

    /** Carries a failure past OkHttp's retries, which never recover from a ProtocolException. */
    private static final class FinalFailure extends ProtocolException {
        private static final long serialVersionUID = 1;

        final IOException failure;

        FinalFailure(IOException failure) {
            super(failure.toString());
            this.failure = failure;
        }
    }
}
