package dev.volley.benchmarks.clients;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.hc.client5.http.async.methods.SimpleHttpResponse;
import org.apache.hc.client5.http.async.methods.SimpleRequestBuilder;
import org.apache.hc.client5.http.impl.async.CloseableHttpAsyncClient;
import org.apache.hc.client5.http.impl.async.HttpAsyncClientBuilder;
import org.apache.hc.client5.http.impl.nio.PoolingAsyncClientConnectionManagerBuilder;
import org.apache.hc.core5.concurrent.FutureCallback;
import org.apache.hc.core5.io.CloseMode;
import org.jspecify.annotations.Nullable;

/** Apache HttpClient 5's asynchronous client, set up like {@link ApachePeer}. */
final class ApacheAsyncPeer implements Client {
    private final CloseableHttpAsyncClient client;

    ApacheAsyncPeer(Setup setup) {
        HttpAsyncClientBuilder builder =
                setup.storage() == Storage.NONE ? HttpAsyncClientBuilder.create() : ApacheCaches.async(setup);
        client = builder.setConnectionManager(PoolingAsyncClientConnectionManagerBuilder.create()
                        .setMaxConnTotal(setup.connections())
                        .setMaxConnPerRoute(setup.connections())
                        .setDefaultConnectionConfig(ApachePeer.timeouts())
                        .build())
                .disableCookieManagement()
                .disableAuthCaching()
                .disableConnectionState()
                .build();
        client.start();
    }

    @Override
    public void get(String url) throws IOException, InterruptedException {
        try {
            SimpleHttpResponse response =
                    client.execute(SimpleRequestBuilder.get(url).build(), null).get();
            Answers.require(response.getCode(), response.getBodyBytes());
        } catch (ExecutionException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void stream(String url) {
        throw new UnsupportedOperationException("The blocking client streams");
    }

    @Override
    public void submit(String url, Consumer<@Nullable Throwable> done) {
        var unused = client.execute(SimpleRequestBuilder.get(url).build(), new FutureCallback<>() {
            @Override
            public void completed(SimpleHttpResponse response) {
                done.accept(Answers.fault(response.getCode(), response.getBodyBytes()));
            }

            @Override
            public void failed(Exception failure) {
                done.accept(failure);
            }

            @Override
            public void cancelled() {
                done.accept(new CancellationException());
            }
        });
    }

    @Override
    public void close() {
        client.close(CloseMode.GRACEFUL);
    }
}
