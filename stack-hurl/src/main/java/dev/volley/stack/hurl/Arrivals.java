package dev.volley.stack.hurl;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.http.HttpResponse.BodySubscriber;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow.Subscription;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * The body of a handed-over exchange, one batch ahead of its reader. Any thread may close it.
 *
 * <p>The client's own stream swallows an interrupt on JDK 17, and may report a clean end after it was closed.
 */
final class Arrivals extends InputStream implements BodySubscriber<InputStream> {
    /** A batch of bytes, or the end with its fault if it has one. */
    private record Arrival(
            List<ByteBuffer> batch, boolean last, @Nullable Throwable fault) {}

    private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
    private final CompletableFuture<Subscription> subscribed = new CompletableFuture<>();
    private volatile boolean complete;
    private volatile boolean closed;
    private Arrival current = new Arrival(List.of(), false, null);
    private Iterator<ByteBuffer> rest = Collections.emptyIterator();
    private ByteBuffer buffer = ByteBuffer.allocate(0);

    @Override
    public CompletionStage<InputStream> getBody() {
        return CompletableFuture.completedStage(this);
    }

    @Override
    public void onSubscribe(Subscription subscription) {
        if (subscribed.complete(subscription) && !closed) {
            subscription.request(1);
        } else {
            subscription.cancel();
        }
    }

    @Override
    public void onNext(List<ByteBuffer> batch) {
        arrivals.add(new Arrival(batch, false, null));
    }

    @Override
    public void onError(Throwable fault) {
        arrivals.add(new Arrival(List.of(), true, fault));
    }

    @Override
    public void onComplete() {
        complete = true;
        arrivals.add(new Arrival(List.of(), true, null));
    }

    @Override
    public int read() throws IOException {
        byte[] next = readNBytes(1);
        return next.length == 0 ? -1 : Byte.toUnsignedInt(next[0]);
    }

    @Override
    public int read(byte[] into, int from, int most) throws IOException {
        Objects.checkFromIndexSize(from, most, into.length);
        while (most > 0 && !closed && !buffer.hasRemaining()) {
            if (rest.hasNext()) {
                buffer = rest.next();
            } else if (!current.last()) {
                awaitArrival();
            } else if (current.fault() != null) {
                throw new IOException(current.fault().getMessage(), current.fault());
            } else {
                return -1;
            }
        }
        if (closed) {
            throw new IOException("The exchange was aborted");
        }
        int count = Math.min(most, buffer.remaining());
        buffer.get(into, from, count);
        return count;
    }

    private void awaitArrival() throws InterruptedIOException {
        try {
            current = arrivals.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The thread was interrupted");
        }
        rest = current.batch().iterator();
        if (!current.last()) {
            subscribed.join().request(1);
        }
    }

    @Override
    public void close() {
        closed = true;
        arrivals.add(new Arrival(List.of(), true, null));
        if (subscribed.isDone() && !complete) {
            subscribed.join().cancel();
        }
    }
}
