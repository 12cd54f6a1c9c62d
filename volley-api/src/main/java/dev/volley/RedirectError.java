package dev.volley;

/** A redirect was not followed: a loop, too many, a bad location or a step from https to http. */
public final class RedirectError extends VolleyError {
    private static final long serialVersionUID = 1;

    /** Makes the error. The reason must not show a secret. */
    public RedirectError(String reason, NetworkResponse response) {
        super(reason, response, null);
    }
}
