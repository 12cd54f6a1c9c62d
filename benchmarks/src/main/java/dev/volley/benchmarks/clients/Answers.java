package dev.volley.benchmarks.clients;

import org.jspecify.annotations.Nullable;

/** The one check that every contestant's answers pass. */
final class Answers {
    private Answers() {}

    static void require(int status, byte @Nullable [] body) {
        RuntimeException fault = fault(status, body);
        if (fault != null) {
            throw fault;
        }
    }

    static @Nullable RuntimeException fault(int status, byte @Nullable [] body) {
        int length = body == null ? 0 : body.length;
        return status == 200 && length == Client.BODY_BYTES
                ? null
                : new IllegalStateException("Got status " + status + " with " + length + " bytes");
    }
}
