package dev.volley.stack.okhttp;

import dev.volley.spi.Exchange;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import dev.volley.transport.internal.Methods;
import java.io.IOException;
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
    private @Nullable ResponseStream download;

    WrappedExchange(OkHttpClient client, NetworkRequest request) {
        this.client = client;
        this.request = request;
    }

    /**
     * Returns a client that shares the connections of the given one, with the features turned off that the queue
     * provides itself.
     */
    static OkHttpClient adapt(OkHttpClient own) {
        return own.newBuilder()
                .followRedirects(false)
                .cookieJar(CookieJar.NO_COOKIES)
                .cache(null)
                .addNetworkInterceptor(chain -> {
                    WrappedExchange exchange = chain.call().request().tag(WrappedExchange.class);
                    return exchange == null ? chain.proceed(chain.request()) : exchange.transmit(chain);
                })
                .build();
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
        // OkHttp asks whether a body is one-shot each time that it considers sending the request again.
        try (Upload upload = new Upload(request.body().orElse(null), () -> mayHaveBeenProcessed)) {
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

    private Response transmit(Interceptor.Chain chain) throws IOException {
        try {
            Response response = chain.proceed(chain.request());
            mayHaveBeenProcessed = response.code() != 401 && response.code() != 407;
            return response;
        } catch (IOException e) {
            mayHaveBeenProcessed = !Failures.isUnprocessed(e);
            throw e;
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
}
