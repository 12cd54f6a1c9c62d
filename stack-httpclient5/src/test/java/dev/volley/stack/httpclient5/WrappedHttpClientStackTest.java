package dev.volley.stack.httpclient5;

import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.testkit.HttpStackContract;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.util.TimeValue;
import org.junit.jupiter.api.AfterEach;

/** A client as its owner would tune it. It keeps its redirects, cookies, decompression and retries. */
class WrappedHttpClientStackTest extends HttpStackContract {
    private final List<CloseableHttpClient> clients = new ArrayList<>();

    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        PoolingHttpClientConnectionManagerBuilder pool = PoolingHttpClientConnectionManagerBuilder.create()
                .setMaxConnTotal(options.maxConnections())
                .setMaxConnPerRoute(options.maxConnectionsPerHost())
                .setConnectionFactory(ManagedHttpClientConnectionFactory.builder()
                        .http1Config(Http1Config.custom()
                                .setMaxLineLength(40_000)
                                .setMaxHeaderCount(100)
                                .build())
                        .build())
                .setDefaultConnectionConfig(ConnectionConfig.custom()
                        .setValidateAfterInactivity(TimeValue.ZERO_MILLISECONDS)
                        .build());
        options.sslContext()
                .ifPresent(tls -> pool.setTlsSocketStrategy(
                        new DefaultClientTlsStrategy(tls, HostnameVerificationPolicy.BUILTIN, null)));
        CloseableHttpClient client = HttpClients.custom()
                .setConnectionManager(pool.build())
                .setProxy(options.proxyFor(Url.parse("http://origin.test/"))
                        .map(via -> new HttpHost(via.host(), via.port()))
                        .orElse(null))
                .build();
        clients.add(client);
        return HttpClientStack.wrap(client);
    }

    @AfterEach
    void closeClients() throws IOException {
        for (CloseableHttpClient client : clients) {
            client.close();
        }
    }

    @Override
    protected Map<String, String> knownDifferences() {
        return Map.of(
                "givesAProxyTheWholeUrlAndThePassword",
                "A proxy's password is for the client's owner to give",
                "acceptsALongHeaderAndManyHeaders",
                "It can bound a head only by the number of its lines",
                "retriesOnNoStatus",
                "This client keeps its retries, and repeats a GET after a 429 or a 503",
                "returnsARefusalOfAnUploadThatTheServerHasStoppedReading",
                "By default it reads only after it has written all");
    }
}
