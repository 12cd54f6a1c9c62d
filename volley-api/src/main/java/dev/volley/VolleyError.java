package dev.volley;

import dev.volley.internal.Syntax;
import java.io.IOException;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Optional;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/**
 * Why a request failed. The subclass is the kind of fault; a plain {@code VolleyError} means that a plugin or
 * a local file failed, and has that as its cause. From a queue, the message gives the method, the URL without
 * secrets, the reason and the number of attempts.
 */
public class VolleyError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private transient volatile @Nullable NetworkResponse response;
    private volatile @Nullable String request;
    private volatile int attempts;

    /** Makes an error with no further detail. */
    public VolleyError() {
        this("the request failed");
    }

    /** Makes an error for a response. */
    public VolleyError(NetworkResponse response) {
        this("the server answered " + response.statusCode(), response, null);
    }

    /** Makes an error from its cause. */
    public VolleyError(Throwable cause) {
        this(cause.toString(), null, cause);
    }

    /** Makes an error with a reason and its cause. */
    public VolleyError(String reason, @Nullable Throwable cause) {
        this(reason, null, cause);
    }

    /** Makes an error with a reason. */
    public VolleyError(String reason) {
        this(reason, null, null);
    }

    /** Makes an error with a reason, and the response and the cause if there are any. */
    public VolleyError(String reason, @Nullable NetworkResponse response, @Nullable Throwable cause) {
        super(reason, cause);
        this.response = response;
    }

    /**
     * Returns the response, if a complete one arrived. If a stored response had to be revalidated and the origin could
     * not be reached, this is the 504 that RFC 9111 tells a cache to generate. The response is lost when the error is
     * serialized.
     */
    public final Optional<NetworkResponse> networkResponse() {
        return Optional.ofNullable(response);
    }

    /** Returns how many exchanges the queue started for the request, redirects and retries included. */
    public final int attempts() {
        return attempts;
    }

    /**
     * Returns the exception that a socket-based client throws for such a fault, with this error as its cause. It is a
     * {@link SocketTimeoutException}, {@link UnknownHostException}, {@link ConnectException}, {@link
     * SSLHandshakeException} or {@link ProtocolException} where one fits, and otherwise a plain {@code IOException}.
     */
    public final IOException toIOException() {
        String message = getMessage();
        IOException plain;
        if (this instanceof TimeoutError) {
            plain = new SocketTimeoutException(message);
        } else if (this instanceof NoConnectionError) {
            plain = getCause() instanceof UnknownHostException
                    ? new UnknownHostException(message)
                    : new ConnectException(message);
        } else if (this instanceof TlsError) {
            plain = new SSLHandshakeException(message);
        } else {
            plain = getCause() instanceof ProtocolException ? new ProtocolException(message) : new IOException(message);
        }
        plain.initCause(this);
        return plain;
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString")
    public String getMessage() {
        String reason = Syntax.printable(String.valueOf(super.getMessage()));
        return request == null
                ? reason
                : request + " failed: " + reason + " (" + attempts + (attempts == 1 ? " attempt)" : " attempts)");
    }

    final void locate(String request, int attempts) {
        this.attempts = attempts;
        this.request = request;
    }

    final void keep(NetworkResponse received) {
        if (response == null) {
            response = received;
        }
    }
}
