package dev.volley.transport.internal.jdk;

import dev.volley.Body;
import dev.volley.transport.internal.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Publishes a request's body. The client opens it once connected, but leaves it open if the exchange fails. */
final class RequestBody implements HttpRequest.BodyPublisher {
    private final Body body;
    private @Nullable InputStream stream;
    private boolean closed;

    RequestBody(Body body) {
        this.body = body;
    }

    @Override
    public long contentLength() {
        return body.length();
    }

    @Override
    public void subscribe(Flow.Subscriber<? super ByteBuffer> subscriber) {
        HttpRequest.BodyPublishers.ofInputStream(this::open).subscribe(subscriber);
    }

    private InputStream open() {
        try {
            InputStream opened = body.open();
            // A client with an authenticator asks again after a challenge.
            Threads.closeQuietly(swap(opened));
            return opened;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the stream that nobody is to read any more. */
    private synchronized @Nullable InputStream swap(@Nullable InputStream next) {
        InputStream stale = closed ? next : stream;
        stream = closed ? null : next;
        closed |= next == null;
        return stale;
    }

    void close() {
        Threads.closeQuietly(swap(null));
    }
}
