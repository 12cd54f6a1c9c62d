package dev.volley;

import org.jspecify.annotations.Nullable;

/** A request whose result is the body as {@linkplain NetworkResponse#text text}. */
public class StringRequest extends Request<String> {
    private final Response.Listener<String> listener;

    /** Makes a GET. */
    public StringRequest(
            String url, Response.Listener<String> listener, Response.@Nullable ErrorListener errorListener) {
        this(Method.GET, url, listener, errorListener);
    }

    /** Makes a request with the given method. */
    public StringRequest(
            Method method,
            String url,
            Response.Listener<String> listener,
            Response.@Nullable ErrorListener errorListener) {
        super(method, url, errorListener);
        this.listener = listener;
    }

    @Override
    protected Response<String> parseNetworkResponse(NetworkResponse response) {
        return Response.success(response.text());
    }

    @Override
    protected void deliverResponse(String response) {
        listener.onResponse(response);
    }
}
