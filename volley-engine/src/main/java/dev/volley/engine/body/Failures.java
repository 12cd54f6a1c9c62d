package dev.volley.engine.body;

import dev.volley.AuthFailureError;
import dev.volley.ClientError;
import dev.volley.NetworkError;
import dev.volley.NetworkResponse;
import dev.volley.ParseError;
import dev.volley.RedirectError;
import dev.volley.Response;
import dev.volley.ServerError;
import dev.volley.VolleyError;
import dev.volley.internal.access.EngineAccess;
import java.io.IOException;

/** Converts error statuses and unexpected exceptions to the right kind of {@link VolleyError}. */
public final class Failures {
    private Failures() {}

    /** Returns the error for a status of 300 or above that nothing else dealt with. */
    public static VolleyError ofStatus(NetworkResponse response, Response.Source source) {
        int status = response.statusCode();
        boolean stored = source == Response.Source.CACHE || source == Response.Source.STALE;
        String reason = (stored ? "the cache answered " : "the server answered ") + status;
        if (status >= 500) {
            return new ServerError(reason, response);
        } else if (status == 401 || status == 403) {
            return new AuthFailureError(reason, response, null);
        }
        return status >= 400 ? new ClientError(reason, response) : new RedirectError(reason, response);
    }

    /**
     * Wraps an exception from a plugin or the application. Its message may hold a URL's secrets, so that is not copied
     * into the error's own.
     */
    public static VolleyError of(Throwable thrown, String culprit) {
        return thrown instanceof VolleyError error
                ? error
                : new VolleyError(culprit + " threw " + thrown.getClass().getName(), null, thrown);
    }

    public static VolleyError ofParser(Throwable thrown, NetworkResponse response) {
        VolleyError error = thrown instanceof VolleyError given ? given : new ParseError(thrown);
        EngineAccess.get().keep(error, response);
        return error;
    }

    /** Converts what an exchange or its body threw to a {@link VolleyError}. */
    public static VolleyError ofExchange(Throwable thrown) {
        return thrown instanceof IOException
                ? new NetworkError(
                        "the exchange broke off with " + thrown.getClass().getName(), thrown)
                : of(thrown, "a plugin");
    }
}
