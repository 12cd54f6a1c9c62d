package dev.volley.benchmarks.clients;

import java.io.IOException;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.io.HttpClientConnectionManager;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.util.Timeout;

/** Apache HttpClient 5's blocking client, without the state that these requests do not need. */
final class ApachePeer implements Client {
    private final CloseableHttpClient client;

    private ApachePeer(CloseableHttpClient client) {
        this.client = client;
    }

    static Client standard(Setup setup) {
        return new ApachePeer(
                setup.storage() == Storage.NONE ? lean(setup) : lean(ApacheCaches.blocking(setup), setup));
    }

    /** Returns the client without a cache. */
    static CloseableHttpClient lean(Setup setup) {
        return lean(HttpClients.custom(), setup);
    }

    private static CloseableHttpClient lean(HttpClientBuilder builder, Setup setup) {
        return builder.setConnectionManager(pool(setup))
                .disableCookieManagement()
                .disableAuthCaching()
                .disableConnectionState()
                .build();
    }

    static Client minimal(Setup setup) {
        return new ApachePeer(HttpClients.createMinimal(pool(setup)));
    }

    static ConnectionConfig timeouts() {
        Timeout timeout = Timeout.of(Setup.TIMEOUT);
        return ConnectionConfig.custom()
                .setConnectTimeout(timeout)
                .setSocketTimeout(timeout)
                .build();
    }

    private static HttpClientConnectionManager pool(Setup setup) {
        return PoolingHttpClientConnectionManagerBuilder.create()
                .setMaxConnTotal(setup.connections())
                .setMaxConnPerRoute(setup.connections())
                .setDefaultConnectionConfig(timeouts())
                .build();
    }

    @Override
    public void get(String url) throws IOException {
        client.execute(new HttpGet(url), response -> {
            Answers.require(response.getCode(), EntityUtils.toByteArray(response.getEntity()));
            return true;
        });
    }

    @Override
    public void stream(String url) throws IOException {
        client.execute(new HttpGet(url), response -> {
            Answers.drain(response.getCode(), response.getEntity().getContent());
            return true;
        });
    }

    @Override
    public void close() throws IOException {
        client.close();
    }
}
