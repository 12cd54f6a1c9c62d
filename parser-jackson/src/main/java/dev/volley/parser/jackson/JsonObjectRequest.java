package dev.volley.parser.jackson;

import dev.volley.Method;
import dev.volley.NetworkResponse;
import dev.volley.Response;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A request whose result is a JSON object, read by the queue's parser. The result is null if the response has no
 * content or is {@code null}; any other kind of value is a {@link dev.volley.ParseError}.
 */
public class JsonObjectRequest extends JsonRequest<ObjectNode> {
    /** Makes a GET. */
    public JsonObjectRequest(
            String url, Response.Listener<ObjectNode> listener, Response.@Nullable ErrorListener errorListener) {
        super(Method.GET, url, null, listener, errorListener);
    }

    /** Makes a POST of the body as it is now, or a GET if that is null. */
    public JsonObjectRequest(
            String url,
            @Nullable JsonNode body,
            Response.Listener<ObjectNode> listener,
            Response.@Nullable ErrorListener errorListener) {
        super(body == null ? Method.GET : Method.POST, url, body, listener, errorListener);
    }

    /** Makes a request that sends the body as it is now, if there is one. A queue refuses a GET with a body. */
    public JsonObjectRequest(
            Method method,
            String url,
            @Nullable JsonNode body,
            Response.Listener<ObjectNode> listener,
            Response.@Nullable ErrorListener errorListener) {
        super(method, url, body, listener, errorListener);
    }

    @Override
    protected Type getParsedType() {
        return ObjectNode.class;
    }

    @Override
    protected Response<ObjectNode> parseNetworkResponse(NetworkResponse response) {
        return Response.success(response.parse(ObjectNode.class));
    }
}
