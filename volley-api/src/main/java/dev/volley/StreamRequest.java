package dev.volley;

import java.util.function.Function;

/** A request whose result reads the body while it arrives. */
final class StreamRequest<T> extends Request<T> {
    private final Function<NetworkResponse, T> opener;

    StreamRequest(Method method, String url, Function<NetworkResponse, T> opener) {
        super(method, url, null);
        this.opener = opener;
        options.rare().streams = true;
    }

    @Override
    protected Response<T> parseNetworkResponse(NetworkResponse response) {
        return Response.success(opener.apply(response));
    }

    @Override
    protected void deliverResponse(T response) {
        // The response listener, which the queue calls next, is this request's only one.
    }
}
