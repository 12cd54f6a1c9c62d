package dev.volley.benchmarks.clients;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A client with the API of java.net.http. Its pool has no limit. */
class JdkPeer implements Client {
    private final HttpClient client;

    JdkPeer(HttpClient.Builder builder) {
        // Left to itself it would offer an upgrade to HTTP/2 in every request.
        this(builder, HttpClient.Version.HTTP_1_1);
    }

    private JdkPeer(HttpClient.Builder builder, HttpClient.Version version) {
        this(builder.version(version).connectTimeout(Setup.TIMEOUT).build());
    }

    JdkPeer(HttpClient client) {
        this.client = client;
    }

    static Client bare(Setup setup) {
        return setup.http2()
                ? new JdkPeer(HttpClient.newBuilder(), HttpClient.Version.HTTP_2)
                : new JdkPeer(HttpClient.newBuilder());
    }

    @Override
    public void get(String url) throws IOException, InterruptedException {
        HttpResponse<byte[]> response = client.send(request(url), BodyHandlers.ofByteArray());
        Answers.require(response.statusCode(), response.body());
    }

    @Override
    public void stream(String url) throws IOException, InterruptedException {
        HttpResponse<InputStream> response = client.send(request(url), BodyHandlers.ofInputStream());
        Answers.drain(response.statusCode(), response.body());
    }

    @Override
    public void submit(String url, Consumer<@Nullable Throwable> done) {
        var unused = client.sendAsync(request(url), BodyHandlers.ofByteArray())
                .whenComplete((answer, thrown) ->
                        done.accept(thrown == null ? Answers.fault(answer.statusCode(), answer.body()) : thrown));
    }

    private static HttpRequest request(String url) {
        return HttpRequest.newBuilder(URI.create(url)).build();
    }
}
