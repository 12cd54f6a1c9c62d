package dev.volley;

import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** A request that is parsed by the {@link BodyParser}s and delivered to its response listener. */
final class TypedRequest<T> extends Request<T> {
    private final Type type;

    TypedRequest(Method method, String url, Type type) {
        super(method, url, null);
        this.type = type;
    }

    @Override
    @SuppressWarnings("unchecked") // The factories pair T with its type.
    protected Response<T> parseNetworkResponse(NetworkResponse response) {
        return Response.success((T) (type == byte[].class ? response.takeData() : response.parseAs(type)));
    }

    @Override
    protected @Nullable Type getParsedType() {
        return type == String.class || type == byte[].class || type == Void.class || type == void.class ? null : type;
    }

    @Override
    protected void deliverResponse(T response) {
        // There is nothing to do: the queue calls the response listener next, and this request has no other.
    }
}
