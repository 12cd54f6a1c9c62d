package dev.volley;

import org.jspecify.annotations.Nullable;

/** No connection could be made: the host is unknown, unreachable or refused it. Nothing was sent. */
public final class NoConnectionError extends NetworkError {
    private static final long serialVersionUID = 1;

    /** Makes the error with no further detail. */
    public NoConnectionError() {
        super("no connection could be made", null);
    }

    /** Makes the error from its cause. */
    public NoConnectionError(Throwable cause) {
        super(cause);
    }

    /** Makes the error. The reason must not show a secret. */
    public NoConnectionError(String reason, @Nullable Throwable cause) {
        super(reason, cause);
    }
}
