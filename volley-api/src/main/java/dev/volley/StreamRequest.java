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
        // There is nothing to do: the queue calls the response listener next, and this request has no other.
    }
}
