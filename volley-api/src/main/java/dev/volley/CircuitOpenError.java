package dev.volley;

/** The request was not sent, because its origin has been failing and its circuit breaker is open. */
public final class CircuitOpenError extends VolleyError {
    private static final long serialVersionUID = 1;

    /** Makes the error. The reason must not show a secret. */
    public CircuitOpenError(String reason) {
        super(reason);
    }
}
