package dev.volley.adapter.jdk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * One subscription to a request's publisher, as the stream that a stack reads. It asks for a buffer only once the one
 * before has been read, so a slow server holds the publisher back. Any thread may close it.
 */
final class PublishedBody extends InputStream implements Flow.Subscriber<ByteBuffer> {
    private enum Signal {
        COMPLETE,
        BROKEN
    }

    private final Flow.Publisher<ByteBuffer> publisher;

    /** Holds buffers and {@link Signal}s. */
    private final BlockingQueue<Object> arrivals = new LinkedBlockingQueue<>();

    private final AtomicReference<Flow.@Nullable Subscription> subscription = new AtomicReference<>();
    private volatile @Nullable Throwable fault;
    private volatile boolean closed;
    private volatile boolean terminated;

    private ByteBuffer current = ByteBuffer.allocate(0);
    private boolean started;
    private boolean complete;

    PublishedBody(Flow.Publisher<ByteBuffer> publisher) {
        this.publisher = publisher;
    }

    @Nullable
    Throwable fault() {
        return fault;
    }

    @Override
    public void onSubscribe(Flow.Subscription offered) {
        if (!subscription.compareAndSet(null, requireNonNull(offered)) || closed) {
            offered.cancel();
        } else {
            // Asked for at once, because a publisher may wait for demand before it returns from subscribe.
            offered.request(1);
        }
    }

    @Override
    public void onNext(ByteBuffer buffer) {
        arrivals.add(buffer.duplicate());
    }

    @Override
    public void onError(Throwable thrown) {
        terminated = true;
        fail(thrown);
    }

    @Override
    public void onComplete() {
        terminated = true;
        arrivals.add(Signal.COMPLETE);
    }

    private void fail(Throwable thrown) {
        fault = requireNonNull(thrown);
        arrivals.add(Signal.BROKEN);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        while (length > 0 && !current.hasRemaining()) {
            if (complete) {
                return -1;
            }
            awaitNext();
        }
        int count = Math.min(length, current.remaining());
        current.get(target, offset, count);
        return count;
    }

    private void awaitNext() throws IOException {
        if (!closed && !terminated) {
            demand();
        }
        Object next;
        try {
            next = arrivals.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for the request's publisher");
        }
        if (next == Signal.BROKEN) {
            arrivals.add(next);
            throw new IOException(closed ? "The exchange has ended" : "The request's publisher failed", fault);
        } else if (next instanceof ByteBuffer buffer) {
            current = buffer;
        } else {
            complete = true;
        }
    }

    private void demand() {
        try {
            if (started) {
                requireNonNull(subscription.get(), "The publisher did not call onSubscribe")
                        .request(1);
            } else {
                started = true;
                publisher.subscribe(this);
            }
        } catch (RuntimeException e) {
            fail(e);
        }
    }

    @Override
    public void close() {
        closed = true;
        arrivals.add(Signal.BROKEN);
        Flow.Subscription open = subscription.get();
        if (open != null && !terminated) {
            open.cancel();
        }
    }
}
