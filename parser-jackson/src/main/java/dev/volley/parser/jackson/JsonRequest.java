package dev.volley.parser.jackson;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.volley.Method;
import dev.volley.Request;
import dev.volley.Response;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What the requests for trees share: a JSON body, given through the getters that a subclass may override. */
abstract class JsonRequest<T> extends Request<T> {
    private final @Nullable String json;
    private final Response.Listener<T> listener;

    JsonRequest(
            Method method,
            String url,
            @Nullable JsonNode body,
            Response.Listener<T> listener,
            Response.@Nullable ErrorListener errorListener) {
        super(method, url, errorListener);
        this.json = body == null ? null : body.toString();
        this.listener = requireNonNull(listener, "listener");
    }

    /** Returns the JSON that the constructor was given, or else the form of {@link #getParams}. */
    @Override
    public byte @Nullable [] getBody() {
        return json == null ? super.getBody() : json.getBytes(UTF_8);
    }

    /** Returns {@code application/json}, unless the body is a form. */
    @Override
    public String getBodyContentType() {
        Map<String, String> form = json == null ? getParams() : null;
        return form == null || form.isEmpty() ? "application/json" : super.getBodyContentType();
    }

    @Override
    protected void deliverResponse(T response) {
        listener.onResponse(response);
    }
}
