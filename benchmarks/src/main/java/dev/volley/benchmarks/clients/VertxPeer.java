package dev.volley.benchmarks.clients;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The client of Vert.x core. A blocking caller waits for its event loop. */
final class VertxPeer implements Client {
    private final Vertx vertx = Vertx.vertx();
    private final HttpClient client;

    VertxPeer(Setup setup) {
        HttpClientOptions options = new HttpClientOptions();
        if (setup.http2()) {
            options.setProtocolVersion(HttpVersion.HTTP_2).setUseAlpn(true).setSsl(true);
        }
        client = vertx.createHttpClient(options, new PoolOptions().setHttp1MaxSize(setup.connections()));
    }

    @Override
    public void get(String url) throws IOException, InterruptedException {
        Answers.await(done -> submit(url, done));
    }

    @Override
    public void stream(String url) throws IOException, InterruptedException {
        Answers.await(done -> fetch(url, done, response -> {
            long[] length = {0};
            return response.handler(piece -> length[0] += piece.length()).end().map(ended -> length[0]);
        }));
    }

    @Override
    public void submit(String url, Consumer<@Nullable Throwable> done) {
        fetch(url, done, response -> response.body().map(body -> (long) body.getBytes().length));
    }

    /** The reader is attached on the event loop, before the first piece of the body can pass. */
    private void fetch(
            String url, Consumer<@Nullable Throwable> done, Function<HttpClientResponse, Future<Long>> read) {
        client.request(new RequestOptions().setMethod(HttpMethod.GET).setAbsoluteURI(url))
                .compose(request -> {
                    Future<Long> whole = request.response()
                            .compose(response -> read.apply(response).map(length -> {
                                Answers.require(response.statusCode(), length);
                                return length;
                            }));
                    request.end();
                    return whole;
                })
                .onComplete(outcome -> done.accept(outcome.cause()));
    }

    @Override
    public void close() {
        vertx.close().await();
    }
}
