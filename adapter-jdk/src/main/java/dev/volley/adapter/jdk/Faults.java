package dev.volley.adapter.jdk;

import dev.volley.NoConnectionError;
import dev.volley.TimeoutError;
import dev.volley.VolleyError;
import java.io.IOException;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpTimeoutException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Gives the queue's failures the types that the JDK's client has for them. */
final class Faults {
    private Faults() {}

    /** Returns the failure for a request that got no response. */
    static Throwable ofRequest(Throwable thrown) {
        Throwable cause = unwrapped(thrown);
        if (cause instanceof CancellationException) {
            return new IOException("The request was cancelled in its queue", cause);
        } else if (cause instanceof TimeoutError timeout) {
            String message = timeout.getMessage();
            // A stack reports only its connect timeout in this way. The queue itself times all else.
            return causedBy(
                    timeout,
                    timeout.getCause() instanceof SocketTimeoutException
                            ? new HttpConnectTimeoutException(message)
                            : new HttpTimeoutException(message));
        } else if (cause instanceof NoConnectionError unreachable) {
            return causedBy(unreachable, new ConnectException(unreachable.getMessage()));
        }
        return cause instanceof VolleyError error ? error.toIOException() : cause;
    }

    /** Returns the failure for a body that could not be read. */
    static IOException ofBody(IOException thrown) {
        return thrown instanceof SocketTimeoutException
                ? causedBy(thrown, new HttpTimeoutException(thrown.getMessage()))
                : thrown;
    }

    /** Returns or throws what {@code send} throws: a new exception, with the caller's stack trace, around the failure. */
    static IOException forSend(Throwable failure) {
        String message = failure.getMessage();
        if (failure instanceof IllegalArgumentException) {
            throw new IllegalArgumentException(message, failure);
        } else if (failure instanceof SecurityException) {
            throw new SecurityException(message, failure);
        }
        return causedBy(failure, ofSameKind(failure, message));
    }

    private static IOException ofSameKind(Throwable failure, @Nullable String message) {
        if (failure instanceof HttpConnectTimeoutException) {
            return new HttpConnectTimeoutException(message);
        } else if (failure instanceof HttpTimeoutException) {
            return new HttpTimeoutException(message);
        } else if (failure instanceof ConnectException) {
            return new ConnectException(message);
        } else if (failure instanceof SSLHandshakeException) {
            return new SSLHandshakeException(message);
        } else if (failure instanceof SSLException) {
            return new SSLException(message);
        }
        return failure instanceof ProtocolException ? new ProtocolException(message) : new IOException(message);
    }

    static Throwable unwrapped(Throwable thrown) {
        Throwable cause = thrown.getCause();
        return thrown instanceof CompletionException && cause != null ? cause : thrown;
    }

    private static IOException causedBy(Throwable cause, IOException failure) {
        failure.initCause(cause);
        return failure;
    }
}
