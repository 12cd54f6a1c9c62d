package dev.volley.parser.jackson;

import dev.volley.Method;
import dev.volley.NetworkResponse;
import dev.volley.Response;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/**
 * A request whose result is a JSON array, read by the queue's parser. The result is null if the response has no
 * content or is {@code null}; any other kind of value is a {@link dev.volley.ParseError}.
 */
public class JsonArrayRequest extends JsonRequest<ArrayNode> {
    /** Makes a GET. */
    public JsonArrayRequest(
            String url, Response.Listener<ArrayNode> listener, Response.@Nullable ErrorListener errorListener) {
        super(Method.GET, url, null, listener, errorListener);
    }

    /** Makes a request that sends the body as it is now, if there is one. A queue refuses a GET with a body. */
    public JsonArrayRequest(
            Method method,
            String url,
            @Nullable JsonNode body,
            Response.Listener<ArrayNode> listener,
            Response.@Nullable ErrorListener errorListener) {
        super(method, url, body, listener, errorListener);
    }

    @Override
    protected Type getParsedType() {
        return ArrayNode.class;
    }

    @Override
    protected Response<ArrayNode> parseNetworkResponse(NetworkResponse response) {
        return Response.success(response.parse(ArrayNode.class));
    }
}
