package dev.volley.benchmarks.clients;

import dev.volley.adapter.spring.VolleyClientHttpRequestFactory;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.HttpComponentsClientHttpRequestFactory;
import org.springframework.web.client.RestClient;

/** Spring's RestClient, on Apache's client or on a queue. */
final class SpringHost implements Client {
    private final RestClient rest;
    private final Closeable below;

    private SpringHost(ClientHttpRequestFactory factory, Closeable below) {
        rest = RestClient.builder().requestFactory(factory).build();
        this.below = below;
    }

    /** The two sides are separate classes, because each has only its own jars. */
    static final class Bare {
        private Bare() {}

        static Client open(Setup setup) {
            CloseableHttpClient apache = ApachePeer.lean(setup);
            return new SpringHost(new HttpComponentsClientHttpRequestFactory(apache), apache);
        }
    }

    static final class Adapted {
        private Adapted() {}

        static Client open(Setup setup) {
            VolleyClient volley = new VolleyClient(setup);
            return new SpringHost(new VolleyClientHttpRequestFactory(volley.queue()), volley::close);
        }
    }

    @Override
    public void get(String url) {
        ResponseEntity<byte[]> response =
                rest.get().uri(URI.create(url)).retrieve().toEntity(byte[].class);
        Answers.require(response.getStatusCode().value(), response.getBody());
    }

    @Override
    public void close() throws IOException {
        below.close();
    }
}
