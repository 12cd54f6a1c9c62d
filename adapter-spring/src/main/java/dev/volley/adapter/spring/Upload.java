package dev.volley.adapter.spring;

import static java.util.Objects.requireNonNull;

import dev.volley.Body;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.util.FastByteArrayOutputStream;

/**
 * Sends a request whose body Spring writes, and is the stream that Spring writes to.
 *
 * <p>The body is written on the caller's thread, so a converter sees the caller's transaction and security context, and
 * what it throws reaches the caller as it is. A small body is collected and sent afterwards, which needs no other
 * thread. The exchange starts early if the body outgrows the buffer, or if one that can be written only once is flushed,
 * since its server may be waiting for that part. The queue's writer then lends its stream to the caller.
 */
final class Upload extends OutputStream {
    private static final int MAX_BUFFERED = 64 << 10;
    private static final String NO_TYPE = "application/octet-stream";

    private final RequestQueue queue;
    private final Request<InputStream> request;
    private final StreamingHttpOutputMessage.Body source;
    private final long length;
    private final FastByteArrayOutputStream buffer = new FastByteArrayOutputStream(1024);
    private final CompletableFuture<OutputStream> lent = new CompletableFuture<>();
    private final CompletableFuture<Boolean> written = new CompletableFuture<>();
    private @Nullable CompletableFuture<Response<InputStream>> outcome;
    private boolean exchangeEnded;

    /** The length is the one that the headers state, or -1. */
    Upload(RequestQueue queue, Request<InputStream> request, StreamingHttpOutputMessage.Body source, long length) {
        this.queue = queue;
        this.request = request;
        this.source = source;
        this.length = length;
    }

    /** Gives the request a body of these bytes. The queue fails it if they are not as many as the headers state. */
    static void attach(Request<?> request, FastByteArrayOutputStream bytes, long length) {
        if (bytes.size() > 0 || length > 0) {
            request.forceBody(Body.stream(bytes::getInputStream, length < 0 ? bytes.size() : length, NO_TYPE)
                    .withoutContentType());
        }
    }

    Response<InputStream> send() throws IOException {
        try {
            writeBody();
            if (outcome == null) {
                attach(request, buffer, length);
                return queue.send(request);
            }
            return await(outcome);
        } catch (IOException | RuntimeException | Error e) {
            if (outcome != null) {
                // This also closes the body of a response that has arrived in the meantime.
                request.cancel();
            }
            throw e;
        } finally {
            // The queue refers to this object through the body, and must not keep a dropped response reachable.
            outcome = null;
        }
    }

    private void writeBody() throws IOException {
        try {
            source.writeTo(this);
            written.complete(true);
        } catch (IOException | RuntimeException e) {
            // Once the exchange has ended, its outcome says why: the server may have refused the upload with a status.
            if (outcome == null || !exchangeEnded) {
                throw e;
            } else if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The request was interrupted");
            }
        } finally {
            written.complete(false);
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        if (outcome == null && count <= MAX_BUFFERED - buffer.size()) {
            buffer.write(bytes, offset, count);
        } else {
            pass(out -> out.write(bytes, offset, count));
        }
    }

    @Override
    public void flush() throws IOException {
        boolean whole = buffer.size() == length;
        if (outcome != null || !(source.repeatable() || whole)) {
            pass(OutputStream::flush);
        }
    }

    private void pass(Body.Writer step) throws IOException {
        try {
            if (outcome == null) {
                start();
                buffer.writeTo(await(lent));
            }
            step.writeTo(await(lent));
        } catch (IOException | CancellationException e) {
            exchangeEnded = true;
            throw e;
        }
    }

    private void start() {
        Thread caller = Thread.currentThread();
        Body live = Body.writing(this::lend, length, NO_TYPE);
        Body anew = Body.writing(source::writeTo, length, NO_TYPE);
        // A rewriter or an interceptor may read the body inside submit, where the caller cannot also be writing it.
        Body body = Body.stream(() -> (caller.equals(Thread.currentThread()) ? anew : live).open(), length, NO_TYPE)
                .withoutContentType();
        outcome = queue.submit(request.forceBody(source.repeatable() ? body : body.once()));
        var unused = outcome.whenComplete((response, thrown) -> lent.complete(new Ended()));
    }

    /** Runs on the queue's writer thread, once for each attempt. Only the first is served by the caller. */
    private void lend(OutputStream out) throws IOException {
        boolean first = lent.complete(out);
        boolean whole = written.join();
        if (!first) {
            source.writeTo(out);
        } else if (!whole) {
            throw new IOException("The request body was not written to its end");
        }
    }

    private static <T> T await(CompletableFuture<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The request was interrupted");
        } catch (ExecutionException e) {
            Throwable cause = requireNonNull(e.getCause());
            throw cause instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(cause);
        }
    }

    /** Takes the place of the queue's stream if the request ends before its body is asked for. */
    private static final class Ended extends OutputStream {
        @Override
        public void write(int value) throws IOException {
            throw new IOException("The exchange has ended");
        }

        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
            write(0);
        }
    }
}
