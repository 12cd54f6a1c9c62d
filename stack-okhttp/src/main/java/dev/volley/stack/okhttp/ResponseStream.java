package dev.volley.stack.okhttp;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.spi.StreamingResponse;
import dev.volley.transport.internal.BulkInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import okhttp3.Call;
import okhttp3.Response;

/** A response of OkHttp, and the stream of its body. */
final class ResponseStream extends BulkInput {
    private final Call call;
    private final Response response;
    private final InputStream content;
    private boolean complete;
    private boolean lostConnection;

    ResponseStream(Call call, Response response) {
        this.call = call;
        this.response = response;
        this.content = response.body().byteStream();
    }

    StreamingResponse toResponse(Method method, int status) throws IOException {
        if (status < 200) {
            throw new ProtocolException("Not a final status");
        }
        Headers headers = Conversions.from(response);
        // RFC 9112 §6.3: these end with their head, but OkHttp would wait for the body that a 304 describes.
        boolean empty = status == 204 || status == 304 || method.equals(Method.HEAD);
        if (!empty) {
            Conversions.checkFraming(headers);
        }
        return new StreamingResponse(
                status, Conversions.latin1(response.message()), headers, empty ? InputStream.nullInputStream() : this);
    }

    boolean hasLostConnection() {
        return lostConnection;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count;
        try {
            count = length == 0 ? 0 : content.read(buffer, offset, length);
        } catch (IOException e) {
            lostConnection = !call.isCanceled() && Failures.isLostConnection(e);
            throw Failures.reported(e);
        }
        // Check after the read, because a socket that is closed during a blocked read can look like the end of the
        // body.
        if (call.isCanceled()) {
            throw new IOException("The exchange was aborted or closed");
        } else if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("The thread is interrupted");
        }
        complete |= count < 0;
        return count;
    }

    /** Frees the connection or stream. */
    void release() {
        // Closing an unread body would drain it. Once a body is read, the call has no connection left to cancel.
        if (!complete) {
            call.cancel();
        }
        response.close();
    }
}
