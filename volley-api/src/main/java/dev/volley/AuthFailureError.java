package dev.volley;

import org.jspecify.annotations.Nullable;

/** The server answered 401 or 403, and no {@link Authenticator} supplied credentials that it accepted. */
public final class AuthFailureError extends VolleyError {
    private static final long serialVersionUID = 1;

    /** Makes the error with no further detail. */
    public AuthFailureError() {
        super("authentication failed");
    }

    /** Makes the error for a response. */
    public AuthFailureError(NetworkResponse response) {
        super(response);
    }

    /** Makes the error with a reason, which must not show a secret. */
    public AuthFailureError(String reason) {
        super(reason);
    }

    /** Makes the error with a reason, which must not show a secret, and its cause. */
    public AuthFailureError(String reason, @Nullable Throwable cause) {
        super(reason, cause);
    }

    /** Makes the error. The reason must not show a secret. */
    public AuthFailureError(String reason, @Nullable NetworkResponse response, @Nullable Throwable cause) {
        super(reason, response, cause);
    }
}
