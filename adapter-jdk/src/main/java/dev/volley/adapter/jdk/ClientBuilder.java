package dev.volley.adapter.jdk;

import static java.util.Objects.requireNonNull;

import dev.volley.ConnectionSettings;
import dev.volley.Request;
import dev.volley.RequestQueue;
import java.net.Authenticator;
import java.net.CookieHandler;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/** Builds a {@link VolleyHttpClient}. It drops no option in silence: one that the queue does not have is refused. */
final class ClientBuilder implements HttpClient.Builder {
    private static final int HIGHEST_PRIORITY = 256;

    private final RequestQueue queue;
    private final BiConsumer<HttpRequest, Request<?>> customizer;
    private boolean followRedirects;
    private @Nullable Duration connectTimeout;
    private @Nullable Executor executor;

    ClientBuilder(RequestQueue queue, BiConsumer<HttpRequest, Request<?>> customizer) {
        this.queue = requireNonNull(queue, "queue");
        this.customizer = requireNonNull(customizer, "customizer");
    }

    @Override
    public HttpClient.Builder followRedirects(HttpClient.Redirect policy) {
        boolean follow = requireNonNull(policy, "policy") != HttpClient.Redirect.NEVER;
        // A queue that is stricter than ALWAYS does no harm, but one that is laxer than NORMAL would.
        agree(
                policy != HttpClient.Redirect.NORMAL || !settings().allowsDowngrade(),
                "followRedirects(NORMAL)",
                "set volley.redirects.allow-downgrade to false");
        followRedirects = follow;
        return this;
    }

    @Override
    public HttpClient.Builder executor(Executor completer) {
        executor = requireNonNull(completer, "executor");
        return this;
    }

    @Override
    public HttpClient.Builder cookieHandler(CookieHandler handler) {
        return agree(
                settings().cookieHandler().equals(Optional.of(handler)),
                "cookieHandler",
                "give the handler to Volley.Builder.cookieHandler");
    }

    @Override
    public HttpClient.Builder connectTimeout(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new IllegalArgumentException("The connect timeout must be positive: " + timeout);
        }
        connectTimeout = timeout;
        return this;
    }

    @Override
    public HttpClient.Builder sslContext(SSLContext context) {
        return agree(
                context.equals(settings().sslContext()), "sslContext", "give the context to Volley.Builder.sslContext");
    }

    @Override
    public HttpClient.Builder sslParameters(SSLParameters parameters) {
        requireNonNull(parameters, "parameters");
        throw refusal("sslParameters", "use the volley.tls settings");
    }

    /** HTTP/2 is only a preference, which a stack that lacks it meets by falling back as the JDK's client does. */
    @Override
    public HttpClient.Builder version(HttpClient.Version version) {
        return agree(
                requireNonNull(version, "version") != HttpClient.Version.HTTP_1_1
                        || !settings().offersHttp2(),
                "version(HTTP_1_1)",
                "set volley.http2 to false");
    }

    /** An HTTP/2 priority is a hint, which the JDK's client does not send either. */
    @Override
    public HttpClient.Builder priority(int priority) {
        if (priority < 1 || priority > HIGHEST_PRIORITY) {
            throw new IllegalArgumentException("The priority must be from 1 to 256: " + priority);
        }
        return this;
    }

    @Override
    public HttpClient.Builder proxy(ProxySelector selector) {
        return agree(
                settings().proxySelector().equals(Optional.of(selector)),
                "proxy",
                "leave the selector out and set volley.proxy");
    }

    @Override
    public HttpClient.Builder authenticator(Authenticator authenticator) {
        requireNonNull(authenticator, "authenticator");
        throw refusal("authenticator", "use Volley.Builder.authenticator");
    }

    @Override
    public VolleyHttpClient build() {
        return new VolleyHttpClient(queue, followRedirects, connectTimeout, executor, customizer);
    }

    private ConnectionSettings settings() {
        return queue.connectionSettings();
    }

    private HttpClient.Builder agree(boolean same, String option, String cure) {
        if (!same) {
            throw refusal(option, cure);
        }
        return this;
    }

    private static UnsupportedOperationException refusal(String option, String cure) {
        return new UnsupportedOperationException(
                "VolleyHttpClient cannot apply " + option + ", because connections belong to its queue: " + cure);
    }
}
