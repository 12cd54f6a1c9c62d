package dev.volley;

/** The server answered with a status of 500 or above. */
public final class ServerError extends VolleyError {
    private static final long serialVersionUID = 1;

    /** Makes the error with no further detail. */
    public ServerError() {
        super("the server failed");
    }

    /** Makes the error for a response. */
    public ServerError(NetworkResponse response) {
        super(response);
    }

    /** Makes the error. The reason must not show a secret. */
    public ServerError(String reason, NetworkResponse response) {
        super(reason, response, null);
    }
}
