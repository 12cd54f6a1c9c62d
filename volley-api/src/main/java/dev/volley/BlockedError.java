package dev.volley;

/** A rewriter or {@code volley.network.deny} refused the request, which was not sent. */
public final class BlockedError extends VolleyError {
    private static final long serialVersionUID = 1;

    /** Makes the error. The reason must not show a secret. */
    public BlockedError(String reason) {
        super(reason);
    }
}
