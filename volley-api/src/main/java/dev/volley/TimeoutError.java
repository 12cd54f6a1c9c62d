package dev.volley;

import org.jspecify.annotations.Nullable;

/** The server was silent for longer than the timeout, or the request passed its deadline. */
public final class TimeoutError extends VolleyError {
    private static final long serialVersionUID = 1;

    /** Makes the error with no further detail. */
    public TimeoutError() {
        super("the request timed out");
    }

    /** Makes the error. The reason must not show a secret. */
    public TimeoutError(String reason, @Nullable Throwable cause) {
        super(reason, null, cause);
    }
}
