package dev.volley.it.caching;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.VolleyError;
import dev.volley.engine.Volley;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lets {@code scripts/cache-tests} use a queue as its fetch. A line of standard input is an id, a method, a URL, a
 * body, and header names and values. A line of standard output is the id, a status (0 for a failure), a body and
 * headers. Fields are form-encoded and parted by spaces.
 */
public final class SuiteBridge {
    private SuiteBridge() {}

    public static void main(String[] args) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        // The suite looks at each redirect itself, and takes a retry for a fault of the cache.
        try (RequestQueue queue = Volley.builder()
                .set("volley.redirects.max", "0")
                .set("volley.retry.max", "0")
                .build()) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                run(
                        queue,
                        Stream.of(line.split(" ", -1))
                                .map(field -> URLDecoder.decode(field, UTF_8))
                                .toList());
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Both outcomes are printed.
    private static void run(RequestQueue queue, List<String> fields) {
        String id = fields.get(0);
        try {
            queue.submit(request(fields))
                    .handle((response, thrown) -> {
                        print(id, response, thrown);
                        return true;
                    })
                    .exceptionally(bug -> {
                        bug.printStackTrace();
                        print(id, 0, bug.toString(), Headers.of());
                        return false;
                    });
        } catch (IllegalArgumentException refused) {
            print(id, 0, refused.getMessage(), Headers.of());
        }
    }

    private static void print(String id, Response<String> response, Throwable thrown) {
        if (thrown == null) {
            print(id, response.statusCode(), response.result(), response.headers());
        } else {
            ((VolleyError) thrown)
                    .networkResponse()
                    .ifPresentOrElse(
                            kept -> print(id, kept.statusCode(), kept.text(), kept.headers()),
                            () -> print(id, 0, thrown.getMessage(), Headers.of()));
        }
    }

    private static Request<String> request(List<String> fields) {
        Request<String> request = Request.of(Method.of(fields.get(1)), fields.get(2), String.class);
        if (!fields.get(3).isEmpty()) {
            request.setBody(Body.of(fields.get(3)));
        }
        for (int i = 4; i < fields.size(); i += 2) {
            request.addHeader(fields.get(i), fields.get(i + 1));
        }
        return request;
    }

    private static void print(String id, int status, String body, Headers headers) {
        List<String> fields = new ArrayList<>(List.of(id, Integer.toString(status), body));
        headers.forEach((name, value) -> Collections.addAll(fields, name, value));
        System.out.println(
                fields.stream().map(field -> URLEncoder.encode(field, UTF_8)).collect(Collectors.joining(" ")));
    }
}
