package dev.volley.testkit;

import java.io.IOException;
import java.net.Authenticator;
import java.net.CookieHandler;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

/**
 * The JDK's own client, which pauses an HTTP/2 request at a point that its path names. It does so through the request's
 * empty body, whose length the client asks for before it opens the stream, and to which it subscribes afterwards.
 */
final class PausingClient extends HttpClient {
    /** The client has chosen a connection, and has not opened a stream on it. */
    static final String BEFORE_THE_STREAM = "/before";

    /** The client has sent the request, and has not looked for the response. */
    static final String AFTER_THE_REQUEST = "/after";

    final CompletableFuture<Thread> paused = new CompletableFuture<>();
    final CompletableFuture<Void> resumed = new CompletableFuture<>();
    private final HttpClient real;

    PausingClient(SSLContext tls) {
        // The paused thread runs its own tasks at once, as if it had lost its processor to them.
        Executor executor = task -> {
            if (Thread.currentThread().equals(paused.getNow(null))) {
                task.run();
            } else {
                new Thread(task).start();
            }
        };
        real = HttpClient.newBuilder().sslContext(tls).executor(executor).build();
    }

    private HttpRequest pausing(HttpRequest request) {
        if (request.version().orElseThrow() != Version.HTTP_2) {
            return request;
        }
        HttpRequest.BodyPublisher empty = new HttpRequest.BodyPublisher() {
            @Override
            public long contentLength() {
                pauseIf(request, BEFORE_THE_STREAM);
                return 0;
            }

            @Override
            public void subscribe(Flow.Subscriber<? super ByteBuffer> subscriber) {
                HttpRequest.BodyPublishers.noBody().subscribe(subscriber);
                pauseIf(request, AFTER_THE_REQUEST);
            }
        };
        return HttpRequest.newBuilder(request, (name, value) -> true)
                .method("GET", empty)
                .build();
    }

    private void pauseIf(HttpRequest request, String path) {
        if (request.uri().getPath().equals(path)) {
            paused.complete(Thread.currentThread());
            resumed.join();
        }
    }

    @Override
    public <T> HttpResponse<T> send(HttpRequest request, HttpResponse.BodyHandler<T> handler)
            throws IOException, InterruptedException {
        return real.send(pausing(request), handler);
    }

    @Override
    public <T> CompletableFuture<HttpResponse<T>> sendAsync(HttpRequest request, HttpResponse.BodyHandler<T> handler) {
        return real.sendAsync(pausing(request), handler);
    }

    @Override
    public <T> CompletableFuture<HttpResponse<T>> sendAsync(
            HttpRequest request, HttpResponse.BodyHandler<T> handler, HttpResponse.PushPromiseHandler<T> pushes) {
        return real.sendAsync(request, handler, pushes);
    }

    @Override
    public Optional<CookieHandler> cookieHandler() {
        return real.cookieHandler();
    }

    @Override
    public Optional<Duration> connectTimeout() {
        return real.connectTimeout();
    }

    @Override
    public Redirect followRedirects() {
        return real.followRedirects();
    }

    @Override
    public Optional<ProxySelector> proxy() {
        return real.proxy();
    }

    @Override
    public SSLContext sslContext() {
        return real.sslContext();
    }

    @Override
    public SSLParameters sslParameters() {
        return real.sslParameters();
    }

    @Override
    public Optional<Authenticator> authenticator() {
        return real.authenticator();
    }

    @Override
    public Version version() {
        return real.version();
    }

    @Override
    public Optional<Executor> executor() {
        return real.executor();
    }
}
