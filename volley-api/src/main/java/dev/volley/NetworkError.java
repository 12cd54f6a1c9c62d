package dev.volley;

import org.jspecify.annotations.Nullable;

/** The connection was lost, or what came over it was cut short or malformed. */
public class NetworkError extends VolleyError {
    private static final long serialVersionUID = 1;

    /** Makes the error with no further detail. */
    public NetworkError() {
        super("the network failed");
    }

    /** Makes the error from its cause. */
    public NetworkError(Throwable cause) {
        super(cause);
    }

    /** Makes the error for a response. */
    public NetworkError(NetworkResponse response) {
        super(response);
    }

    /** Makes the error. The reason must not show a secret. */
    public NetworkError(String reason, @Nullable Throwable cause) {
        super(reason, null, cause);
    }
}
