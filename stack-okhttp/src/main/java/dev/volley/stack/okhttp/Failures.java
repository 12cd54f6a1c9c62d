package dev.volley.stack.okhttp;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** Reads OkHttp's exceptions. */
final class Failures {
    private Failures() {}

    /**
     * Returns whether an HTTP/2 server has not processed the request: the connection had been shut down before its
     * stream could start, or the stream was refused, by itself or by a GOAWAY (RFC 9113 §6.8, §8.7).
     */
    static boolean isUnprocessed(Throwable failure) {
        // The classes are not exported, and OkHttp's own retry rests on this meaning of them.
        return failure.getClass().getName().equals("okhttp3.internal.http2.ConnectionShutdownException")
                || isStreamReset(failure, "REFUSED_STREAM")
                // If writing the body failed first, the refusal is what reading the response added.
                || Stream.of(failure.getSuppressed()).anyMatch(Failures::isUnprocessed);
    }

    /**
     * Returns whether the connection itself failed, and not one stream or one message on it. When a server closes an
     * HTTP/2 connection, OkHttp reports each open stream as reset with CANCEL. It does the same for a cancelled call,
     * which the caller must rule out.
     */
    static boolean isLostConnection(IOException failure) {
        return isStreamReset(failure, "CANCEL") || !(isStreamReset(failure) || failure instanceof ProtocolException);
    }

    private static boolean isStreamReset(Throwable failure, String errorCode) {
        return isStreamReset(failure) && String.valueOf(failure.getMessage()).endsWith(errorCode);
    }

    private static boolean isStreamReset(Throwable failure) {
        return failure.getClass().getName().equals("okhttp3.internal.http2.StreamResetException");
    }

    /** Returns a failure to connect as our socket threw it. OkHttp's wrapper would show the dummy address. */
    static IOException ofConnecting(IOException failure) {
        return failure instanceof ConnectException && failure.getCause() instanceof ConnectException own
                ? own
                : failure;
    }

    /** Returns the failure without what OkHttp quotes of the server's bytes, which may echo a secret. */
    static IOException reported(IOException failure) {
        if (failure instanceof SocketException
                || failure instanceof SSLException
                || failure instanceof UnknownHostException
                || failure instanceof InterruptedIOException) {
            return failure;
        } else if (failure instanceof EOFException
                || failure.getCause() instanceof EOFException
                || "unexpected end of stream".equals(failure.getMessage())) {
            return new EOFException("The response ended early, or its headers are longer than 256 KiB");
        } else if (failure instanceof ProtocolException) {
            return new ProtocolException("The response is malformed, or a body does not have its stated length");
        }
        return failure;
    }
}
