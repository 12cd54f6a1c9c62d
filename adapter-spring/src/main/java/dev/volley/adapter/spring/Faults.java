package dev.volley.adapter.spring;

import dev.volley.VolleyError;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.CancellationException;

/** Turns the queue's errors into the exceptions that code written for Spring's own factories catches. */
final class Faults {
    private Faults() {}

    /**
     * Returns the exception to throw. One that an interceptor or other code of the application threw into the queue
     * reaches the caller as it is.
     *
     * @throws RuntimeException if that exception is unchecked
     */
    static IOException of(VolleyError error) {
        Throwable thrown = error.getClass() == VolleyError.class ? error.getCause() : null;
        if (thrown instanceof RuntimeException unchecked) {
            throw unchecked;
        }
        return thrown instanceof IOException checked ? checked : error.toIOException();
    }

    static IOException of(CancellationException cancellation) {
        IOException fault = Thread.currentThread().isInterrupted()
                ? new InterruptedIOException("The request was interrupted")
                : new IOException("The request was cancelled");
        fault.initCause(cancellation);
        return fault;
    }
}
