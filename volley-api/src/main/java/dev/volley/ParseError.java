package dev.volley;

import org.jspecify.annotations.Nullable;

/** A response arrived but could not be turned into a result. From a queue, it has that response. */
public final class ParseError extends VolleyError {
    private static final long serialVersionUID = 1;

    /** Makes the error with no further detail. */
    public ParseError() {
        super("the body cannot be parsed");
    }

    /** Makes the error for a response. */
    public ParseError(NetworkResponse response) {
        super("the body cannot be parsed", response, null);
    }

    /** Makes the error. The reason must not show a secret. */
    public ParseError(String reason, @Nullable NetworkResponse response, @Nullable Throwable cause) {
        super(reason, response, cause);
    }

    /** Makes the error from what a parser threw. The queue adds the response. */
    public ParseError(Throwable cause) {
        super("the body cannot be parsed: " + cause, null, cause);
    }
}
