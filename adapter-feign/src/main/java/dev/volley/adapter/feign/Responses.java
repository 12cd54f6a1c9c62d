package dev.volley.adapter.feign;

import static java.util.Objects.requireNonNull;

import dev.volley.Headers;
import feign.Request;
import feign.Response;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** Turns the queue's response into Feign's. */
final class Responses {
    private Responses() {}

    static Response toFeign(dev.volley.Response<InputStream> response, Request request) {
        Headers headers = response.headers();
        Map<String, Collection<String>> fields = new LinkedHashMap<>();
        headers.forEach((name, value) ->
                fields.computeIfAbsent(name, first -> new ArrayList<>(1)).add(value));
        int status = response.statusCode();
        long length = lengthOf(headers);
        boolean empty =
                request.httpMethod() == Request.HttpMethod.HEAD || status == 204 || status == 304 || length == 0;
        InputStream body = requireNonNull(response.result());
        if (!empty && response.source() == dev.volley.Response.Source.NETWORK) {
            body = new DrainingStream(body, length);
        }
        Coding coding = empty ? Coding.NONE : Coding.namedBy(headers.all("content-encoding"));
        if (coding != Coding.NONE) {
            body = new DecodedStream(body, coding);
            length = -1;
        }
        return Response.builder()
                .request(request)
                .status(status)
                .reason(response.reason().isEmpty() ? null : response.reason())
                .headers(fields)
                // Feign's own client has no stream for an error without a body, and error decoders test for that.
                .body(
                        empty && status >= 400 ? null : body,
                        length >= 0 && length <= Integer.MAX_VALUE ? (int) length : null)
                .build();
    }

    /** Returns a negative number if the length is not stated. */
    private static long lengthOf(Headers headers) {
        try {
            return headers.first("content-length").map(Long::valueOf).orElse(-1L);
        } catch (NumberFormatException onAResponseWithoutABody) {
            return -1;
        }
    }
}
