package dev.volley.benchmarks.clients;

import java.io.IOException;
import java.util.function.Consumer;
import org.eclipse.jetty.client.BufferingResponseListener;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.Result;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.http2.client.transport.HttpClientTransportOverHTTP2;
import org.jspecify.annotations.Nullable;

/** Jetty's client. A blocking caller waits for its selector and its pool of threads. */
final class JettyPeer implements Client {
    private final HttpClient client;

    JettyPeer(Setup setup) {
        client = setup.http2() ? new HttpClient(new HttpClientTransportOverHTTP2(new HTTP2Client())) : new HttpClient();
        client.setMaxConnectionsPerDestination(setup.http2() ? 1 : setup.connections());
        client.setMaxRequestsQueuedPerDestination(2 * setup.connections());
        try {
            client.start();
        } catch (Exception e) {
            throw new IllegalStateException("Jetty's client did not start", e);
        }
    }

    @Override
    public void get(String url) throws IOException, InterruptedException {
        Answers.await(done -> submit(url, done));
    }

    @Override
    public void stream(String url) throws IOException, InterruptedException {
        long[] length = {0};
        Answers.await(done -> client.newRequest(url)
                .onResponseContent((response, piece) -> length[0] += piece.remaining())
                .send(result -> done.accept(fault(result, length[0]))));
    }

    @Override
    public void submit(String url, Consumer<@Nullable Throwable> done) {
        client.newRequest(url).send(new BufferingResponseListener() {
            @Override
            public void onComplete(Result result) {
                done.accept(fault(result, getContent().length));
            }
        });
    }

    private static @Nullable Throwable fault(Result result, long length) {
        return result.isFailed()
                ? result.getFailure()
                : Answers.fault(result.getResponse().getStatus(), length);
    }

    @Override
    public void close() throws IOException {
        try {
            client.stop();
        } catch (Exception e) {
            throw new IOException(e);
        }
    }
}
