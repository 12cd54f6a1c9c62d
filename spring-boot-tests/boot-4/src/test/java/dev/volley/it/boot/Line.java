package dev.volley.it.boot;

import dev.volley.adapter.spring.VolleyClientHttpRequestFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.HttpComponentsClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.autoconfigure.ClientHttpRequestFactoryBuilderCustomizer;
import org.springframework.boot.restclient.RestTemplateBuilder;
import org.springframework.boot.restclient.autoconfigure.RestClientSsl;
import org.springframework.context.ApplicationContext;
import org.springframework.web.client.RestClient;

/** What has another name in each line of Boot. */
@SuppressWarnings("removal") // Applications still use RestTemplate.
final class Line {
    static final String VERSION = "4.";
    static final String CLIENT = "spring.http.clients.";
    static final String FACTORY = "spring.http.clients.imperative.factory";
    static final Path SERVICE_JAR = Path.of("../../examples/boot-service/target/prices-1.0.0.jar");

    private Line() {}

    static String getWithRestTemplate(ApplicationContext context, String url) {
        return context.getBean(RestTemplateBuilder.class).build().getForObject(url, String.class);
    }

    static String getWithRestTemplate(ApplicationContext context, String url, Duration connect, Duration read) {
        return context.getBean(RestTemplateBuilder.class)
                .connectTimeout(connect)
                .readTimeout(read)
                .build()
                .getForObject(url, String.class);
    }

    static Consumer<RestClient.Builder> sslBundle(ApplicationContext context, String name) {
        return context.getBean(RestClientSsl.class).fromBundle(name);
    }

    static final class ApacheCustomizer
            implements ClientHttpRequestFactoryBuilderCustomizer<HttpComponentsClientHttpRequestFactoryBuilder> {
        @Override
        public HttpComponentsClientHttpRequestFactoryBuilder customize(
                HttpComponentsClientHttpRequestFactoryBuilder builder) {
            return builder;
        }
    }

    static final class AnyCustomizer
            implements ClientHttpRequestFactoryBuilderCustomizer<ClientHttpRequestFactoryBuilder<?>> {
        @Override
        public ClientHttpRequestFactoryBuilder<?> customize(ClientHttpRequestFactoryBuilder<?> builder) {
            return builder.withCustomizer(factory -> ((VolleyClientHttpRequestFactory) factory)
                    .addRequestCustomizer(request -> request.setHeader("X-Mark", "customized")));
        }
    }
}
