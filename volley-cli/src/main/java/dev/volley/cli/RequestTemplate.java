package dev.volley.cli;

import dev.volley.Body;
import dev.volley.Method;
import dev.volley.Request;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What is sent to every URL of one command line. */
record RequestTemplate(
        Method method,
        List<Map.Entry<String, String>> headers,
        @Nullable Body body) {
    /** Makes a request, and adds the headers and the body. What the API refuses becomes a {@link Failure}. */
    <T> Request<T> fill(Supplier<Request<T>> bare) {
        try {
            Request<T> request = bare.get();
            headers.forEach(header -> request.addHeader(header.getKey(), header.getValue()));
            return body == null ? request : request.setBody(body);
        } catch (IllegalArgumentException e) {
            throw Failure.usage(String.valueOf(e.getMessage()));
        }
    }
}
