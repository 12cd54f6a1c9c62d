package dev.volley.spi.json;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.NetworkResponse;
import java.io.IOException;

/** The part of the bodies target that needs this package. The JSON itself is parsed by other people's libraries. */
public final class JsonBodyChecks {
    private JsonBodyChecks() {}

    public static void check(NetworkResponse response) throws IOException {
        JsonBody body = JsonBody.of(response);
        int markLength = response.size() - body.stream().readAllBytes().length;
        assertTrue(markLength >= 0 && markLength <= 4);
        assertTrue(body.whyMalformed().contains("JSON"));
    }
}
