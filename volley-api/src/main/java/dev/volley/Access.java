package dev.volley;

import static java.util.Objects.requireNonNull;

import dev.volley.internal.EngineAccess;
import dev.volley.internal.RequestSpec;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The implementation of {@link EngineAccess}, which has to be inside this package. */
final class Access extends EngineAccess {
    @Override
    public boolean begin(Request<?> request, Runnable canceller, Supplier<List<Marker>> trail) {
        return request.run.begin(canceller, trail);
    }

    @Override
    public void end(Request<?> request, boolean canceled) {
        request.run.end(canceled);
    }

    @Override
    public RequestSpec read(Request<?> request) {
        return RequestReader.read(request);
    }

    @Override
    public <T> Response<T> parse(
            Request<T> request, NetworkResponse response, Url url, Response.Source source, boolean intermediate) {
        return requireNonNull(request.parseNetworkResponse(response), "parseNetworkResponse returned null")
                .received(response.statusCode(), response.headers(), url, source, intermediate);
    }

    @Override
    public VolleyError parseError(Request<?> request, VolleyError error) {
        return requireNonNull(request.parseNetworkError(error), "parseNetworkError returned null");
    }

    @Override
    @SuppressWarnings("NullAway") // A null result reaches deliverResponse as the T that the request parsed.
    public <T> void deliver(Request<T> request, Response<T> response) {
        request.deliverResponse(response.result());
        Response.Listener<Response<T>> listener = request.options.responseListener;
        if (listener != null) {
            listener.onResponse(response);
        }
    }

    @Override
    public void deliverError(Request<?> request, VolleyError error) {
        request.deliverError(error);
    }

    @Override
    public NetworkResponse response(
            int status,
            Headers headers,
            byte[] data,
            boolean shared,
            BiFunction<Type, NetworkResponse, @Nullable Object> parsers) {
        return new NetworkResponse(status, headers, data, shared, parsers);
    }

    @Override
    public void locate(VolleyError error, String request, int attempts) {
        error.locate(request, attempts);
    }

    @Override
    public void keep(VolleyError error, NetworkResponse response) {
        error.keep(response);
    }

    @Override
    public @Nullable Object unwritten(Body body) {
        return body.unwritten();
    }
}
