package dev.volley;

import org.jspecify.annotations.Nullable;

/** The connection was lost, or what came over it was cut short or malformed. */
public class NetworkError extends VolleyError {
    private static final long serialVersionUID = 1;

    /** Makes the error. The reason must not show a secret. */
    public NetworkError(String reason, @Nullable Throwable cause) {
        super(reason, null, cause);
    }
}
