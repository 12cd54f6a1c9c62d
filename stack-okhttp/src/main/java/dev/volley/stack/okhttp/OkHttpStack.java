package dev.volley.stack.okhttp;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import dev.volley.transport.internal.Generations;
import java.util.Set;
import okhttp3.OkHttpClient;

/**
 * HTTP/1.1, and HTTP/2 over TLS, on OkHttp. Thread-safe.
 *
 * <p>Not all of OkHttp's own behaviour can be turned off. So OkHttp is given a blank request, and {@link
 * OkHttpExchange} substitutes the real one in a network interceptor. That runs below the layers that add headers, retry
 * and follow redirects.
 */
public final class OkHttpStack implements HttpStack {
    private final ConnectionOptions options;
    private final Generations<Clients> pools;

    /** Makes a stack, which the caller closes. */
    public OkHttpStack(ConnectionOptions options) {
        this.options = options;
        this.pools = new Generations<>(options, () -> new Clients(options), Clients::close);
    }

    /**
     * Returns a stack on your own client, for the queue builder's {@code stack} method.
     *
     * <p>It shares the client's connections, and turns off its redirects, cookie jar and cache. The client's
     * interceptors, authenticators and certificate pins stay. What they add is hidden from the queue's cache, so do
     * not share that cache between users. OkHttp may repeat a request without a body on its own, but never one with a
     * body that the server may have processed. So such a request can fail on a pooled connection that the server has
     * closed, which OkHttp looks for only after ten idle seconds.
     *
     * <p>You are then responsible for how it connects: TLS, proxies, its timeouts, which apply beside the queue's, and
     * replacing connections that are dead or old, for which HTTP/2 needs a {@code pingInterval}. No connection setting
     * reaches it. Closing the stack leaves the client open.
     */
    public static HttpStack wrap(OkHttpClient client) {
        OkHttpClient adapted = WrappedExchange.adapt(client);
        return request -> new WrappedExchange(adapted, request);
    }

    @Override
    public Exchange newExchange(NetworkRequest request) {
        return new OkHttpExchange(request, options, pools);
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.values());
    }

    @Override
    public boolean offersHttp2() {
        return options.allowsHttp2();
    }

    @Override
    public void close() {
        pools.close();
    }
}
