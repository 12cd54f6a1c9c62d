package dev.volley;

import static java.util.Objects.requireNonNull;

import dev.volley.internal.access.EngineAccess;
import dev.volley.internal.access.Provenance;
import dev.volley.internal.access.RequestSpec;
import dev.volley.internal.access.Run;
import dev.volley.internal.access.Trail;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What the engine may do beyond the public API. */
final class Access extends EngineAccess {
    @Override
    public boolean begin(Request<?> request, Run run, Trail trail) {
        return request.run.begin(run, trail);
    }

    @Override
    public void end(Request<?> request, boolean canceled, @Nullable Runnable cancelStream) {
        request.run.end(canceled, cancelStream);
    }

    @Override
    public boolean mayReconnect(Request<?> request) {
        return request.run.isInLiveSeries();
    }

    @Override
    public RequestSpec read(Request<?> request) {
        return RequestReader.read(request);
    }

    @Override
    public <T> Response<T> parse(Request<T> request, NetworkResponse response, Url url, boolean intermediate) {
        return requireNonNull(request.parseNetworkResponse(response), "parseNetworkResponse returned null")
                .received(response.statusCode(), response.headers(), url, response.provenance(), intermediate);
    }

    @Override
    public VolleyError parseError(Request<?> request, VolleyError error) {
        return requireNonNull(request.parseNetworkError(error), "parseNetworkError returned null");
    }

    @SuppressWarnings("NullAway") // A null result reaches deliverResponse as the T that the request parsed.
    @Override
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
            Provenance provenance,
            @Nullable InputStream arriving,
            BiFunction<Type, NetworkResponse, @Nullable Object> parsers) {
        return new NetworkResponse(status, headers, data, shared, provenance, arriving, parsers);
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

    @Override
    public boolean isInMemory(Body body) {
        return body.isInMemory();
    }

    @Override
    public Provenance provenance(NetworkResponse response) {
        return response.provenance();
    }

    @Override
    public byte[] data(NetworkResponse response) {
        return response.sharedData();
    }

    @Override
    public boolean isStreamed(NetworkResponse response) {
        return response.isStreamed();
    }
}
