package dev.volley.adapter.jdk;

import static java.util.Objects.requireNonNull;

import dev.volley.ConnectionSettings;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.spi.DaemonThreads;
import java.io.IOException;
import java.net.Authenticator;
import java.net.CookieHandler;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.PushPromiseHandler;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/**
 * An {@link HttpClient} whose requests run on a {@link RequestQueue}, with its cache, limits and stack. Thread-safe.
 *
 * <p>Its defaults are those of the JDK's client. It follows no redirect and decodes no content coding, and a request has
 * a timeout, a deadline or retries only if it or one of the queue's settings states them. The queue stays the
 * application's: shutting the client down leaves it open.
 *
 * <p>The methods that JDK 21 added to {@code HttpClient} override those there, and can be called on this class from 17.
 */
@SuppressWarnings("MissingOverride") // The shutdown methods override nothing on JDK 17.
public final class VolleyHttpClient extends HttpClient implements AutoCloseable {
    private static final long IDLE_SECONDS = 10;

    private final RequestQueue queue;
    private final boolean followRedirects;
    private final @Nullable Duration connectTimeout;
    private final @Nullable Executor executor;
    private final BiConsumer<HttpRequest, Request<?>> customizer;
    private final OpenCalls calls = new OpenCalls();

    /** It has no limit, because reading a body blocks. Its threads end by themselves. */
    private final Executor workers = new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            DaemonThreads.numbered("volley-http-client"));

    VolleyHttpClient(
            RequestQueue queue,
            boolean followRedirects,
            @Nullable Duration connectTimeout,
            @Nullable Executor executor,
            BiConsumer<HttpRequest, Request<?>> customizer) {
        this.queue = queue;
        this.followRedirects = followRedirects;
        this.connectTimeout = connectTimeout;
        this.executor = executor;
        this.customizer = customizer;
    }

    /** Returns a client with the JDK's defaults, in place of {@link HttpClient#newHttpClient}. */
    public static VolleyHttpClient of(RequestQueue queue) {
        return new ClientBuilder(queue, (source, request) -> {}).build();
    }

    /**
     * Returns a builder, in place of {@link HttpClient#newBuilder}. It takes a redirect policy, a connect timeout
     * and an executor. Connections belong to the queue, so every other option must agree with the queue's, or else its
     * method throws an {@link UnsupportedOperationException} that says what to set there.
     */
    public static HttpClient.Builder newBuilder(RequestQueue queue) {
        return newBuilder(queue, (source, request) -> {});
    }

    /**
     * As {@link #newBuilder(RequestQueue)}, with a customizer that may set a priority, a tag or cache options on each of
     * the queue's requests. It runs on the thread that sends, and also gets the request that was given to the client.
     */
    public static HttpClient.Builder newBuilder(RequestQueue queue, BiConsumer<HttpRequest, Request<?>> customizer) {
        return new ClientBuilder(queue, customizer);
    }

    @Override
    public <T> HttpResponse<T> send(HttpRequest request, BodyHandler<T> handler)
            throws IOException, InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return newCall(request, handler, null).send(queue);
    }

    @Override
    public <T> CompletableFuture<HttpResponse<T>> sendAsync(HttpRequest request, BodyHandler<T> handler) {
        return newCall(request, handler, executor).submit(queue);
    }

    /** Never calls the push handler, because no stack accepts a server's pushes. */
    @Override
    public <T> CompletableFuture<HttpResponse<T>> sendAsync(
            HttpRequest request, BodyHandler<T> handler, @Nullable PushPromiseHandler<T> pushHandler) {
        return sendAsync(request, handler);
    }

    private <T> Call<T> newCall(HttpRequest request, BodyHandler<T> handler, @Nullable Executor completer) {
        requireNonNull(handler, "handler");
        AdaptedRequest outgoing = new AdaptedRequest(requireNonNull(request, "request"), followRedirects);
        if (connectTimeout != null) {
            outgoing.request().setConnectTimeout(connectTimeout);
        }
        customizer.accept(request, outgoing.request());
        Call<T> call = new Call<>(outgoing, handler, workers, completer, calls::remove);
        if (!calls.add(call)) {
            call.abort(new IOException("closed"));
        }
        return call;
    }

    /**
     * Refuses, because a queue carries only requests and responses.
     *
     * @throws UnsupportedOperationException always
     */
    @Override
    public WebSocket.Builder newWebSocketBuilder() {
        throw new UnsupportedOperationException(
                "VolleyHttpClient does not support WebSocket; use HttpClient.newHttpClient() for it");
    }

    /** Returns the queue's cookie handler. */
    @Override
    public Optional<CookieHandler> cookieHandler() {
        return settings().cookieHandler();
    }

    /** Returns the builder's timeout or {@code volley.connect-timeout}, whichever is less. */
    @Override
    public Optional<Duration> connectTimeout() {
        return Stream.concat(Stream.ofNullable(connectTimeout), settings().connectTimeout().stream())
                .min(Duration::compareTo);
    }

    /** Returns the policy in effect. Whether https may redirect to http is up to {@code volley.redirects.allow-downgrade}. */
    @Override
    public Redirect followRedirects() {
        return !followRedirects ? Redirect.NEVER : settings().allowsDowngrade() ? Redirect.ALWAYS : Redirect.NORMAL;
    }

    /** Returns a selector that names the queue's proxy for each URL, if the queue's settings choose proxies. */
    @Override
    public Optional<ProxySelector> proxy() {
        return settings().proxySelector();
    }

    /** Returns the queue's TLS context. */
    @Override
    public SSLContext sslContext() {
        return settings().sslContext();
    }

    @Override
    public SSLParameters sslParameters() {
        return sslContext().getDefaultSSLParameters();
    }

    /** Returns nothing: a queue answers challenges with a {@link dev.volley.Authenticator}. */
    @Override
    public Optional<Authenticator> authenticator() {
        return Optional.empty();
    }

    /** Returns HTTP/2 if the queue's stack offers it to https servers, and otherwise HTTP/1.1. */
    @Override
    public Version version() {
        return settings().offersHttp2() ? Version.HTTP_2 : Version.HTTP_1_1;
    }

    /** Returns the builder's executor, on which the futures of {@link #sendAsync} are completed. */
    @Override
    public Optional<Executor> executor() {
        return Optional.ofNullable(executor);
    }

    private ConnectionSettings settings() {
        return queue.connectionSettings();
    }

    /** Refuses new requests with an {@link IOException}, and lets those that were sent run to the end of their bodies. */
    public void shutdown() {
        calls.shutdown();
    }

    /** Refuses new requests, and fails those that were sent with an {@link IOException}. */
    public void shutdownNow() {
        calls.shutdown();
        calls.abortAll();
    }

    /** Waits until the client {@linkplain #isTerminated has terminated} or the time is up, and returns whether it has. */
    public boolean awaitTermination(Duration duration) throws InterruptedException {
        return calls.awaitTermination(TimeUnit.NANOSECONDS.convert(requireNonNull(duration, "duration")));
    }

    /** Returns whether the client is shut down and all its requests have ended. */
    public boolean isTerminated() {
        return calls.isTerminated();
    }

    /** Shuts the client down and waits until it has terminated. An interrupt aborts what is left, and stays set. */
    @Override
    public void close() {
        shutdown();
        try {
            calls.awaitTermination(Long.MAX_VALUE);
        } catch (InterruptedException e) {
            shutdownNow();
            Thread.currentThread().interrupt();
        }
    }
}
