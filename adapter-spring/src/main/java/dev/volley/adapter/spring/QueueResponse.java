package dev.volley.adapter.spring;

import dev.volley.Response;
import java.io.InputStream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.client.ClientHttpResponse;

/** A response of the queue as one of Spring's. */
final class QueueResponse implements ClientHttpResponse {
    private final Response<InputStream> response;
    private final HttpHeaders headers;
    private final ResponseBody body;

    QueueResponse(Response<InputStream> response) {
        this.response = response;
        HttpHeaders received = new HttpHeaders();
        response.headers().forEach(received::add);
        headers = HttpHeaders.readOnlyHttpHeaders(received);
        body = new ResponseBody(response);
    }

    @Override
    public HttpStatusCode getStatusCode() {
        return HttpStatusCode.valueOf(response.statusCode());
    }

    /** Where the protocol, the client or the cache keeps no reason phrase, the standard one stands in. */
    @Override
    public String getStatusText() {
        return response.reason().isEmpty() && getStatusCode() instanceof HttpStatus known
                ? known.getReasonPhrase()
                : response.reason();
    }

    @Override
    public HttpHeaders getHeaders() {
        return headers;
    }

    @Override
    public InputStream getBody() {
        return body;
    }

    @Override
    public void close() {
        body.close();
    }
}
