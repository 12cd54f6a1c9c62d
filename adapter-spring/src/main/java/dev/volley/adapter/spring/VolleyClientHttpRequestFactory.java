package dev.volley.adapter.spring;

import static java.util.Objects.requireNonNull;

import dev.volley.Request;
import dev.volley.RequestQueue;
import java.net.URI;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.util.Assert;

/**
 * Runs the requests of a {@code RestClient}, a {@code RestTemplate} or an HTTP interface on a queue.
 *
 * <pre>{@code
 * RestClient client = RestClient.builder().requestFactory(new VolleyClientHttpRequestFactory(queue)).build();
 * }</pre>
 *
 * <p>As with Spring's own factories, every status is a response, bodies stream both ways, and a failure is an {@link
 * java.io.IOException}. A request has a timeout, a deadline or retries only if this factory or one of the queue's
 * settings states them. {@link VolleyAttributes} sets the options of a single request.
 *
 * <p>Set the factory up before its first request; it is thread-safe from then on. It never closes the queue.
 */
public final class VolleyClientHttpRequestFactory implements ClientHttpRequestFactory {
    /** Stands for Spring's timeout of zero, which means that there is none. */
    private static final Duration UNLIMITED = Duration.ofDays(36_500);

    private final RequestQueue queue;
    private @Nullable Duration connectTimeout;
    private @Nullable Duration readTimeout;
    private boolean followRedirects = true;
    private boolean compression = true;
    private Consumer<Request<?>> customizers = request -> {};

    /** Makes a factory that follows redirects and decodes compressed responses. */
    public VolleyClientHttpRequestFactory(RequestQueue queue) {
        this.queue = requireNonNull(queue, "queue");
    }

    /** Sets the time allowed to make a connection. Zero sets no limit, and {@code volley.connect-timeout} still holds. */
    public void setConnectTimeout(Duration timeout) {
        Assert.isTrue(!timeout.isNegative(), "The connect timeout must not be negative");
        connectTimeout = timeout.isZero() ? null : timeout;
    }

    /**
     * Sets the time allowed for the head of a response, connecting included, and then between its bytes. It outranks
     * {@code volley.timeout}, and zero means no limit.
     */
    public void setReadTimeout(Duration timeout) {
        Assert.isTrue(!timeout.isNegative(), "The read timeout must not be negative");
        readTimeout = timeout.isZero() ? UNLIMITED : timeout;
    }

    /** With false, a redirect is returned as the response. */
    public void setFollowRedirects(boolean follow) {
        followRedirects = follow;
    }

    /** With false, no content coding is offered, and a compressed body is returned as it was sent. */
    public void enableCompression(boolean enable) {
        compression = enable;
    }

    /** Adds code that sets further options, such as a retry policy, on each request. Attributes outrank it. */
    public void addRequestCustomizer(Consumer<Request<?>> customizer) {
        customizers = customizers.andThen(requireNonNull(customizer, "customizer"));
    }

    @Override
    public ClientHttpRequest createRequest(URI uri, HttpMethod method) {
        return new QueueRequest(queue, requireNonNull(uri, "uri"), requireNonNull(method, "method"), this::configure);
    }

    private void configure(Request<?> request) {
        request.setFollowRedirects(followRedirects).setDecompress(compression);
        if (connectTimeout != null) {
            request.setConnectTimeout(connectTimeout);
        }
        if (readTimeout != null) {
            request.setTimeout(readTimeout);
        }
        customizers.accept(request);
    }
}
