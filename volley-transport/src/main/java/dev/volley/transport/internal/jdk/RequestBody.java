package dev.volley.transport.internal.jdk;

import dev.volley.Body;
import dev.volley.transport.internal.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Publishes a request's body. The client opens it once connected, but leaves it open if the exchange fails. */
final class RequestBody implements HttpRequest.BodyPublisher {
    private final Body body;
    private final Executor workers;
    private @Nullable InputStream stream;
    private boolean closed;

    RequestBody(Body body, Executor workers) {
        this.body = body;
        this.workers = workers;
    }

    @Override
    public long contentLength() {
        return body.length();
    }

    @Override
    public void subscribe(Flow.Subscriber<? super ByteBuffer> subscriber) {
        if (body.length() < 0) {
            subscriber.onSubscribe(new Chunks(subscriber, open()));
        } else {
            HttpRequest.BodyPublishers.ofInputStream(this::open).subscribe(subscriber);
        }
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

    /**
     * Reads a body of unknown length on another thread. The client asks for the next chunk before it writes the last,
     * so a read that blocks on its thread would hold that chunk back, while the server may be waiting for it.
     */
    private final class Chunks implements Flow.Subscription {
        private static final int CHUNK_BYTES = 16 << 10;

        private final Flow.Subscriber<? super ByteBuffer> client;
        private final InputStream source;
        private final AtomicLong demand = new AtomicLong();
        private volatile boolean cancelled;

        Chunks(Flow.Subscriber<? super ByteBuffer> client, InputStream source) {
            this.client = client;
            this.source = source;
        }

        @Override
        public void request(long count) {
            if (demand.getAndUpdate(open -> open + Math.min(count, Long.MAX_VALUE - open)) == 0) {
                workers.execute(this::publish);
            }
        }

        @Override
        public void cancel() {
            cancelled = true;
        }

        /** At the end or a failure it leaves its demand unmet, so that no later request starts it again. */
        private void publish() {
            try {
                do {
                    byte[] chunk = new byte[CHUNK_BYTES];
                    int count = source.read(chunk);
                    if (cancelled) {
                        return;
                    } else if (count < 0) {
                        client.onComplete();
                        return;
                    }
                    client.onNext(ByteBuffer.wrap(chunk, 0, count));
                } while (demand.decrementAndGet() > 0);
            } catch (IOException e) {
                client.onError(new UncheckedIOException(e));
            } catch (RuntimeException | Error e) {
                client.onError(e);
            }
        }
    }
}
