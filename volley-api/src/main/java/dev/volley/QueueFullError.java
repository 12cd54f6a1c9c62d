package dev.volley;

/** The request was refused because {@code volley.queue.max-waiting} others are waiting. */
public final class QueueFullError extends VolleyError {
    private static final long serialVersionUID = 1;

    /** Makes the error. The reason must not show a secret. */
    public QueueFullError(String reason) {
        super(reason);
    }
}
