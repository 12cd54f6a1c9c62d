package dev.volley.benchmarks.clients;

import dev.volley.adapter.feign.VolleyFeignClient;
import feign.Feign;
import feign.RequestLine;
import feign.Target;
import feign.hc5.ApacheHttp5Client;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;

/** A Feign interface, on Apache's client or on a queue. */
final class FeignHost implements Client {
    /** Feign needs it to be public. */
    public interface Files {
        @RequestLine("GET")
        byte[] get(URI url);
    }

    private final Files files;
    private final Closeable below;

    private FeignHost(feign.Client client, Closeable below) {
        files = Feign.builder().client(client).target(Target.EmptyTarget.create(Files.class));
        this.below = below;
    }

    /** The two sides are separate classes, because each has only its own jars. */
    static final class Bare {
        private Bare() {}

        static Client open(Setup setup) {
            CloseableHttpClient apache = ApachePeer.lean(setup);
            return new FeignHost(new ApacheHttp5Client(apache), apache);
        }
    }

    static final class Adapted {
        private Adapted() {}

        static Client open(Setup setup) {
            VolleyClient volley = new VolleyClient(setup);
            return new FeignHost(new VolleyFeignClient(volley.queue()), volley::close);
        }
    }

    /** Feign throws for any status but 2xx. */
    @Override
    public void get(String url) {
        Answers.require(200, files.get(URI.create(url)));
    }

    @Override
    public void close() throws IOException {
        below.close();
    }
}
