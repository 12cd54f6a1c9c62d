package dev.volley;

import org.jspecify.annotations.Nullable;

/** The request cannot be sent as it is: a header is unusable, or its body cannot be written or read. */
public final class InvalidRequestError extends VolleyError {
    private static final long serialVersionUID = 1;

    /** Makes the error. The reason must not show a secret. */
    public InvalidRequestError(String reason, @Nullable Throwable cause) {
        super(reason, null, cause);
    }
}
