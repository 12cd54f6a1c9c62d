package dev.volley.it.policy;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.VolleyError;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Fetches a gibibyte of zeros, packed into a mebibyte, several times at once with the default limits. */
final class GzipBombs {
    private GzipBombs() {}

    public static void main(String[] arguments) throws IOException {
        byte[] member = PolicyFixture.gzip(new byte[1 << 20]);
        try (Origin origin = new Origin()) {
            String url = origin.on("/bomb", call -> {
                call.exchange.getResponseHeaders().add("Content-Encoding", "gzip");
                call.exchange.sendResponseHeaders(200, 1024L * member.length);
                for (int i = 0; i < 1024; i++) {
                    call.exchange.getResponseBody().write(member);
                }
            });
            for (String stack : PolicyFixture.STACKS) {
                try (RequestQueue queue = PolicyFixture.builder(stack).build()) {
                    List<String> kinds =
                            Stream.generate(() -> queue.submit(Request.get(url, byte[].class)))
                                    .limit(4)
                                    .toList()
                                    .stream()
                                    .map(future -> Await.failure(VolleyError.class, future)
                                            .getClass()
                                            .getSimpleName())
                                    .distinct()
                                    .toList();
                    String after =
                            queue.send(PolicyFixture.get(origin.url("/after"))).result();
                    System.out.println(stack + " " + kinds + " " + after);
                }
            }
        }
    }
}
