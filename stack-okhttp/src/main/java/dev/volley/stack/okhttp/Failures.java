package dev.volley.stack.okhttp;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.net.UnknownHostException;
import javax.net.ssl.SSLException;

/** Reads OkHttp's exceptions. */
final class Failures {
    private Failures() {}

    /** Returns whether an HTTP/2 connection had been shut down before the request's stream could start. */
    static boolean isShutdown(IOException failure) {
        // The class is not exported, and OkHttp's own retry rests on this meaning of it.
        return failure.getClass().getName().equals("okhttp3.internal.http2.ConnectionShutdownException");
    }

    /** Returns the failure without what OkHttp quotes of the server's bytes, which may echo a secret. */
    static IOException reported(IOException failure) {
        if (failure instanceof NoRouteToHostException) {
            return (IOException) new ConnectException(failure.getMessage()).initCause(failure);
        } else if (failure instanceof SocketException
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
