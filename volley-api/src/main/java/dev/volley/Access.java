package dev.volley;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Type;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the engine may do beyond the public API. {@code EngineAccess} finds these methods by name, and describes them. */
final class Access {
    private Access() {}

    static boolean begin(Request<?> request, Runnable canceller, Supplier<List<Marker>> trail) {
        return request.run.begin(canceller, trail);
    }

    static void end(Request<?> request, boolean canceled) {
        request.run.end(canceled);
    }

    static @Nullable Object[] read(Request<?> request) {
        return RequestReader.read(request);
    }

    static <T> Response<T> parse(
            Request<T> request, NetworkResponse response, Url url, Response.Source source, boolean intermediate) {
        return requireNonNull(request.parseNetworkResponse(response), "parseNetworkResponse returned null")
                .received(response.statusCode(), response.headers(), url, source, intermediate);
    }

    static VolleyError parseError(Request<?> request, VolleyError error) {
        return requireNonNull(request.parseNetworkError(error), "parseNetworkError returned null");
    }

    @SuppressWarnings("NullAway") // A null result reaches deliverResponse as the T that the request parsed.
    static <T> void deliver(Request<T> request, Response<T> response) {
        request.deliverResponse(response.result());
        Response.Listener<Response<T>> listener = request.options.responseListener;
        if (listener != null) {
            listener.onResponse(response);
        }
    }

    static void deliverError(Request<?> request, VolleyError error) {
        request.deliverError(error);
    }

    static NetworkResponse response(
            int status,
            Headers headers,
            byte[] data,
            boolean shared,
            BiFunction<Type, NetworkResponse, @Nullable Object> parsers) {
        return new NetworkResponse(status, headers, data, shared, parsers);
    }

    static void locate(VolleyError error, String request, int attempts) {
        error.locate(request, attempts);
    }

    static void keep(VolleyError error, NetworkResponse response) {
        error.keep(response);
    }

    static @Nullable Object unwritten(Body body) {
        return body.unwritten();
    }
}
