package dev.volley;

/** The server answered with a 4xx status other than 401 and 403. */
public final class ClientError extends VolleyError {
    private static final long serialVersionUID = 1;

    /** Makes the error with no further detail. */
    public ClientError() {
        super("the server refused the request");
    }

    /** Makes the error for a response. */
    public ClientError(NetworkResponse response) {
        super(response);
    }

    /** Makes the error. The reason must not show a secret. */
    public ClientError(String reason, NetworkResponse response) {
        super(reason, response, null);
    }
}
