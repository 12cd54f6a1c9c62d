package dev.volley.testkit;

import dev.volley.Method;
import dev.volley.spi.Exchange;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.CountDownLatch;

/** Plays one {@link ScriptedReply}. */
final class ScriptedExchange implements Exchange {
    private final ScriptedStack stack;
    private final NetworkRequest request;
    private final CountDownLatch releasedOrAborted = new CountDownLatch(1);
    private volatile boolean sent;
    private volatile boolean aborted;
    private volatile boolean closed;

    ScriptedExchange(ScriptedStack stack, NetworkRequest request) {
        this.stack = stack;
        this.request = request;
    }

    @Override
    public StreamingResponse execute() throws IOException {
        checkNotAborted();
        ScriptedReply reply = stack.takeReply(request);
        sent = reply == null || reply.connects();
        receive();
        if (reply == null) {
            throw stack.unscripted(request);
        }
        awaitRelease(reply);
        if (reply.fault != null) {
            throw reply.fault;
        }
        boolean bodiless = request.method().equals(Method.HEAD) || reply.statusCode == 204 || reply.statusCode == 304;
        InputStream body = new ByteArrayInputStream(bodiless ? new byte[0] : reply.body);
        return new StreamingResponse(reply.statusCode, reply.headers, new Abortable(body));
    }

    private void receive() throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        try {
            if (sent && request.body().isPresent()) {
                try (InputStream in = new Abortable(request.body().get().open())) {
                    in.transferTo(body);
                }
            }
        } finally {
            stack.record(new ReceivedRequest(request, body.toByteArray(), () -> aborted));
        }
    }

    private void awaitRelease(ScriptedReply reply) throws IOException {
        var unused = reply.release.whenComplete((result, failure) -> releasedOrAborted.countDown());
        try {
            if (releasedOrAborted.getCount() > 0) {
                releasedOrAborted.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while the reply was held");
        }
        checkNotAborted();
    }

    private void checkNotAborted() throws IOException {
        if (aborted) {
            throw new IOException("The exchange was aborted");
        }
    }

    @Override
    public void abort() {
        if (!closed) {
            aborted = true;
            releasedOrAborted.countDown();
        }
    }

    @Override
    public boolean mayHaveSent() {
        return sent;
    }

    @Override
    public void close() {
        closed = true;
    }

    private final class Abortable extends FilterInputStream {
        Abortable(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            checkNotAborted();
            return super.read();
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            checkNotAborted();
            return super.read(buffer, offset, length);
        }
    }
}
