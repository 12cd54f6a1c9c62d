package dev.volley;

import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A request whose body the engine streams to a {@link Path} or an {@link OutputStream}. */
final class DownloadRequest<T> extends Request<T> {
    private final Object destination;
    private final @Nullable T result;

    DownloadRequest(Method method, String url, Object destination, @Nullable T result) {
        super(method, url, null);
        this.destination = destination;
        this.result = result;
    }

    Object destination() {
        return destination;
    }

    @Override
    protected Response<T> parseNetworkResponse(NetworkResponse response) {
        return Response.success(result);
    }

    @Override
    protected void deliverResponse(T response) {
        // There is nothing to do: the queue calls the response listener next, and this request has no other.
    }
}
