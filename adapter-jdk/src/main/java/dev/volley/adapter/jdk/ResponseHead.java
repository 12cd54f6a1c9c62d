package dev.volley.adapter.jdk;

import dev.volley.Headers;
import dev.volley.Response;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.net.ssl.SSLSession;

/**
 * The head of the queue's response in the JDK's types.
 *
 * @param request the one that was sent, with the URI that answered
 */
record ResponseHead(HttpRequest request, int statusCode, HttpHeaders headers) implements HttpResponse.ResponseInfo {
    static ResponseHead of(AdaptedRequest outgoing, Response<?> response) {
        HttpRequest request = outgoing.source();
        if (!response.url().equals(outgoing.request().getUrl())) {
            request = HttpRequest.newBuilder(request, (name, value) -> true)
                    .uri(URI.create(response.url().encoded()))
                    .build();
        }
        return new ResponseHead(request, response.statusCode(), convert(response.headers()));
    }

    private static HttpHeaders convert(Headers headers) {
        Map<String, List<String>> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.forEach((name, value) ->
                fields.computeIfAbsent(name, first -> new ArrayList<>(1)).add(value));
        return HttpHeaders.of(fields, (name, value) -> true);
    }

    /** The queue hands on every response in the form of HTTP/1.1, whichever protocol or cache it came from. */
    @Override
    public HttpClient.Version version() {
        return HttpClient.Version.HTTP_1_1;
    }

    /** Returns the Content-Length, or -1. */
    long length() {
        try {
            return headers.firstValueAsLong("content-length").orElse(-1);
        } catch (NumberFormatException onAResponseWithoutABody) {
            return -1;
        }
    }

    <T> HttpResponse<T> with(T body) {
        return new Whole<>(this, body);
    }

    private static final class Whole<T> implements HttpResponse<T> {
        private final ResponseHead head;
        private final T body;

        Whole(ResponseHead head, T body) {
            this.head = head;
            this.body = body;
        }

        @Override
        public int statusCode() {
            return head.statusCode;
        }

        @Override
        public HttpRequest request() {
            return head.request;
        }

        @Override
        public Optional<HttpResponse<T>> previousResponse() {
            return Optional.empty();
        }

        @Override
        public HttpHeaders headers() {
            return head.headers;
        }

        @Override
        public T body() {
            return body;
        }

        @Override
        public Optional<SSLSession> sslSession() {
            return Optional.empty();
        }

        @Override
        public URI uri() {
            return head.request.uri();
        }

        @Override
        public HttpClient.Version version() {
            return head.version();
        }

        @Override
        public String toString() {
            return "(" + head.request.method() + " " + uri() + ") " + statusCode();
        }
    }
}
