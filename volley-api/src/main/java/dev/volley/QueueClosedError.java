package dev.volley;

/** The request was refused or cut short because the queue was closed. */
public final class QueueClosedError extends VolleyError {
    private static final long serialVersionUID = 1;

    /** Makes the error. The reason must not show a secret. */
    public QueueClosedError(String reason) {
        super(reason);
    }
}
