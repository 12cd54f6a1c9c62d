package dev.volley;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The constructors that code from Android's Volley calls. */
class VolleyErrorTest {
    @Test
    void anErrorKeepsTheResponseOrTheCauseThatItWasMadeFrom() {
        NetworkResponse response = new NetworkResponse(418, Headers.of(), new byte[0]);
        for (VolleyError error : List.of(
                new VolleyError(response),
                new ParseError(response),
                new AuthFailureError(response),
                new ServerError(response),
                new ClientError(response),
                new NetworkError(response))) {
            assertSame(response, error.networkResponse().orElseThrow());
        }
        IOException cause = new IOException("lost");
        for (VolleyError error : List.of(
                new VolleyError(cause),
                new VolleyError("why", cause),
                new AuthFailureError("why", cause),
                new NetworkError(cause),
                new NoConnectionError(cause))) {
            assertSame(cause, error.getCause());
        }
    }

    @Test
    void anErrorWithoutArgumentsStillHasAMessage() {
        for (VolleyError error : List.of(
                new VolleyError(),
                new ParseError(),
                new AuthFailureError(),
                new ServerError(),
                new ClientError(),
                new NetworkError(),
                new NoConnectionError(),
                new TimeoutError())) {
            assertFalse(error.getMessage().isBlank() || error.getMessage().contains("null"), error::getMessage);
        }
    }
}
