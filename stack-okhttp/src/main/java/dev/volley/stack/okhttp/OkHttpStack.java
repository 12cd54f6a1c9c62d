package dev.volley.stack.okhttp;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import okhttp3.Dns;

/**
 * HTTP/1.1, and HTTP/2 over TLS, on OkHttp. Thread-safe.
 *
 * <p>Not all of OkHttp's policy has a switch. So the call that it is given is a blank one, and {@link
 * OkHttpExchange} fills it in from a network interceptor, below the layers that add headers and follow up.
 */
public final class OkHttpStack implements HttpStack {
    private final Clients clients;
    private final Connections connections = new Connections();

    /** Makes a stack, which the caller closes. */
    public OkHttpStack(ConnectionOptions options) {
        this(options, Dns.SYSTEM);
    }

    OkHttpStack(ConnectionOptions options, Dns dns) {
        this.clients = new Clients(options, dns);
    }

    @Override
    public Exchange newExchange(NetworkRequest request) {
        return new OkHttpExchange(request, clients, connections);
    }

    @Override
    public void close() {
        connections.close();
        clients.close();
    }
}
