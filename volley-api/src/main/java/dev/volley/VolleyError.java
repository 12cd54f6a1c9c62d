package dev.volley;

import dev.volley.internal.Syntax;
import java.util.Optional;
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
     * Returns the response, if a whole one arrived. When the origin is out of reach and a stored response must be
     * revalidated, it is the 504 that RFC 9111 has a cache make. It does not survive serialization.
     */
    public final Optional<NetworkResponse> networkResponse() {
        return Optional.ofNullable(response);
    }

    /** Returns how many exchanges the queue started for the request, redirects and retries included. */
    public final int attempts() {
        return attempts;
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
