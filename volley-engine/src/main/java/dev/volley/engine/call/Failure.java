package dev.volley.engine.call;

import dev.volley.CircuitOpenError;
import dev.volley.NetworkError;
import dev.volley.TimeoutError;
import dev.volley.TlsError;
import dev.volley.VolleyError;
import dev.volley.engine.body.Reply;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The failure of one hop, which is the request for one URL in a chain of redirects.
 *
 * @param head the status and headers, if they arrived before the fault
 */
public record Failure(
        VolleyError error, Reach reach, @Nullable Reply head) {
    /** How far the attempt got, which decides whether it may be made again. */
    public enum Reach {
        /** The queue did not let the attempt start, because of its origin's breaker or rate limit. */
        REFUSED,
        /** No byte left for the server. */
        UNSENT,
        /** The server may have acted on the request. */
        SENT,
        /** Part of the response has gone where it cannot be taken back. */
        CONSUMED
    }

    /**
     * Returns whether the origin is unavailable: it could not be reached, a policy refused the attempt, or the response
     * was incomplete.
     */
    public boolean isOutage() {
        return error instanceof TimeoutError
                || error instanceof CircuitOpenError
                || (error instanceof NetworkError
                        && !(error instanceof TlsError)
                        && !(error.getCause() instanceof ZipException));
    }
}
