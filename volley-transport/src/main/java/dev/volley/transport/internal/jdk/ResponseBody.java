package dev.volley.transport.internal.jdk;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A response's body as a stream that holds at most two of the client's batches.
 *
 * <p>Unlike the client's own stream it can be cancelled before the response exists, always wakes its reader with
 * an error, heeds an interrupt on JDK 17, and gives out what arrived before a fault.
 */
final class ResponseBody extends InputStream implements HttpResponse.BodySubscriber<InputStream> {
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final ArrayDeque<ByteBuffer> buffers = new ArrayDeque<>(4);
    private final CompletableFuture<InputStream> subscribed = new CompletableFuture<>();
    private final CompletableFuture<Throwable> brokenStream = new CompletableFuture<>();
    private final Consumer<HttpResponse.ResponseInfo> headListener;
    private volatile HttpResponse.@Nullable ResponseInfo head;
    private Flow.@Nullable Subscription subscription;
    private @Nullable Throwable failure;
    private boolean requested;
    private boolean ended;
    private boolean cancelled;

    /** The listener gets the head before the client reads the body, and so before it pools the connection. */
    ResponseBody(Consumer<HttpResponse.ResponseInfo> headListener) {
        this.headListener = headListener;
    }

    /** Sends the request whose response this is, and waits for the head. */
    void await(HttpClient client, HttpRequest request) throws IOException, InterruptedException {
        try {
            client.send(request, received -> {
                head = received;
                headListener.accept(received);
                return this;
            });
        } catch (IOException e) {
            // The client may also report here that the body broke off. That is for its reader to learn.
            if (!hasFailed()) {
                throw e;
            }
        }
    }

    /** Returns the response's status and headers, or null if none have arrived. */
    HttpResponse.@Nullable ResponseInfo head() {
        return head;
    }

    /** Tells the listener when a body on HTTP/2 breaks off. The client says so only once no data waits to be read. */
    void onBrokenStream(Consumer<Throwable> listener) {
        var unused = brokenStream.thenAccept(listener);
    }

    /**
     * Completes once the client has subscribed this body. If the connection closes before that, JDK 17.0.15 never
     * tells the subscriber, and reports the failure only while this stage is incomplete.
     */
    @Override
    public CompletionStage<InputStream> getBody() {
        return subscribed;
    }

    @Override
    public void onSubscribe(Flow.Subscription offered) {
        boolean wanted;
        lock.lock();
        try {
            wanted = !cancelled && subscription == null;
            if (wanted) {
                subscription = offered;
                requested = true;
            }
        } finally {
            lock.unlock();
        }
        if (wanted) {
            offered.request(1);
        } else {
            offered.cancel();
        }
        subscribed.complete(this);
    }

    @Override
    public void onNext(List<ByteBuffer> batch) {
        Flow.Subscription more;
        lock.lock();
        try {
            // One batch ahead, so that the client reaches the end of a small body without waiting for the reader.
            requested = buffers.isEmpty();
            more = requested ? subscription : null;
            for (ByteBuffer buffer : batch) {
                if (buffer.hasRemaining()) {
                    buffers.add(buffer);
                }
            }
            changed.signal();
        } finally {
            lock.unlock();
        }
        if (more != null) {
            more.request(1);
        }
    }

    @Override
    public void onError(Throwable fault) {
        end(fault);
        HttpResponse.ResponseInfo received = head;
        if (hasFailed() && received != null && received.version() == HttpClient.Version.HTTP_2) {
            brokenStream.complete(fault);
        }
    }

    @Override
    public void onComplete() {
        end(null);
    }

    private void end(@Nullable Throwable fault) {
        lock.lock();
        try {
            if (!ended) {
                ended = true;
                failure = cancelled ? null : fault;
                changed.signal();
            }
        } finally {
            lock.unlock();
        }
        subscribed.complete(this);
    }

    /** Returns whether the body broke off before it was cancelled. */
    boolean hasFailed() {
        lock.lock();
        try {
            return failure != null;
        } finally {
            lock.unlock();
        }
    }

    /** Fails current and later reads, and gives up the connection or stream unless the body is all here. */
    void cancel() {
        Flow.Subscription unfinished;
        lock.lock();
        try {
            unfinished = ended || cancelled ? null : subscription;
            cancelled = true;
            changed.signal();
        } finally {
            lock.unlock();
        }
        if (unfinished != null) {
            unfinished.cancel();
        }
    }

    @Override
    public int read() throws IOException {
        byte[] single = new byte[1];
        return read(single, 0, 1) == 1 ? single[0] & 0xff : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        if (length == 0) {
            return 0;
        }
        int count;
        Flow.Subscription more = null;
        lock.lock();
        try {
            count = take(target, offset, length);
            if (buffers.isEmpty() && !requested && !ended) {
                requested = true;
                more = subscription;
            }
        } finally {
            lock.unlock();
        }
        if (more != null) {
            more.request(1);
        }
        return count;
    }

    private int take(byte[] target, int offset, int length) throws IOException {
        try {
            while (buffers.isEmpty() && !ended && !cancelled) {
                changed.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The thread was interrupted");
        }
        if (cancelled) {
            throw new IOException("The exchange was aborted");
        } else if (buffers.isEmpty() && failure != null) {
            throw new IOException(failure.getMessage(), failure);
        }
        int count = 0;
        while (count < length && !buffers.isEmpty()) {
            ByteBuffer first = buffers.getFirst();
            int part = Math.min(length - count, first.remaining());
            first.get(target, offset + count, part);
            count += part;
            if (!first.hasRemaining()) {
                buffers.removeFirst();
            }
        }
        return count == 0 ? -1 : count;
    }
}
