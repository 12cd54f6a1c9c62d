package dev.volley;

/** A response was larger than a stated limit. */
public final class LimitError extends VolleyError {
    private static final long serialVersionUID = 1;

    /** Makes the error. The reason must not show a secret. */
    public LimitError(String reason) {
        super(reason);
    }
}
