package dev.volley.stack.hurl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.IOException;
import java.time.Duration;

/** Short forms of a request and its answer. */
final class Calls {
    private Calls() {}

    static NetworkRequest request(Method method, Url url, String text) {
        Headers headers = Headers.of("Accept", "*/*");
        return text == null
                ? new NetworkRequest(method, url, headers, null, Duration.ofSeconds(20))
                : request(method, url, null)
                        .withHeaders(headers.plus("Content-Type", "text/plain"))
                        .withBody(Body.of(text));
    }

    static NetworkRequest get(Url url) {
        return request(Method.GET, url, null);
    }

    /** Returns the status and the body, with a space between. */
    static String send(HttpStack stack, NetworkRequest request) throws IOException {
        try (Exchange exchange = stack.newExchange(request)) {
            StreamingResponse response = exchange.execute();
            return response.statusCode() + " " + new String(response.body().readAllBytes(), UTF_8);
        }
    }
}
