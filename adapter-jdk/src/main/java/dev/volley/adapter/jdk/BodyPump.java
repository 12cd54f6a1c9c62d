package dev.volley.adapter.jdk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Reads a response's body and gives it to a subscriber, as fast as that asks for it. Thread-safe.
 *
 * <p>It reads one chunk ahead of the demand, so that it notices the end of the body without being asked. While it has a
 * chunk that nobody wants, it holds no thread. Only the thread that is in {@link #run} signals the subscriber.
 */
final class BodyPump implements Flow.Subscription, Runnable {
    /** Is told how the body has ended. */
    interface Listener {
        /** The body is no longer being read. Unless the subscriber has cancelled, it hears of that next. */
        void onEnd();

        /** The body or the subscriber has failed, and the subscriber has been told. */
        void onFailure(Throwable failure);
    }

    private static final int CHUNK_BYTES = 16 << 10;

    private final InputStream in;
    private final Flow.Subscriber<List<ByteBuffer>> subscriber;
    private final Executor workers;
    private final Listener listener;
    private final AtomicLong demand = new AtomicLong();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /**
     * Counts the signals that the pump has yet to handle. It starts at one, because the creator is about to call {@link
     * #run}.
     */
    private final AtomicInteger wakeUps = new AtomicInteger(1);

    private volatile boolean cancelled;
    private long expected;
    private @Nullable ByteBuffer ahead;
    private boolean ended;

    /** Makes a pump, which its maker must {@link #run} once. The expected length, or -1, only sizes the buffers. */
    BodyPump(
            InputStream in,
            long expected,
            Flow.Subscriber<List<ByteBuffer>> subscriber,
            Executor workers,
            Listener listener) {
        this.in = in;
        this.expected = expected;
        this.subscriber = subscriber;
        this.workers = workers;
        this.listener = listener;
    }

    @Override
    public void request(long count) {
        if (count <= 0) {
            fail(new IllegalArgumentException("A subscriber must request at least one item: " + count));
        } else {
            demand.accumulateAndGet(count, (old, more) -> old + more < 0 ? Long.MAX_VALUE : old + more);
            wake();
        }
    }

    @Override
    public void cancel() {
        cancelled = true;
        close(in);
        listener.onEnd();
    }

    /** Ends the body with an error, unless it has ended. */
    void fail(Throwable cause) {
        failure.compareAndSet(null, cause);
        close(in);
        wake();
    }

    private void wake() {
        if (wakeUps.getAndIncrement() == 0) {
            workers.execute(this);
        }
    }

    @Override
    public void run() {
        for (int seen = wakeUps.get(); seen != 0 && !ended; seen = wakeUps.addAndGet(-seen)) {
            try {
                deliver();
            } catch (Throwable thrown) {
                failure.compareAndSet(null, thrown instanceof IOException read ? Faults.ofBody(read) : thrown);
            }
            Throwable cause = failure.get();
            if (cause != null && !cancelled) {
                close(in);
                listener.onEnd();
                try {
                    if (!ended) {
                        ended = true;
                        subscriber.onError(cause);
                    }
                } finally {
                    listener.onFailure(cause);
                }
            }
            if (ended || cancelled) {
                // The count stays above zero, so nothing starts the pump again.
                return;
            }
        }
    }

    private void deliver() throws IOException {
        while (!cancelled && failure.get() == null) {
            ByteBuffer chunk = ahead != null ? ahead : read();
            if (chunk == null) {
                ended = true;
                listener.onEnd();
                subscriber.onComplete();
                return;
            } else if (demand.get() == 0) {
                ahead = chunk;
                return;
            }
            ahead = null;
            demand.decrementAndGet();
            subscriber.onNext(List.of(chunk));
        }
    }

    private @Nullable ByteBuffer read() throws IOException {
        byte[] bytes = new byte[expected < 0 ? CHUNK_BYTES : (int) Math.max(1, Math.min(expected, CHUNK_BYTES))];
        int count = in.read(bytes);
        if (count < 0) {
            return null;
        }
        expected = expected < count ? -1 : expected - count;
        // A subscriber may keep every buffer, so a few bytes must not pin a large array.
        return ByteBuffer.wrap(count < bytes.length / 2 ? Arrays.copyOf(bytes, count) : bytes, 0, count)
                .asReadOnlyBuffer();
    }

    /** Closes a stream of the queue's, which neither blocks nor fails. */
    static void close(InputStream in) {
        try {
            in.close();
        } catch (IOException expected) {
            // The exchange is over either way.
        }
    }
}
