package dev.volley.engine.call;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.volley.Request;
import dev.volley.TimeoutError;
import dev.volley.VolleyError;
import dev.volley.engine.body.Failures;
import dev.volley.engine.support.Log;
import dev.volley.engine.support.Timer;
import dev.volley.internal.access.EngineAccess;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.SocketTimeoutException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A body that the application reads after its call has ended. It keeps the call's scope, and so its connection and its
 * slot, until it is read to its end, closed, cancelled or dropped.
 *
 * <p>The queue refers to the application's {@link InputStream} only weakly. A check every 100 ms notices that it has
 * been collected, that an explicit deadline has passed, or that a thread which is blocked in a read was interrupted.
 */
final class OpenStream {
    private static final long CHECK_NANOS = MILLISECONDS.toNanos(100);

    private final InputStream body;
    private final Scope scope;
    private final long deadlineNanos;
    private final Timer timer;
    private final Runner workers;
    private final Log log;

    private final AtomicReference<@Nullable RuntimeException> abortedBy = new AtomicReference<>();
    private volatile WeakReference<Handle> handle = new WeakReference<>(null);
    private volatile @Nullable Thread reader;
    private volatile boolean complete;

    OpenStream(InputStream body, Scope scope, long deadlineNanos, Timer timer, Runner workers, Log log) {
        this.body = body;
        this.scope = scope;
        this.deadlineNanos = deadlineNanos;
        this.timer = timer;
        this.workers = workers;
        this.log = log;
    }

    /** Returns the stream to give to the application. Call it once. */
    InputStream open(Request<?> request) {
        Handle opened = new Handle(request);
        handle = new WeakReference<>(opened);
        scheduleCheck();
        return opened;
    }

    Scope scope() {
        return scope;
    }

    /** Returns the request, unless the application has dropped the stream. */
    @Nullable
    Request<?> request() {
        Handle open = handle.get();
        return open == null ? null : open.request;
    }

    void cancel() {
        abort(new CancellationException(scope.trace() + " was cancelled"));
    }

    /** Makes the current and all later reads fail with the cause. */
    void abort(RuntimeException cause) {
        abortedBy.compareAndSet(null, cause);
        scope.close();
    }

    private void scheduleCheck() {
        if (scope.isOpen()) {
            timer.schedule(Timer.now() + CHECK_NANOS, Runnable::run, this::check);
        }
    }

    private void check() {
        Thread blocked = reader;
        if (!scope.isOpen()) {
            return;
        } else if (handle.refersTo(null)) {
            workers.post(() -> {
                log.warn("The stream of " + scope.trace() + " was dropped without being closed", null);
                scope.close();
            });
        } else if (Timer.now() >= deadlineNanos) {
            long millis = NANOSECONDS.toMillis(deadlineNanos - scope.trace().startNanos());
            String message = "its deadline of " + millis + " ms passed while its body was being read";
            workers.post(() -> abort(new TimeoutError(message, null)));
        } else if (blocked != null && blocked.isInterrupted()) {
            // Only abort the read. The stack may have interrupted the thread itself, and only the reader can tell that
            // afterwards.
            workers.post(scope::close);
        } else {
            scheduleCheck();
        }
    }

    private int read(byte[] buffer, int offset, int length) throws IOException {
        if (complete) {
            return -1;
        }
        try {
            if (!scope.isOpen() || Thread.currentThread().isInterrupted()) {
                throw new IOException("The stream is closed");
            }
            reader = Thread.currentThread();
            int count = body.read(buffer, offset, length);
            if (count < 0) {
                complete = true;
                scope.close();
            }
            return count;
        } catch (IOException | RuntimeException e) {
            throw failure(e);
        } finally {
            reader = null;
        }
    }

    private IOException failure(Exception thrown) {
        boolean interrupted = Thread.currentThread().isInterrupted();
        abort(
                interrupted
                        ? new CancellationException(scope.trace() + " was interrupted")
                        : Failures.ofExchange(thrown));
        RuntimeException cause = requireNonNull(abortedBy.get());
        if (cause instanceof VolleyError error) {
            EngineAccess.get()
                    .locate(error, scope.trace().toString(), scope.trace().attempts());
        }
        IOException failure = interrupted
                ? new InterruptedIOException(cause.getMessage())
                : cause instanceof TimeoutError
                        ? new SocketTimeoutException(cause.getMessage())
                        : new IOException(cause.getMessage());
        failure.initCause(cause);
        return failure;
    }

    private final class Handle extends InputStream {
        private final Request<?> request;

        Handle(Request<?> request) {
            this.request = request;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            Objects.checkFromIndexSize(offset, length, buffer.length);
            try {
                return length == 0 ? 0 : OpenStream.this.read(buffer, offset, length);
            } finally {
                Reference.reachabilityFence(this);
            }
        }

        @Override
        public int available() throws IOException {
            try {
                return scope.isOpen() ? body.available() : 0;
            } catch (IOException | RuntimeException e) {
                throw failure(e);
            }
        }

        @Override
        public void close() {
            if (scope.isOpen()) {
                abort(new CancellationException("The stream of " + scope.trace() + " is closed"));
            }
        }
    }
}
